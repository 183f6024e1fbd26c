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

describe('at its smallest size', { timeout: 600_000 }, () => {
  // Scharwitzl's Table 10 only repeats lines of her other tables, at their larger size.
  it.each(byId(tables.filter(({ summary }) => summary.id !== 'scharwitzl-10')))(
    '%s has no line that fails on WebGPU',
    async (_, table) => {
      switches.reduction = true;
      const comparison = await table.reproduce({ backend: 'gpu', small: true });
      expect(comparison.lines.length).toBeGreaterThan(0);
      expect(failed(comparison)).toEqual([]);
    },
  );
});

describe('without its variance reduction', { timeout: 600_000 }, () => {
  const PLAIN = ['MC', 'Monte Carlo'];
  const ids =
    /^(aistleitner|packham|lemieux-(basket|reduction)|scharwitzl-([35-9]|10)|taniguchi-5\.(4|5|9|10|13|15|16)$)/;

  it.each(byId(tables.filter(({ summary }) => ids.test(summary.id))))('every method of %s fails', async (id, table) => {
    switches.reduction = false;
    // At their smallest size, three lattices of Table 5.9 gain too little for 30 replicates to tell.
    const comparison = await table.reproduce({ backend: 'cpu', small: id !== 'taniguchi-5.9' });
    // A method has either lines or a column.
    const methodsOf = ({ keys, figures }, isChosen) =>
      keys.Method ? [keys.Method] : Object.keys(figures).filter((heading) => isChosen(figures[heading]));
    const differs = ({ matchesReference, matchesPaper, disputed }) => !(matchesReference ?? (disputed || matchesPaper));
    const isJudged = ({ matchesReference, disputed }) => matchesReference !== undefined || !disputed;
    const all = new Set(comparison.lines.flatMap((line) => methodsOf(line, isJudged)));
    const caught = new Set(failed(comparison).flatMap((line) => methodsOf(line, differs)));
    expect([...caught].sort()).toEqual([...all].filter((method) => !PLAIN.includes(method)).sort());
  });
});
