import { playwright } from '@vitest/browser-playwright';
import { defineConfig } from 'vitest/config';
import { findChromium, findVulkanDriver, webGpuFlags } from './scripts/chromium.ts';

const executablePath = await findChromium();
const driver = await findVulkanDriver();

// A software adapter takes every core, so files run one at a time.
const shared = { testTimeout: 180_000, hookTimeout: 180_000, fileParallelism: false };
const env = { CHROMIUM: executablePath, ...(driver && { VK_ICD_FILENAMES: driver }) };

/** The tests of a folder, run inside the browser. */
const inChromium = (name) => ({
  // Without these entries Vite finds a dependency in mid-run, and reloads the tests.
  optimizeDeps: { entries: [`test/${name}/**/*.test.ts`, 'src/platform/browser-worker.ts'] },
  worker: { format: 'es' },
  test: {
    ...shared,
    name,
    include: [`test/${name}/**/*.test.ts`],
    browser: {
      enabled: true,
      headless: true,
      screenshotFailures: false,
      provider: playwright({ launchOptions: { executablePath, args: webGpuFlags } }),
      instances: [{ browser: 'chromium' }],
    },
  },
});

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          ...shared,
          name: 'node',
          env,
          include: ['test/**/*.test.ts'],
          exclude: ['test/{browser,long,page,journeys,package,reproduction,systems}/**'],
        },
      },
      inChromium('browser'),
      inChromium('long'),
      ...['page', 'journeys', 'reproduction', 'systems'].map((name) => ({
        test: { ...shared, name, env, include: [`test/${name}/*.test.ts`] },
      })),
    ],
  },
});
