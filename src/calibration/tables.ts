/** The report of a calibration. Errors and moves are in volatility points: 1 is from 20% to 21%. */
import { counted } from '../io/counted.ts';
import type { Column, Table } from '../io/export/index.ts';
import { grouped } from '../io/prices/sequences.ts';
import { sum } from '../math/matrix.ts';
import { significant } from '../math/significant.ts';
import type { Time } from '../problems/market/dates.ts';
import type { Calibration, FittedSmile } from './index.ts';
import { atTheMoney } from './models/fitted.ts';
import type { SmilePoint } from './quotes.ts';

/** A table may have no rows. */
export type Report = { summary: string } & Record<'expiries' | 'parameters' | 'moved' | 'reasons' | 'dropped', Table>;

/** A quote without a spread counts as moved beyond this, and one with a spread beyond rounding. */
const LEAST_MOVE = { bare: 0.05, spread: 1e-4 };

const percent = (key: string, title: string): Column => ({ key, title, percent: true, decimals: 2 });
const volatilityPoints = (key: string, title: string): Column => ({ key, title, decimals: 2 });
const OPTION: Column[] = [
  { key: 'expiry', title: 'Expiry' },
  { key: 'right', title: 'Right' },
  { key: 'strike', title: 'Strike' },
];

const expiryText = (expiry: Time): string => (typeof expiry === 'number' ? `${significant(expiry, 4)} yr` : expiry);
const rightOf = (sign?: number): string | null => (sign ? (sign > 0 ? 'call' : 'put') : null);
const orNull = (value: number | undefined): number | null => (Number.isFinite(value) ? value! : null);

/** A grid has no rights and no spreads. */
function withoutEmptyColumns(table: Table): Table {
  const isUsed = (_: unknown, j: number): boolean => table.rows.some((row) => row[j] !== null);
  return { ...table, columns: table.columns.filter(isUsed), rows: table.rows.map((row) => row.filter(isUsed)) };
}

interface Miss {
  smile: FittedSmile;
  point: SmilePoint;
  fitted: number;
  /** From the middle of the quote. */
  error: number;
  /** From the nearer end of its spread, and 0 within it. */
  move: number;
  hasMoved: boolean;
}

function missesOf(smile: FittedSmile): Miss[] {
  return smile.points.map((point, j) => {
    const { volatility, bid = volatility, ask = volatility } = point;
    const fitted = smile.fitted[j];
    const move = 100 * (fitted - Math.min(Math.max(fitted, bid), ask));
    const hasMoved = !(Math.abs(move) <= LEAST_MOVE[point.bid === undefined ? 'bare' : 'spread']);
    return { smile, point, fitted, error: 100 * (fitted - volatility), move, hasMoved };
  });
}

function errorsOf(misses: Miss[]): { squares: number; typical: number; largest: number; within: number } {
  const errors = misses.map(({ error }) => Math.abs(error)).filter(Number.isFinite);
  const squares = sum(errors.map((error) => error ** 2));
  const spread = misses.filter(({ point }) => point.bid !== undefined);
  const within = spread.filter(({ hasMoved }) => !hasMoved).length / spread.length;
  return {
    squares,
    typical: Math.sqrt(squares / errors.length),
    largest: errors.reduce((a, b) => Math.max(a, b), 0),
    within,
  };
}

function calibrationSummary({ model, symbol, spot, date, smiles }: Calibration): string {
  const misses = smiles.flatMap(missesOf);
  const { squares, typical, within } = errorsOf(misses);
  const market = [symbol, `spot ${spot}`, date].filter(Boolean).join(', ');
  const share = Number.isNaN(within)
    ? ''
    : ` Its price is within the spread for ${(100 * within).toFixed(1)}% of those that have one.`;
  return (
    `${market}: ${model} fits ${counted(misses.length, 'quote')} with an RMS error of ${typical.toFixed(2)} ` +
    `volatility points (sum of squares ${significant(squares, 4)}).${share}`
  );
}

