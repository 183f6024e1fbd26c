/** Runs a script of the project on each software adapter. */
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { findVulkanDriver } from './chromium.ts';

export type Route = 'SwiftShader' | 'lavapipe' | 'float64';

export const LAVAPIPE = '/usr/share/vulkan/icd.d/lvp_icd.x86_64.json';

/**
 * Gives the script's standard output. SwiftShader runs under Dawn in Node. Lavapipe runs under Deno, whose WGSL
 * compiler is naga, because Dawn rejects it. With `VK_ICD_FILENAMES` set, Dawn takes that driver instead. The script finds its route in `ROUTE`.
 */
export async function runOn(route: Route, script: string, ...args: string[]): Promise<string> {
  if (route === 'lavapipe' && !existsSync(LAVAPIPE)) throw new Error("lavapipe needs Debian's mesa-vulkan-drivers");
  const [command, ...flags] =
    route === 'lavapipe'
      ? [process.execPath, 'node_modules/deno/bin.cjs', 'run', '--allow-all', '--no-lock', '--unstable-webgpu']
      : [process.execPath, '--import', 'tsx'];
  const driver = route === 'lavapipe' ? LAVAPIPE : await findVulkanDriver();
  const env = {
    XDG_RUNTIME_DIR: tmpdir(),
    ...process.env,
    ...(driver && { VK_ICD_FILENAMES: driver }),
    ROUTE: route,
    DENO_NO_UPDATE_CHECK: '1',
  };
  return execFileSync(command, [...flags, script, ...args], {
    env,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
  });
}
