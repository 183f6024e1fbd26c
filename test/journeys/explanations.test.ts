/** The page explains itself, to someone who has not read the manual. */
import { readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { axeViolations, choose, usePage } from '../support/page.ts';
import {
  box,
  button,
  enter,
  eventually,
  finished,
  list,
  plot,
  price,
  saved,
  smallBasket,
  vanilla,
} from '../support/workbench.ts';

const open = usePage({ webgpu: false });
const manual = (page) => page.getByRole('dialog', { name: 'Manual' });

it.each([
  ['Price a product', 'Greeks'],
  ['Measure a portfolio', 'Allocation of ES 99%'],
  ['Compare sampling methods', 'Error against samples'],
])('offers "%s" on a first visit, beside a running result, and only then', async (way, heading) => {
  const page = await open();
  await page.locator('table.results').getByText('Latin hypercube with dependence').waitFor();
  expect(await axeViolations(page)).toEqual([]);
  await page.getByRole('button', { name: way }).click();
  await page.locator('.details').getByRole('heading', { name: heading, exact: true }).waitFor();
  await page.goto(page.url().split('#')[0]);
  await page.locator('table.results').waitFor();
  expect(await page.getByRole('button', { name: way }).count()).toBe(0);
});

it('gives a method its sentences and a picture of its points, in the form and in the table', async () => {
  const page = await open({ scenario: smallBasket });
  await finished(page);
  expect(await page.locator('.welcome').count()).toBe(0);
  await button(page, 'Explain method 2').click();
  await page.locator('sc-form').getByText('ranks the samples and moves one into each slice').waitFor();
  const bars = plot(page, 'Its points').locator('.marks rect');
  await bars.first().waitFor({ state: 'attached' });
  const heights = await bars.evaluateAll((all) => all.slice(0, 16).map((bar) => bar.getAttribute('height')));
  expect(new Set(heights).size).toBe(1);
  await page.locator('table.results').getByRole('button').first().click();
  await page.locator('sc-results-table').getByText('they clump and leave gaps').waitFor();
  await eventually(() => plot(page, 'Its points').count()).toBe(2);
  expect(await axeViolations(page)).toEqual([]);
});

it.each(['Asian call, point sets compared', 'Tail sampling of five heavy risks', "Keister's integral"])(
  'draws the points of every method of "%s", whose problem leaves defaults out',
  async (preset) => {
    const page = await open({ scenario: vanilla });
    await choose(page, 'Presets', preset);
    await finished(page);
    const buttons = await page.getByRole('button', { name: /^Explain method/ }).all();
    expect(buttons.length).toBeGreaterThan(1);
    for (const explain of buttons) {
      await explain.click();
      await explain.locator('xpath=ancestor::li').getByRole('heading', { name: 'Its points' }).waitFor();
    }
  },
);

it('highlights, completes and explains a formula, and never breaks a word', async () => {
  const payoff = { type: 'formula', formula: '1', parameters: { strikeLevel: 100 }, maturity: 1 };
  const page = await open({ scenario: { ...vanilla, problem: { ...vanilla.problem, payoff } } });
  const formula = box(page, 'Formula');
  await formula.fill('max(bask');
  await page.getByRole('option', { name: /basket\s*The weighted sum/ }).click();
  await page.keyboard.type(' - strikeL');
  await page.getByRole('option', { name: /A parameter, now 100/ }).click();
  await page.keyboard.type(', 0) # a call');
  expect(await price(page)).toBeCloseTo(10.4506, 2);
  const colourOf = (text) => formula.getByText(text, { exact: true }).evaluate((span) => getComputedStyle(span).color);
  expect(new Set(await Promise.all(['max', '0', '# a call'].map(colourOf))).size).toBe(3);
  await formula.getByText('max', { exact: true }).hover();
  await page.locator('.cm-tooltip').getByText('The largest of its arguments').waitFor();
  expect(await formula.evaluate((content) => getComputedStyle(content).overflowWrap)).toBe('normal');

  await page.getByText('Names and functions').click();
  expect(await axeViolations(page)).toEqual([]);
  await enter(page, 'Rate', '3');
  await button(page, 'Undo').click();
  expect((await saved(page)).problem.payoff.formula).toBe('max(basket - strikeLevel, 0) # a call');
});

it('opens the manual offline, from Help and from each section, and none of its links is dead', async () => {
  const page = await open({ scenario: vanilla, serviceWorkers: 'allow' });
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  await page.context().setOffline(true);
  await page.reload();
  await finished(page);
  await button(page, 'Help: sampling').click();
  await manual(page).getByRole('heading', { name: 'Samples and replicates' }).waitFor();
  await page.keyboard.press('Escape');
  expect(await page.locator('.section').count()).toBe(await page.locator('.section > [aria-label^="Help: "]').count());

  await button(page, 'Help').click();
  await manual(page).getByRole('link', { name: 'Choosing a method' }).first().click();
  await manual(page).getByRole('heading', { name: 'When not to' }).waitFor();
  expect(await axeViolations(page)).toEqual([]);

  const titles = await list(page, 'Page of the manual').locator('option').allTextContents();
  expect(titles).toHaveLength(readdirSync('docs').filter((name) => name.endsWith('.md')).length);
  const dead = await page.locator('sc-manual').evaluate(
    async (element, pages) => {
      const [targets, places] = [[], new Set(pages)];
      for (const name of pages) {
        await element.show(name);
        for (const { dataset } of element.querySelectorAll('[data-heading]')) places.add(`${name}#${dataset.heading}`);
        for (const link of element.querySelectorAll('a'))
          targets.push(link.getAttribute('href').replace('#/manual/', ''));
      }
      return targets.filter((target) => !places.has(target));
    },
    readdirSync('docs').flatMap((name) => /(.*)\.md$/.exec(name)?.[1] ?? []),
  );
  expect(dead).toEqual([]);
});
