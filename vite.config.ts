import { dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { tsImport } from 'tsx/esm/api';
import { defineConfig, normalizePath, type Plugin } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { lateCode } from './scripts/late-code.ts';
import { readShader } from './scripts/shader-text.ts';

/** A module's id has forward slashes on Windows too. */
const moduleId = (folder: string, path: string): string => normalizePath(resolve(folder, path));

const POLICY = [
  "default-src 'self'",
  // Float64 kernels are compiled to WebAssembly in the page. This allows no evaluation of JavaScript.
  "script-src 'self' 'wasm-unsafe-eval'",
  // Lit sets style attributes, plots are turned into PNG through an image, and the zip library starts its own workers.
  "style-src-attr 'unsafe-inline'",
  "img-src 'self' data:",
  "worker-src 'self' blob:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

/** In the page itself, because a static host may not let us set headers. The dev server injects styles, so has none. */
const contentSecurityPolicy: Plugin = {
  name: 'content-security-policy',
  apply: 'build',
  transformIndexHtml: (page) =>
    page.replace(/<meta charset.*?>/, `$&\n    <meta http-equiv="Content-Security-Policy" content="${POLICY}" />`),
};

const WORKER_URL = /(?<=new Worker\(\s*)new URL\('([^']+)', import\.meta\.url\)/g;

/** Vite bundles each worker by itself. As chunks of the one build they share the engine, which is then fetched once. */
const sharedWorkerCode: Plugin = {
  name: 'shared-worker-code',
  apply: 'build',
  enforce: 'pre',
  transform: {
    filter: { id: { include: /\.ts$/, exclude: /node_modules/ }, code: 'new Worker(' },
    handler(code, importer) {
      return code.replace(WORKER_URL, (_, path: string) => {
        // Safari may run a worker's entry again when a lazy chunk imports it. A strict entry exports nothing to import,
        // so the code that it shares goes into another chunk.
        const id = moduleId(dirname(importer), path);
        const chunk = this.emitFile({ type: 'chunk', id, preserveSignature: 'strict' });
        return `import.meta.ROLLUP_FILE_URL_${chunk}`;
      });
    },
  },
};

/** Leaves out the shaders' indentation and comments, but for those that the compiler reads. Lines keep their numbers. */
const leanShaders: Plugin = {
  name: 'lean-shaders',
  apply: 'build',
  enforce: 'pre',
  load: {
    filter: { id: /\.wgsl\?raw$/ },
    handler(id) {
      const text = readShader(id.replace('?raw', ''));
      return `export default ${JSON.stringify(text.replace(/^ +| *\/\/(?! import | unroll).*/gm, ''))}`;
    },
  },
};

/** The scenario's JSON Schema goes beside the page. It is made from the registries, so it is never out of date. */
const publishedSchema: Plugin = {
  name: 'published-schema',
  async generateBundle() {
    const { scenarioJsonSchema } = await tsImport(
      pathToFileURL(resolve(import.meta.dirname, 'src/scenario/json-schema.ts')).href,
      import.meta.url,
    );
    const source = `${JSON.stringify(scenarioJsonSchema(), null, 2)}\n`;
    this.emitFile({ type: 'asset', fileName: 'scenario.schema.json', source });
  },
};

export default defineConfig({
  base: './',
  resolve: {
    alias: {
      // The package's entry is a CommonJS bundle, from which nothing unused can be dropped.
      'ml-matrix': moduleId(import.meta.dirname, 'node_modules/ml-matrix/src/index.js'),
      '#shaders': moduleId(import.meta.dirname, 'src/ui/kit/shaders.ts'),
    },
  },
  build: {
    outDir: 'site',
    // The first releases with light-dark(), which the theme rests on.
    cssTarget: ['chrome123', 'firefox120', 'safari17.5'],
    assetsInlineLimit: 0,
    // Preloading needs a document, which workers lack.
    modulePreload: false,
    rolldownOptions: {
      treeshake: { moduleSideEffects: [{ test: /node_modules[\\/](d3|ml-matrix)/, sideEffects: false }] },
    },
  },
  worker: { format: 'es' },
  // The scan does not follow workers, and a dependency that is found late reloads the page.
  optimizeDeps: { entries: ['index.html', 'src/**/*worker.ts', '!src/**/*node*'] },
  plugins: [
    contentSecurityPolicy,
    sharedWorkerCode,
    leanShaders,
    lateCode,
    publishedSchema,
    VitePWA({
      injectRegister: 'script-defer',
      manifest: false,
      workbox: {
        globPatterns: ['**/*'],
        clientsClaim: true,
        navigateFallback: null,
        maximumFileSizeToCacheInBytes: 2 ** 23,
      },
    }),
  ],
});
