/** Builds what the package ships: dist/ for Node and for browser bundlers, its types, and the site for `serve`. */
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { posix } from 'node:path';
import { build, type BuildOptions, type Plugin } from 'esbuild';
import ts from 'typescript';
import { build as buildSite } from 'vite';
import { readShader } from './shader-text.ts';

function shaderTexts(): string {
  const files = readdirSync('shaders', { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.wgsl'));
  const entries = files
    .map((file) => `shaders/${file.replaceAll('\\', '/')}`)
    .sort()
    .map((path) => [`../../${path}`, readShader(path)]);
  return JSON.stringify(Object.fromEntries(entries));
}

/** Changes a module as it is bundled. A pattern that no longer matches fails the build. */
function rewrite(filter: RegExp, changes: [RegExp, string][]): Plugin {
  const apply = (text: string, [pattern, replacement]: [RegExp, string]): string => {
    if (!pattern.test(text)) throw new Error(`${pattern} is no longer in ${filter}`);
    return text.replace(pattern, () => replacement);
  };
  return {
    name: 'rewrite',
    setup: (bundler) =>
      bundler.onLoad({ filter }, ({ path }) => ({
        contents: changes.reduce(apply, readFileSync(path, 'utf8')),
        loader: 'ts',
      })),
  };
}

const common: BuildOptions = { bundle: true, format: 'esm', target: 'es2023', logLevel: 'warning' };
/** Chunks sit beside the entries, because the workers are found from there. */
const library: BuildOptions = { ...common, splitting: true, packages: 'external', chunkNames: '[name]-[hash]' };

async function buildForNode(): Promise<void> {
  await build({
    ...library,
    platform: 'node',
    outdir: 'dist/node',
    entryPoints: { index: 'src/index.ts', cli: 'src/cli/main.ts', 'node-worker': 'src/platform/node-worker.ts' },
    alias: { '#platform': './src/platform/node.ts', '#shaders': './src/compiler/sources-node.ts' },
  });
}

/**
 * The float64 worker goes in as text and starts from a blob. Bundlers disagree on workers in a dependency, and
 * development servers move a dependency away from its files.
 */
async function buildForBrowsers(): Promise<void> {
  const shaders: [RegExp, string] = [/import\.meta\.glob<string>\([^)]*\)/, shaderTexts()];
  const start = /new URL\('\.\/browser-worker\.ts', import\.meta\.url\)/;
  const forBrowsers = (workerText: string): BuildOptions => ({
    platform: 'browser',
    alias: { '#platform': './src/platform/browser.ts', '#shaders': './src/compiler/sources-browser.ts' },
    plugins: [
      rewrite(/sources-browser\.ts$/, [shaders]),
      rewrite(/platform[\\/]browser\.ts$/, [
        [
          start,
          `(workerAddress ??= URL.createObjectURL(new Blob([${JSON.stringify(workerText)}], { type: 'text/javascript' })))`,
        ],
        [/$/, 'let workerAddress: string | undefined;'],
      ]),
    ],
  });
  const worker = await build({
    ...common,
    ...forBrowsers(''),
    entryPoints: ['src/platform/browser-worker.ts'],
    minify: true,
    write: false,
  });
  await build({
    ...library,
    ...forBrowsers(worker.outputFiles[0].text),
    entryPoints: ['src/index.ts'],
    outdir: 'dist/browser',
  });
}

/** Declarations of the modules that the public types reach, and of no others. */
function buildTypes(): void {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, '.');
  const emit = {
    noEmit: false,
    declaration: true,
    emitDeclarationOnly: true,
    incremental: false,
    tsBuildInfoFile: undefined,
  };
  const program = ts.createProgram(['src/index.ts'], { ...options, ...emit, rootDir: 'src', outDir: 'dist/types' });
  const wanted = new Set(['src/index.ts']);
  for (const file of wanted) {
    const write = (path: string, text: string): void => {
      for (const { fileName } of ts.preProcessFile(text).importedFiles) {
        if (fileName.startsWith('.')) wanted.add(posix.join(file, '..', fileName));
      }
      ts.sys.writeFile(path, text.replace(/(["']\.\.?\/[\w/.-]+)\.ts(["'])/g, '$1.js$2'));
    };
    const { diagnostics } = program.emit(program.getSourceFile(file), write);
    if (diagnostics.length > 0)
      throw new Error(`${file}: ${ts.flattenDiagnosticMessageText(diagnostics[0].messageText, '\n')}`);
  }
}

process.env.NODE_ENV = 'production';
rmSync('dist', { recursive: true, force: true });
await buildForNode();
await buildForBrowsers();
buildTypes();
await buildSite({ logLevel: 'warn', build: { license: { fileName: 'licenses.txt' } } });
