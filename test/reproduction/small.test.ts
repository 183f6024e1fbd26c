import { describe, expect, it, vi } from 'vitest';
import { paperFiles } from '../../src/papers/files.ts';
import { listTables } from '../../src/papers/reproduce.ts';

const switches = vi.hoisted(() => ({ reduction: true }));

// With the switch off, every method of a run is plain Monte Carlo under its old name.
vi.mock('../../src/engine/run.ts', async (original) => {
  const { run } = await original();
  const plain = ({ name, path, sampler }) => ({ name, points: 'random', path, sampler });
  return {
    run: (scenario, options) =>
      run(switches.reduction ? scenario : { ...scenario, methods: scenario.methods.map(plain) }, options),
  };
});

const tables = listTables(paperFiles());
const byId = (chosen) => chosen.map((table) => [table.summary.id, table]);
const failed = ({ lines }) => lines.filter(({ agrees }) => agrees === false);

describe('at its smallest size', () => {
  it.each(byId(tables))('%s has no line that fails on WebGPU', async (_, table) => {
    switches.reduction = true;
    const comparison = await table.reproduce({ backend: 'gpu', small: true });
    expect(comparison.lines.length).toBeGreaterThan(0);
    expect(failed(comparison)).toEqual([]);
  });
});

describe('without its variance reduction', () => {
  const PLAIN = ['MC', 'Monte Carlo'];
  const ids =
    /^(aistleitner|packham|lemieux-(basket|reduction)|scharwitzl-([35-9]|10)|taniguchi-5\.(4|5|9|10|13|15|16)$)/;

  it.each(byId(tables.filter(({ summary }) => ids.test(summary.id))))('every method of %s fails', async (_, table) => {
    switches.reduction = false;
    const comparison = await table.reproduce({ backend: 'cpu', small: true });
    // A method has either lines or a column.
    const methodsOf = ({ keys, figures }, isChosen) =>
      keys.Method ? [keys.Method] : Object.keys(figures).filter((heading) => isChosen(figures[heading]));
    const differs = ({ matchesReference, matchesPaper, disputed }) => !(matchesReference ?? (disputed || matchesPaper));
    const all = new Set(comparison.lines.flatMap((line) => methodsOf(line, () => true)));
    const caught = new Set(failed(comparison).flatMap((line) => methodsOf(line, differs)));
    expect([...caught].sort()).toEqual([...all].filter((method) => !PLAIN.includes(method)).sort());
  });
});
