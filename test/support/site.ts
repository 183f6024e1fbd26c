import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, renameSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { preview } from 'vite';

const CACHE = 'node_modules/.cache/site';

function sourceStamp() {
  const folders = ['src', 'shaders', 'public', 'docs', 'scripts'];
  const files = folders.flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)));
  const stamps = [...files, 'index.html', 'vite.config.ts', 'package-lock.json'].map(
    (file) => `${file} ${statSync(file).mtimeMs}`,
  );
  return createHash('sha256').update(stamps.join('\n')).digest('hex').slice(0, 16);
}

/** Builds the site, once for all test files while the source stays the same, and gives its folder. */
export async function builtSite() {
  const stamp = sourceStamp();
  const folder = join(CACHE, stamp);
  if (existsSync(folder)) return folder;
  const draft = `${folder}-${process.pid}`;
  await promisify(execFile)(process.execPath, ['node_modules/vite/bin/vite.js', 'build', '--outDir', draft], {
    env: { ...process.env, NODE_ENV: 'production' },
  });
  if (existsSync(folder)) rmSync(draft, { recursive: true });
  else renameSync(draft, folder);
  for (const old of readdirSync(CACHE))
    if (!old.startsWith(stamp)) rmSync(join(CACHE, old), { recursive: true, force: true });
  return folder;
}

/** Serves a built site on loopback, under a sub-path as a static host might. */
export async function serveSite(folder) {
  const server = await preview({
    configFile: false,
    logLevel: 'silent',
    appType: 'mpa',
    base: '/tools/supercube/',
    build: { outDir: folder },
    preview: { host: '127.0.0.1', port: 0 },
  });
  return { url: server.resolvedUrls.local[0], close: () => server.close() };
}