function expiryTable({ smiles, spot }: Calibration): Table {
  return {
    title: 'Forwards and fit',
    columns: [
      OPTION[0],
      { key: 'forward', title: 'Forward' },
      { key: 'pairs', title: 'Parity pairs' },
      percent('rate', 'Rate'),
      percent('dividend', 'Dividend'),
      percent('atTheMoney', 'At the money'),
      { key: 'quotes', title: 'Quotes' },
      { key: 'source', title: 'From' },
      volatilityPoints('rmsError', 'RMS error'),
      volatilityPoints('largestError', 'Largest'),
      { key: 'withinSpreads', title: 'Within spreads', percent: true, decimals: 0 },
    ],
    rows: smiles.map((smile) => {
      const { expiry, years, forward, discount, pairs, source } = smile;
      const { typical, largest, within } = errorsOf(missesOf(smile));
      const curves = [-Math.log(discount) / years, Math.log(spot / (forward * discount)) / years];
      return [
        expiryText(expiry),
        forward,
        pairs,
        ...curves,
        atTheMoney(smile),
        smile.points.length,
        source,
        orNull(typical),
        largest,
        orNull(within),
      ];
    }),
  };
}

function parameterTable({ parameters = {} }: Calibration): Table {
  return {
    title: 'Parameters',
    columns: Object.keys(parameters).map((key) => ({ key, digits: 4 })),
    rows: Object.keys(parameters).length > 0 ? [Object.values(parameters)] : [],
  };
}

/** The quotes whose spreads the model misses, the largest move first. */
function movedTable({ smiles }: Calibration): Table {
  const moved = smiles.flatMap(missesOf).filter(({ hasMoved }) => hasMoved);
  return {
    title: 'Quotes that had to move',
    columns: [
      ...OPTION,
      percent('bid', 'Bid'),
      percent('quoted', 'Quoted'),
      percent('ask', 'Ask'),
      percent('fitted', 'Fitted'),
      volatilityPoints('move', 'Move'),
    ],
    rows: moved
      .sort((a, b) => (Math.abs(b.move) || 0) - (Math.abs(a.move) || 0))
      .map(({ smile, point: { sign, strike, bid, volatility, ask }, fitted, move }) => [
        expiryText(smile.expiry),
        rightOf(sign),
        strike,
        ...[bid, volatility, ask, fitted, move].map(orNull),
      ]),
  };
}

function reasonTable({ dropped }: Calibration): Table {
  return {
    title: 'Why quotes were dropped',
    columns: [
      { key: 'quotes', title: 'Quotes' },
      { key: 'why', title: 'Why' },
    ],
    rows: [...grouped(dropped, ({ why }) => why)]
      .sort((a, b) => b[1].length - a[1].length)
      .map(([why, { length }]) => [length, why]),
  };
}

/** A row for the calls or the puts of an expiry that share a reason. */
function droppedTable({ dropped }: Calibration): Table {
  const groups = [...grouped(dropped, ({ expiry, sign, why }) => `${expiry} ${sign} ${why}`)].sort(([a], [b]) =>
    a < b ? -1 : 1,
  );
  return {
    title: 'Dropped quotes',
    columns: [OPTION[0], OPTION[1], { key: 'why', title: 'Why' }, { key: 'strikes', title: 'Strikes' }],
    rows: groups.map(([, quotes]) => {
      const [{ expiry, sign, why }] = quotes;
      return [
        expiryText(expiry),
        rightOf(sign),
        why,
        quotes
          .map(({ strike }) => strike)
          .sort((a, b) => a - b)
          .join(', '),
      ];
    }),
  };
}

export function reportOf(calibration: Calibration): Report {
  const [expiries, parameters, moved, reasons, dropped] = [
    expiryTable,
    parameterTable,
    movedTable,
    reasonTable,
    droppedTable,
  ].map((tableOf) => withoutEmptyColumns(tableOf(calibration)));
  return { summary: calibrationSummary(calibration), expiries, parameters, moved, reasons, dropped };
}
