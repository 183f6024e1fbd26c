import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { chromium } from 'playwright';

/** Gives Chromium its software adapter where there is no GPU. */
export const webGpuFlags = ['--enable-unsafe-webgpu'];

/** Leaves Chromium no adapter, real or software. On Windows and macOS it has WebGPU without any flag. */
export const noAdapterFlags = ['--disable-gpu', '--disable-software-rasterizer'];

/** `CHROMIUM`, else one on the PATH, else the one that npm installed on Linux, else Playwright's, fetched if need be. */
export async function findChromium(): Promise<string> {
  const onPath = (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, 'chromium'));
  const found = process.env.CHROMIUM ?? onPath.find((path) => existsSync(path));
  if (found && found !== 'packaged') return found;
  if (process.platform === 'linux' && process.arch === 'x64') {
    return (await import('@sparticuz/chromium')).default.executablePath();
  }
  if (!existsSync(chromium.executablePath())) execSync('npx playwright install chromium', { stdio: 'inherit' });
  return chromium.executablePath();
}

/** The SwiftShader driver that comes with that Chromium, for WebGPU in Node. Other systems use their own GPU. */
export async function findVulkanDriver(): Promise<string | undefined> {
  if (process.env.VK_ICD_FILENAMES || process.platform !== 'linux') return process.env.VK_ICD_FILENAMES;
  const folders = [dirname(await findChromium()), '/usr/lib/chromium'];
  return folders.map((folder) => join(folder, 'vk_swiftshader_icd.json')).find((path) => existsSync(path));
}
