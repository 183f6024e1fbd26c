import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';
import { ScenarioError } from '../../pipeline/errors.ts';
import { interruptSignal } from '../interrupt.ts';
import { say } from '../output.ts';

const LOOPBACK = '127.0.0.1';
/** The browser keeps saved runs by address, so the same port is used whenever it is free. */
const USUAL_PORT = 4680;

/** The package's root is the nearest folder above with a manifest, in a checkout and in an installed build alike. */
async function siteFolder(): Promise<string> {
  let root = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(root, 'package.json')) && root !== dirname(root)) root = dirname(root);
  if (existsSync(join(root, 'vite.config.ts'))) {
    say('Building the page from this checkout...');
    const { build } = await import('vite');
    await build({ root, logLevel: 'error' });
  }
  return join(root, 'site');
}

async function listen(server: Server, port: number | undefined): Promise<void> {
  try {
    await once(server.listen(port ?? USUAL_PORT, LOOPBACK), 'listening');
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code !== 'EADDRINUSE' && code !== 'EACCES') throw error;
    if (port === undefined) return listen(server, 0);
    throw new ScenarioError(
      '--port',
      `${port} is ${code === 'EACCES' ? 'not allowed' : 'in use'}; choose another, or 0 for any`,
    );
  }
}

function openBrowser(address: string): void {
  const opener = { darwin: 'open', win32: 'explorer' }[process.platform as string] ?? 'xdg-open';
  spawn(opener, [address], { stdio: 'ignore', detached: true })
    .on('error', () => say('Open that address in a browser.'))
    .unref();
}

export async function serveCommand({ port, open }: { port?: number; open: boolean }): Promise<void> {
  // sirv lists the folder once, and answers for those files only.
  const files = sirv(await siteFolder(), { etag: true, maxAge: 0 });
  const server = createServer((request, response) => files(request, response));
  await listen(server, port);
  const signal = interruptSignal();
  const address = `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
  process.stdout.write(`Supercube is at ${address}\n`);
  say('Press Ctrl-C to stop.');
  if (open && process.stdout.isTTY) openBrowser(address);
  await once(signal, 'abort');
}
