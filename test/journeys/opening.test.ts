import { expect, it } from 'vitest';
import { usePage } from '../support/page.ts';
import { button, eventually, finished, saved } from '../support/workbench.ts';

const open = usePage({ webgpu: false });

/** Every row that a worker reports took this long. */
const reporting = (seconds) => (page) =>
  page.addInitScript((own) => {
    globalThis.Worker = class extends Worker {
      constructor(...given) {
        super(...given);
        this.addEventListener('message', ({ data }) => data.value?.value?.rows?.forEach((row) => (row.seconds = own)));
      }
    };
  }, seconds);

it('runs the opening preset again at larger sizes where it was quick, once, and with nothing to undo', async () => {
  const page = await open({ before: reporting(0.01) });
  await eventually(() => page.locator('table.results').textContent()).toContain('4,096 × 8');
  await finished(page);
  expect((await saved(page)).samples).toEqual([512, 1024, 2048, 4096]);
  expect(await button(page, 'Undo').isDisabled()).toBe(true);
});

it('leaves its sizes alone where it was not, and those of a link always', async () => {
  const slow = await open({ before: reporting(0.1) });
  await finished(slow);
  const scenario = await saved(slow);
  expect(scenario.samples).toEqual([128, 256, 512, 1024]);
  const linked = await open({ scenario, before: reporting(0.001) });
  await finished(linked);
  expect(await saved(linked)).toEqual(scenario);
});
