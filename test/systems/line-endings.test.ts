import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { projectFiles } from '../support/checkout.ts';
import { call, CALL_PRICE, scratch, start } from '../support/cli.ts';
import { usePage } from '../support/page.ts';
import { button, result } from '../support/workbench.ts';

const BUILD_MS = 900_000;

/** The same call as a formula, whose shaders are among those that the page fetches late. */
const formula = ['# A call', 'gain = basket - 100; # at maturity', 'max(gain, 0)', ''].join('\r\n');
const byFormula = { ...call, problem: { ...call.problem, payoff: { type: 'formula', formula, maturity: 1 } } };
const scenarios = { call, formula: byFormula };

const withCrlf = (text) => text.replace(/\r?\n/g, '\r\n');
const { folder } = scratch({
  'call.json': withCrlf(JSON.stringify(call, null, 2)),
  'formula.json': withCrlf(JSON.stringify(byFormula, null, 2)),
});
const copy = join(folder, 'My Documents', 'supercube');

async function succeed(words) {
  const { code, stdout, stderr } = await start([process.execPath, ...words], { cwd: copy }).done;
  expect(code, stdout + stderr).toBe(0);
  return stdout;
}

function expectPrice({ backend, rows }, expected) {
  expect(backend).toBe(expected);
  expect(Math.abs(rows[1].estimate - CALL_PRICE)).toBeLessThan(4 * rows[1].standardError);
  expect(rows[1].standardError).toBeLessThan(0.01);
}

it('has Git check every text file out with LF, even where it is set to convert', () => {
  const checkOut = (file) =>
    execFileSync('git', ['-c', 'core.autocrlf=true', 'cat-file', '--filters', `HEAD:${file}`], { encoding: 'utf8' });
  const files = ['.ci/run', 'README.md', 'package.json', 'shaders/math/hash.wgsl', 'src/index.ts'];
  expect(files.filter((file) => checkOut(file).includes('\r'))).toEqual([]);
});

describe('a copy with CRLF, in a folder with a space in its name', () => {
  beforeAll(async () => {
    for (const file of projectFiles()) {
      const bytes = readFileSync(file);
      mkdirSync(dirname(join(copy, file)), { recursive: true });
      writeFileSync(join(copy, file), bytes.includes(0) ? bytes : withCrlf(bytes.toString()));
    }
    symlinkSync(resolve('node_modules'), join(copy, 'node_modules'), 'junction');
    expect(readFileSync(join(copy, 'shaders/math/hash.wgsl'), 'utf8')).toContain('\r\n');
    await succeed(['--import', 'tsx', 'scripts/build-package.ts']);
  }, BUILD_MS);
  const open = usePage({ build: () => join(copy, 'site') });

  it.for(Object.keys(scenarios))('builds a site that prices a %s on WebGPU', async (name) => {
    expectPrice(await result(await open({ scenario: scenarios[name] })), 'gpu');
  });

  it('builds a manual with its headings and tables', async () => {
    const page = await open({ scenario: call });
    await button(page, 'Help').click();
    const manual = page.getByRole('dialog', { name: 'Manual' });
    await manual.getByRole('combobox').selectOption({ label: 'The command line' });
    await manual.locator('[data-heading=run-a-scenario]').waitFor();
    expect(await manual.locator('table').first().locator('th').allTextContents()).toEqual(['command', 'what it does']);
  });

  it.for([
    ['call', 'gpu'],
    ['formula', 'cpu'],
  ])('builds a command line that prices a %s on the %s', async ([name, backend]) => {
    const words = ['run', join(folder, `${name}.json`), '--backend', backend, '--format', 'json'];
    expectPrice(JSON.parse(await succeed(['dist/node/cli.js', ...words])), backend);
  });

  it('builds no carriage return into a shader of the site or of the library for browsers', () => {
    const scripts = ['site/assets', 'dist/browser'].flatMap((place) =>
      readdirSync(join(copy, place)).map((name) => readFileSync(join(copy, place, name), 'utf8')),
    );
    const shaders = scripts.flatMap((code) => code.match(/fn streamKey\([^}]+/g) ?? []);
    expect(shaders.length).toBeGreaterThanOrEqual(2);
    expect(shaders.filter((text) => /\r|\\r/.test(text))).toEqual([]);
  });

  it('builds a command line whose first line a Unix shell can follow', () => {
    expect(readFileSync(join(copy, 'dist/node/cli.js'), 'utf8').split('\n', 1)).toEqual(['#!/usr/bin/env node']);
  });

  it('passes the tests that read shaders, the manual and stored files', { timeout: BUILD_MS }, async () => {
    const files = ['compiler/link', 'compiler/print', 'compiler/subset', 'ui/words', 'releases/files', 'docs'];
    const paths = files.map((name) => `test/${name}.test.ts`);
    const log = await succeed(['node_modules/vitest/vitest.mjs', 'run', '--no-color', '--project', 'node', ...paths]);
    expect(log).toContain(`${files.length} passed (${files.length})`);
  });
});
