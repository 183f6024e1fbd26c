/** A comparison as a table for export. The page's main thread loads this, so it imports only types. */
import type { Cell, Column, Table } from '../io/export/index.ts';
import type { Figure, Line } from './kind.ts';
import type { Comparison } from './reproduce.ts';

type Filled = { column: Column; cells: Cell[] };

/** Numbers where one format shows them all as printed, and otherwise the printed text itself. */
function printedColumn(column: Column, figures: Figure['printed'][]): Filled {
  const stated = figures.map((figure) => figure ?? null);
  const texts = stated.filter((figure) => figure !== null).map(String);
  const places = new Set(texts.map((text) => (/e/i.test(text) ? -1 : (text.split('.')[1]?.length ?? 0))));
  const [decimals] = places;
  const asNumbers = (): Cell[] => stated.map((figure) => (figure === null ? null : Number(figure)));
  if (places.size === 1 && decimals >= 0) return { column: { ...column, decimals }, cells: asNumbers() };
  const digits = new Set(texts.map((text) => text.replace(/e.*|\D/gi, '').replace(/^0+/, '').length));
  if (digits.size === 1) return { column: { ...column, digits: Math.max(1, ...digits) }, cells: asNumbers() };
  return { column, cells: stated.map((figure) => (figure === null ? null : String(figure))) };
}

function figureColumns(heading: string, figures: Figure[]): Filled[] {
  const named = (part: string): Column => ({ key: `${heading}: ${part}` });
  const cellsOf = (part: 'ours' | 'error' | 'reference'): Cell[] => figures.map((figure) => figure[part] ?? null);
  const digits = Math.max(...figures.map((figure) => figure.digits ?? 3));
  const errorKey = named('error').key;
  const printed = printedColumn(
    named('printed'),
    figures.map((figure) => figure.printed),
  );
  const ours = { column: { ...named('ours'), digits, errorKey }, cells: cellsOf('ours') };
  return [
    printed,
    ours,
    { column: { key: errorKey, digits: 2 }, cells: cellsOf('error') },
    { column: { ...named('reference'), digits }, cells: cellsOf('reference') },
  ]
    .filter((filled) => filled === ours || filled.cells.some((cell) => cell !== null))
    .map(({ column, cells }, place) => ({
      // Only the first repeats the heading, which keeps the table narrow.
      column: place === 0 ? column : { ...column, title: column.key.slice(heading.length + 2) },
      cells,
    }));
}

/** For example "46 of 48 lines match the paper, and 48 of 48 the reference." It also counts the lines that fail. */
export function verdict(lines: Line[]): string | undefined {
  const counts = (['Paper', 'Reference'] as const).flatMap((other) => {
    const verdicts = lines.flatMap((line) => line[`matches${other}`] ?? []);
    return verdicts.length > 0
      ? [[`${verdicts.filter(Boolean).length} of ${verdicts.length}`, other.toLowerCase()]]
      : [];
  });
  if (counts.length === 0) return undefined;
  const matches = counts.map(([count, other], i) => `${count} ${i === 0 ? 'lines match ' : ''}the ${other}`);
  const failed = lines.filter(({ agrees }) => agrees === false).length;
  return `${matches.join(', and ')}.${failed > 0 ? ` ${failed} ${failed > 1 ? 'fail' : 'fails'}.` : ''}`;
}

/** One row a line. The columns of a figure are headed `Figure: printed`, `ours`, `error` and `reference`. */
export function comparisonTable(comparison: Comparison): Table {
  const { lines, citation, title, source, replicates, seed } = comparison;
  const filled: Filled[] = [
    ...Object.keys(lines[0].keys).map((key) => ({ column: { key }, cells: lines.map((line) => line.keys[key]) })),
    ...Object.keys(lines[0].figures).flatMap((heading) =>
      figureColumns(
        heading,
        lines.map((line) => line.figures[heading] ?? {}),
      ),
    ),
    ...[
      { column: { key: 'Matches paper' }, cells: lines.map((line) => line.matchesPaper ?? null) },
      { column: { key: 'Matches reference' }, cells: lines.map((line) => line.matchesReference ?? null) },
      { column: { key: 'Agrees' }, cells: lines.map((line) => line.agrees ?? null) },
      { column: { key: 'Notes', footnotes: true }, cells: lines.map((line) => line.remarks?.join(' ') || null) },
    ].filter(({ cells }) => cells.some((cell) => cell !== null)),
  ];
  const [, backend, adapter = source] = /^(gpu|cpu), (.*)$/s.exec(source ?? '') ?? [];
  const replicated = lines.some(
    ({ scenario }) => scenario && 'replicates' in scenario && scenario.replicates === replicates,
  );
  const notes = [...comparison.remarks, replicated && `Ours are from ${replicates} replicates.`, verdict(lines)];
  return {
    title: `${citation}, ${title}`,
    columns: filled.map(({ column }) => column),
    rows: lines.map((_, row) => filled.map(({ cells }) => cells[row])),
    notes: notes.filter((note) => typeof note === 'string'),
    provenance: source === undefined ? undefined : { seed: seed ?? 1, backend, adapter },
  };
}
