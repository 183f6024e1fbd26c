/**
 * How often the 95% interval holds the true value, and how often the row warns, over 400 seeds for each family of
 * methods and each problem. Arguments keep a table, then the families whose names start so.
 */
import { run, ScenarioError, type Row, type Scenario } from '../src/index.ts';
import { exotics, greeks, lines, markets, nearerRisks, options, risks, type Known } from './known-values.ts';
import { conclude, table } from './table.ts';

const SEEDS = 400;
/** A cell that covers less than `required` must warn, and one that covers `good` may warn only in `mostWarned` of its rows. */
const RULES = { required: 0.92, good: 0.94, mostWarned: 0.1 };

/** With a share, the run chooses its sizes for that share of the problem's tolerance. */
type Family = [name: string, method: object | 'auto', share?: number];

const optionFamilies: Family[] = [
  ['random', { points: 'random' }],
  ['antithetic', { points: 'random', antithetic: true }],
  ['control', { points: 'random', control: 'underlying' }],
  ['importance', { points: 'random', importance: true }],
  ['strata', { points: 'random', stratify: true }],
  ['LHS', { points: 'lhs' }],
  ['LHSD', { points: 'random', lhsd: 'centre' }],
  ['Sobol', {}],
  ['Halton', { points: 'halton' }],
  ['lattice', { points: 'lattice' }],
  ['Latin supercube', { blockSize: 2 }],
  ['preintegration', { preintegrate: true }],
  ['auto', 'auto'],
  ['random to a tolerance', { points: 'random' }, 1],
  ['Sobol to a tolerance', {}, 0.1],
  ['auto to a tolerance', 'auto', 0.03],
];
const only = (...names: string[]): Family[] => optionFamilies.filter(([name]) => names.includes(name));
const fewerFamilies = only('random', 'control', 'importance', 'LHSD', 'Sobol', 'auto');
const riskFamilies: Family[] = [
  ...only('random', 'Sobol', 'auto'),
  ['random with tail strata', { points: 'random', stratify: true }],
  ['Sobol with tail strata', { stratify: true }],
];
const riskToleranceFamilies: Family[] = [...only('random to a tolerance'), ['Sobol to a tolerance', {}, 0.3]];

const backend = process.env.ROUTE === 'float64' ? 'cpu' : 'gpu';
const [wantedTable, wantedFamily = ''] = process.argv.slice(2);
const failures: string[] = [];
let adapter = '';

/** A row for each seed, or none if the method does not apply to the problem. */
async function rowsOf([, method, share]: Family, known: Known, samples?: number): Promise<Row[]> {
  const rows = [];
  for (let seed = 1; seed <= SEEDS; seed++) {
    const size = share ? { tolerance: share * known.tolerance } : { samples };
    try {
      const result = await run({ problem: known.problem, methods: [method], seed, ...size } as Scenario, { backend });
      rows.push(result.rows.find(({ output }) => output.endsWith(known.output ?? ''))!);
      adapter = result.adapter;
    } catch (error) {
      if (error instanceof ScenarioError && error.field.startsWith('methods')) return [];
      throw error;
    }
  }
  return rows;
}

/** The share that covers, and in brackets the share that warns, if any does. */
async function coverage(family: Family, known: Known, samples?: number): Promise<string> {
  const [name, method, share] = family;
  const rows = await rowsOf(family, known, samples);
  if (rows.length === 0) return '';
  const covers = ({ low, high }: Row): boolean =>
    low !== null && high !== null && low <= known.value && known.value <= high;
  const warns = ({ warnings }: Row): boolean => warnings.length > 0;
  const shareOf = (holds: (row: Row) => boolean): number => rows.filter(holds).length / SEEDS;
  const [covered, warned] = [covers, warns].map(shareOf);
  const excused = method === 'auto' || share ? covered : shareOf((row) => covers(row) || warns(row));
  if (excused < RULES.required) failures.push(`${name} on ${known.name} covers too seldom`);
  if (covered >= RULES.good && warned > RULES.mostWarned) failures.push(`${name} on ${known.name} warns too often`);
  const cell = (100 * covered).toFixed(1) + (warned > 0 ? ` (${(100 * warned).toFixed(1)})` : '');
  console.error(`${name}, ${known.name}: ${cell}`);
  return cell;
}

async function tableOf(title: string, families: Family[], problems: Known[], samples?: number): Promise<string[]> {
  if (title !== (wantedTable ?? title)) return [];
  const rows = [];
  for (const family of families.filter(([name]) => name.startsWith(wantedFamily))) {
    const cells = [family[0]];
    for (const known of problems) cells.push(await coverage(family, known, samples));
    rows.push(cells);
  }
  return [table([samples ? `${title}, 16 x ${samples}` : title, ...problems.map(({ name }) => name)], rows)];
}

const tables = [
  await tableOf('options', optionFamilies, options, 512),
  await tableOf('exotics', [...fewerFamilies, ['auto to a tolerance', 'auto', 0.1]], exotics, 512),
  await tableOf(
    'markets',
    [
      ...only('random', 'control', 'Sobol'),
      ['geometric control', { path: 'bridge', control: 'geometric' }],
      ...only('auto'),
      ['auto to a tolerance', 'auto', 0.1],
    ],
    markets,
    512,
  ),
  await tableOf('greeks', [...fewerFamilies, ['auto to a tolerance', 'auto', 0.1]], greeks, 512),
  await tableOf('risks', riskFamilies, risks, 4096),
  await tableOf('lines', [...riskFamilies, ['auto to a tolerance', 'auto', 1]], lines, 4096),
  await tableOf('quantiles', riskToleranceFamilies, nearerRisks),
];
conclude([adapter, ...tables.flat()].join('\n\n'), failures);
