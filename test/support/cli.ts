import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { build } from 'esbuild';
import { afterAll } from 'vitest';

/** Two folders below the root, as src/compiler is, so that the shaders are found. */
const BUNDLE = resolve('node_modules/.cli');

// One bundle starts several times as fast as the source, and these tests start it often.
await build({
  entryPoints: { cli: 'src/cli/main.ts', 'node-worker': 'src/platform/node-worker.ts' },
  outdir: BUNDLE,
  bundle: true,
  format: 'esm',
  platform: 'node',
  mainFields: ['module', 'main'],
  external: ['webgpu', 'vite'],
  banner: { js: "const require = process.getBuiltinModule('module').createRequire(import.meta.url);" },
});
writeFileSync(join(BUNDLE, 'package.json'), '{ "type": "module" }');

export const cliCommand = [process.execPath, join(BUNDLE, 'cli.js')];

/** The environment of a user's shell, without what the npm that runs the tests has added. */
export const userEnvironment = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(?!config_(registry|cafile|cache)$)|INIT_CWD$|NODE_ENV$)/.test(name),
  ),
);

/** Starts a program. `done` resolves when it has ended by itself and its pipes are closed. */
export function start([program, ...words], { input = '', env, ...options } = {}) {
  const child = spawn(program, words, { env: { ...userEnvironment, ...env }, ...options });
  const [out, err] = [[], []];
  child.stdout.on('data', (chunk) => out.push(chunk));
  child.stderr.on('data', (chunk) => err.push(chunk));
  child.stdin.on('error', () => {}).end(input);
  const done = once(child, 'close').then(([code]) => ({
    code,
    stdout: Buffer.concat(out).toString(),
    stderr: Buffer.concat(err).toString(),
  }));
  return { child, done };
}

/** A folder with these files, which is removed after the test file. An object is written as JSON. */
export function scratch(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'supercube-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    writeFileSync(join(folder, name), content.constructor === Object ? JSON.stringify(content) : content);
  }
  const begin = (line, options) => start([...cliCommand, ...line.split(' ')], { cwd: folder, ...options });
  return { folder, begin, cli: (line, options) => begin(line, options).done };
}

/** A call whose Black-Scholes price is 10.450584. */
export const call = {
  problem: {
    type: 'option',
    model: { type: 'gbm', rate: 0.05, assets: [{ spot: 100, volatility: 0.2 }] },
    payoff: { type: 'european', strikes: [100], maturity: 1 },
  },
  methods: [{ points: 'random' }, { points: 'sobol' }],
  samples: 1024,
  replicates: 8,
};
export const CALL_PRICE = 10.450584;
