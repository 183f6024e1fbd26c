/** From a grid to the columns that hold assets, each with its rows. */
import { ScenarioError } from '../../pipeline/errors.ts';
import { Ambiguity, type DataKind } from '../read/ambiguity.ts';
import type { Grid } from '../read/grid-types.ts';
import { roughPeriodsPerYear, undatedQuestion } from './calendar.ts';
import { chosenColumns, columnNames } from './chosen-columns.ts';
import { dateColumnOf, entriesOf, inOrder, numbersOf, type Entry, type Numbers } from './entries.ts';
import { FEWEST_TO_JUDGE, profileOf, type Profile } from './evidence/movement.ts';
import { assetName, priceColumns } from './evidence/price-columns.ts';
import { RETURN_KINDS, returnColumns, returnKind } from './evidence/return-columns.ts';
import { claimsRefusal, holdsReturns, looksLikeClaims } from './evidence/table-kind.ts';
import { readHeaders, type Header } from './headers.ts';
import { findLayout, type Layout } from './layout.ts';
import { columnAt, named, NoPrices, type Reading } from './reading.ts';
import { findRowKeys, repeatedShare } from './row-keys.ts';
import { grouped } from './sequences.ts';
import { alignedHeaders, checkRows, firstTable } from './shape.ts';

export interface Table {
  layout: Layout;
  kind: DataKind;
  columns: (Profile & { entries: Entry[] })[];
}

/** Above this share of rows with a date that came before, the file is no price history with a few slips. */
const MOST_REPEATS = 0.1;

function readLayout(grid: Grid, reading: Reading): { layout: Layout; headers: Header[] } {
  const layout = firstTable(alignedHeaders(findLayout(grid, reading)), reading);
  const { columns, rows } = readHeaders(layout);
  reading.outline.rows = layout.body;
  rows[0]?.cells.forEach((cell, index) => reading.outline.headers.set(index, cell instanceof Date ? '' : String(cell)));
  for (const { index, text } of columns) reading.outline.headers.set(index, text);
  for (const { index, parts = [] } of layout.dates) for (const part of [index, ...parts]) reading.assign(part, 'date');
  checkRows(layout, rows, grid.separator, reading);
  return { layout, headers: columns };
}

/** The rows of the symbol that has most, oldest first. They stand for the whole table. */
function longestRun(entries: Entry[]): Entry[] {
  const runs = [...grouped(entries, ({ symbol }) => symbol).values()];
  return inOrder(runs.reduce((longest, run) => (run.length > longest.length ? run : longest), []));
}

function profiles(
  headers: Header[],
  runOf: (index: number) => Entry[],
  numbers: Numbers,
  periodsPerYear: number,
): Profile[] {
  const length = Math.max(...headers.map(({ index }) => runOf(index).length));
  return headers.map((header) => {
    const { values, percent } = numbers(header.index);
    const run = runOf(header.index);
    const own = run.map(({ row }) => values[row]);
    const daily = own.filter((_, i) => run[i + 1]?.day !== run[i].day || run[i + 1].time === run[i].time);
    // Tables side by side differ in length, and are lined up at their ends.
    const padded = new Array<number>(length - own.length).fill(NaN).concat(own);
    return profileOf(
      { ...header, values: padded, percent: percent || header.text.includes('%') },
      daily.length < FEWEST_TO_JUDGE ? own : daily,
      periodsPerYear,
    );
  });
}

/** Refuses a table in which many rows share a date, with different numbers and nothing to tell them apart. */
function checkRepeats(entries: Entry[], columns: Profile[], layout: Layout, reading: Reading): void {
  const different = [
    ...grouped(entries, ({ day, cells }) => `${day} ${columns.map(({ index }) => cells[index])}`).values(),
  ];
  if (repeatedShare(different.map(([first]) => first)) <= MOST_REPEATS) return;
  const claims = columns.filter(looksLikeClaims);
  if (claims.length > 0 && !columns.some(({ movement }) => movement === 'price'))
    throw claimsRefusal(claims, true, reading);
  // Trades within one second are in the order of the file.
  if (entries.some(({ time }) => time !== entries[0].time) && columns.some(({ movement }) => movement === 'price'))
    return;
  const keys = [...layout.texts, ...columns.filter(({ whole }) => whole).map(({ index }) => index)]
    .filter((index) => reading.outline.roles.get(index)?.role !== 'symbol')
    .map((index) => columnAt(index, reading));
  const choices = keys
    .slice(0, 4)
    .map((key) => ({ value: columnNames([key], reading), meaning: `${named(key)} names the assets` }));
  throw new NoPrices(
    reading.name,
    `many rows share their date in ${named(columnAt(layout.dates[0].index, reading))}, and no column of times or symbols tells them apart`,
    choices.length > 0 ? { option: 'symbolColumn', choices, overrules: true } : undefined,
  );
}

