import { once } from 'node:events';
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import spawn from 'cross-spawn';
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

/** The environment in which Node loads a script of test/support/preloads before the program. */
export const preloading = (name) => ({ NODE_OPTIONS: `--import=${new URL(`preloads/${name}.js`, import.meta.url)}` });

/**
 * Starts a program. `done` resolves when it has ended by itself and its pipes are closed. On Windows `npm` and `npx`
 * are batch files, which cross-spawn runs through cmd.exe.
 */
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

/** How a test can press Ctrl-C. On Windows, a signal from another process ends the program at once. */
export const waysToInterrupt = process.platform === 'win32' ? ['message'] : ['signal', 'message'];

/** Starts a script in Node, and also gives `interrupt()`, which presses Ctrl-C in one of `waysToInterrupt`. */
export function startInterruptible([node, ...words], options, way = waysToInterrupt[0]) {
  if (way === 'signal') {
    const started = start([node, ...words], options);
    return { ...started, interrupt: () => started.child.kill('SIGINT') };
  }
  const started = start([node, preloading('ctrl-c').NODE_OPTIONS, ...words], {
    ...options,
    stdio: ['pipe', 'pipe', 'pipe', 'ipc'],
  });
  // The callback takes the error of a message that comes after the program has ended.
  return { ...started, interrupt: () => started.child.send('Ctrl-C', () => {}) };
}

/** A folder with these files, which is removed after the test file. An object is written as JSON. */
export function scratch(files = {}) {
  // The temporary folder is behind a link on macOS, and may have a short name on Windows.
  const folder = realpathSync.native(mkdtempSync(join(tmpdir(), 'supercube-')));
  // Windows holds a folder for a moment after a program in it has ended.
  afterAll(() => rmSync(folder, { recursive: true, force: true, maxRetries: 10 }));
  for (const [name, content] of Object.entries(files)) {
    writeFileSync(join(folder, name), content.constructor === Object ? JSON.stringify(content) : content);
  }
  const cli = (line, options) => start([...cliCommand, ...line.split(' ')], { cwd: folder, ...options }).done;
  return { folder, cli };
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