/** The columns that the user picked, if any. The rest are left out. */
function pickedColumns(columns: Profile[], layout: Layout, reading: Reading): Profile[] | undefined {
  const places = chosenColumns('columns', layout.above, reading);
  if (!places) return undefined;
  const wrong = places.find((place) => !columns.some(({ index }) => index === place));
  if (wrong !== undefined) {
    const role = reading.outline.roles.get(wrong)?.role;
    const holds = !role || role === 'unused' ? 'holds no numbers' : `holds the ${role}s`;
    throw new ScenarioError(reading.name, `${named(columnAt(wrong, reading))} cannot be an asset, since it ${holds}`);
  }
  for (const column of columns) {
    if (places.includes(column.index)) reading.assign(column.index, 'asset');
    else reading.dropColumn(column, 'not chosen');
  }
  if (places.length === 0) throw new NoPrices(reading.name, 'has no column that is chosen as an asset');
  const picked = places.map((place) => columns.find(({ index }) => index === place)!);
  const nameOf = (column: Profile): string => assetName(column, picked, picked.length === 1 && column.asset === '');
  const apart = new Set(picked.map(nameOf)).size === picked.length;
  return picked.map((column) => ({ ...column, asset: apart ? nameOf(column) : column.text }));
}

export function readTable(grid: Grid, reading: Reading): Table {
  const { options, outline } = reading;
  const { layout, headers } = readLayout(grid, reading);
  const dated = layout.dates.length > 0;
  const numbers = numbersOf(layout, reading);
  const dateColumns = [...new Set(layout.numbers.map((index) => dateColumnOf(index, layout)))];
  const unkeyed = dateColumns.map((column) => entriesOf(column, layout, reading));
  const withKeys = findRowKeys(unkeyed[0], { layout, numbers, reading });
  const entries = unkeyed.map(withKeys);
  const runs = entries.map(longestRun);
  const placeOf = (index: number): number => dateColumns.indexOf(dateColumnOf(index, layout));
  for (const column of [...layout.texts, ...layout.empty].map((index) => columnAt(index, reading))) {
    if (outline.roles.has(column.index)) continue;
    if (layout.texts.includes(column.index)) reading.dropColumn(column, 'text, not prices');
    else if (column.text) reading.dropColumn(column, 'no values');
    else reading.assign(column.index, 'unused');
  }
  const free = headers.filter(({ index }) => !outline.roles.has(index));
  if (free.length === 0) throw new NoPrices(grid.name, 'has no column of numbers that could be prices');

  const periodsPerYear = dated ? roughPeriodsPerYear(runs[0].map(({ day }) => day)) : options.periodsPerYear;
  // Until the user says, monthly is the reading under which a lively price is least likely to be taken for noise.
  const all = profiles(free, (index) => runs[placeOf(index)], numbers, periodsPerYear ?? 12);
  if (dated) checkRepeats(entries[0], all, layout, reading);
  const picked = pickedColumns(all, layout, reading);
  const isReturns =
    picked && !options.kind ? picked.some(({ movement }) => movement === 'changes') : holdsReturns(all, dated, reading);
  const columns =
    picked ??
    (isReturns
      ? returnColumns(all, reading).map((column) => ({ ...column, asset: column.text }))
      : priceColumns(all, reading));
  for (const { index } of columns) reading.assign(index, 'asset');
  if (!isReturns) outline.kind = 'prices';
  if (periodsPerYear === undefined) {
    throw new Ambiguity(
      grid.name,
      'has no column of dates, so the number of rows in a year is not known',
      undatedQuestion,
    );
  }

  const title = layout.above.map(({ cells }) => cells.join(' ')).join(' ');
  const kind = options.kind ?? (isReturns ? returnKind(columns, title, periodsPerYear, reading) : 'prices');
  outline.kind = kind;
  if (kind !== 'prices')
    reading.note(`The numbers are read as ${RETURN_KINDS[kind].meaning}. Returns have no level, so each spot is 100.`);
  if (!dated)
    reading.note(`There are no dates, so the ${options.newestFirst ? 'first' : 'last'} row is taken as the latest.`);
  if (columns.length > 1 && !picked && columns.every(({ text }) => text === '')) {
    reading.note(`There is no header. By their numbers, ${named(...columns)} are different assets.`);
  }
  return { layout, kind, columns: columns.map((column) => ({ ...column, entries: entries[placeOf(column.index)] })) };
}
