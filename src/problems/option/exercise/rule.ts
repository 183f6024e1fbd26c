/**
 * An exercise rule by regression (Longstaff and Schwartz 2001). At each date the states are cut into cells, and each
 * cell has its own quadratic for the value of waiting (Bouchard and Warin 2012). The gains of some holdings are regressed
 * beside it, which gives a hedge and takes most of the noise out of the fit (Potters, Bouchaud and Sestovic 2001).
 * shaders/problems/option/exercise.wgsl reads the tables.
 */
import { cholesky, dot, inverseFromFactor } from '../../../math/matrix.ts';

/**
 * A date's states. The first is the underlying. For a basket, the next two are the sum and the length of its terms'
 * volatilities. For the best or worst asset they are its lead over the second and the third, and the fourth is its own
 * volatility. The fifth is the carry, and the last four are the gains since the date before.
 */
export const STATES = 9;
/** The shares of the paths that are deeper in the money than each edge between two bands. Boundaries lie far out. */
const EDGES = [0.01, 0.04, 0.11, 0.22, 0.37, 0.53, 0.7, 0.87];
export const BANDS = EDGES.length + 1;
/** A band with enough paths is split in three by the second state. */
export const SPLITS = 3;
const FEWEST_TO_SPLIT = 900;
const CELLS = BANDS * SPLITS;
const TERMS = 20;
/** The terms that make the value of waiting come first. The rest are the hedge's. */
const WAITING_TERMS = 11;
/** As a share of each term's own square. States that repeat each other then share a coefficient. */
const RIDGE = 1e-7;
const FAR = 1e30;

/** By date; then by band, or by cell; and for `terms`, by output. */
export type Rule = Record<'edges' | 'splits' | 'centres' | 'terms', Float64Array> & {
  /** For each date, cell and output: the deviation of a hedged path about the value of waiting. */
  deviations: Float64Array;
};

export interface Option {
  sign: number;
  strikes: number[];
  /** The unit that states are measured in. */
  size: number;
  discounts: number[];
}

/** By date, then state, then path. */
export type Paths = Float64Array[][];

export function emptyRule(dates: number, outputs: number): Rule {
  return {
    edges: new Float64Array(dates * EDGES.length).fill(-FAR),
    splits: new Float64Array(4 * dates * BANDS).fill(FAR),
    centres: new Float64Array(4 * dates * CELLS),
    terms: new Float64Array(dates * CELLS * outputs * TERMS),
    deviations: new Float64Array(dates * CELLS * outputs),
  };
}

export function cellOf({ edges, splits }: Rule, date: number, signed: number, second: number): number {
  let band = date * BANDS;
  for (let edge = 0; edge < EDGES.length; edge++) band += Number(signed < edges[date * EDGES.length + edge]);
  return band * SPLITS + Number(second > splits[4 * band]) + Number(second > splits[4 * band + 1]);
}

/** Fills `terms` for a path in a cell. Without the `next` date's states, only those of the value of waiting. */
function fillTerms(
  terms: Float64Array,
  centre: Float64Array,
  size: number,
  now: Float64Array[],
  path: number,
  next?: Float64Array[],
): void {
  const x = (now[0][path] - centre[0]) / size;
  const y = (now[1][path] - centre[1]) / size;
  const z = (now[2][path] - centre[2]) / size;
  terms.set([1, x, y, z, x * x, x * y, y * y, z * z, y * z, now[3][path] / size, now[4][path] / size]);
  if (!next) return;
  const [first, second, third, rest] = [next[5][path], next[6][path], next[7][path], next[8][path]];
  terms.set([rest, first, first * x, first * y, third, second, second * x, second * y, third * z], WAITING_TERMS);
}

/** The fitted value of waiting on a path, and the deviation about it, for each output. */
export function waitingAt(
  rule: Rule,
  { sign, strikes, size }: Option,
  now: Float64Array[],
  date: number,
  path: number,
): number[][] {
  const cell = cellOf(rule, date, sign * now[0][path], now[1][path]);
  const terms = new Float64Array(WAITING_TERMS);
  fillTerms(terms, rule.centres.subarray(4 * cell), size, now, path);
  return strikes.map((_, output) => {
    const at = cell * strikes.length + output;
    return [dot(terms, rule.terms.subarray(at * TERMS)), rule.deviations[at]];
  });
}

/** Cuts a date's paths into cells, and gives those of each. */
function cut(rule: Rule, date: number, sign: number, now: Float64Array[]): number[][] {
  const signed = now[0].map((value) => sign * value);
  const sorted = signed.toSorted();
  const grouped = (): number[][] => {
    const cells = Array.from({ length: CELLS }, (): number[] => []);
    signed.forEach((value, path) => cells[cellOf(rule, date, value, now[1][path]) - date * CELLS].push(path));
    return cells;
  };
  // Today all paths are one, and a rounding or a Greek's step must not move them to an empty cell.
  if (date === 0) return grouped();
  const edges = EDGES.map((share) => sorted[Math.floor((1 - share) * sorted.length)]);
  // Many paths may have one value, as after a ruin. An edge through those would leave a band empty.
  rule.edges.set(
    edges.map((edge) => (edge > sorted[0] ? edge : -FAR)),
    date * EDGES.length,
  );
  grouped().forEach((paths, cell) => {
    const seconds = Float64Array.from(paths, (path) => now[1][path]).sort();
    const splits = [1, 2].map((third) => seconds[Math.floor((third * paths.length) / 3)]);
    if (paths.length >= FEWEST_TO_SPLIT && splits[0] < splits[1])
      rule.splits.set(splits, 4 * (date * BANDS + cell / SPLITS));
  });
  return grouped();
}

/** Gives the least-squares coefficients for any values of some rows of terms. Terms that never vary get 0. */
function regression(rows: Float64Array[]): (values: Float64Array) => Float64Array {
  const used = [...Array(TERMS).keys()].filter((term) => term === 0 || rows.some((row) => row[term] !== rows[0][term]));
  const columns = used.map((term) => Float64Array.from(rows, (row) => row[term]));
  const lengths = columns.map((column) => Math.sqrt(dot(column, column)));
  const gram = new Float64Array(used.length ** 2);
  for (let i = 0; i < used.length; i++) {
    for (let j = 0; j < i; j++)
      gram[i * used.length + j] = gram[j * used.length + i] = dot(columns[i], columns[j]) / (lengths[i] * lengths[j]);
    gram[i * (used.length + 1)] = 1 + RIDGE;
  }
  const inverse = inverseFromFactor(cholesky(gram, used.length), used.length);
  return (values) => {
    const pulls = columns.map((column, at) => dot(column, values) / lengths[at]);
    const coefficients = new Float64Array(TERMS);
    used.forEach((term, at) => (coefficients[term] = dot(pulls, inverse.subarray(at * used.length)) / lengths[at]));
    return coefficients;
  };
}

/** The rule, from the last date back, and for each output and date the number of paths on which it would exercise. */
export function fitRule(
  paths: Paths,
  { sign, strikes, size, discounts }: Option,
): { rule: Rule; exercising: number[][] } {
  const last = paths.length - 1;
  const rule = emptyRule(paths.length, strikes.length);
  // What each path goes on to pay, less its hedge, discounted to today.
  const values = strikes.map((strike) =>
    paths[last][0].map((value) => discounts[last] * Math.max(sign * (value - strike), 0)),
  );
  const exercising = values.map((own) => paths.map((_, date) => (date < last ? 0 : own.filter(Boolean).length)));
  for (let date = last - 1; date >= 0; date--) {
    const now = paths[date];
    cut(rule, date, sign, now).forEach((members, place) => {
      if (members.length === 0) return;
      const cell = date * CELLS + place;
      const centre = rule.centres.subarray(4 * cell, 4 * cell + 3);
      centre.set(
        centre.map((_, state) => members.reduce((total, path) => total + now[state][path], 0) / members.length),
      );
      const all = new Float64Array(members.length * TERMS);
      const rows = members.map((_, at) => all.subarray(at * TERMS, (at + 1) * TERMS));
      members.forEach((path, at) => fillTerms(rows[at], centre, size, now, path, paths[date + 1]));
      const fit = regression(rows);
      strikes.forEach((strike, output) => {
        const own = values[output];
        const coefficients = fit(Float64Array.from(members, (path) => own[path] / discounts[date]));
        const ofWaiting = coefficients.subarray(0, WAITING_TERMS);
        let squares = 0;
        members.forEach((path, at) => {
          const [waiting, fitted] = [dot(ofWaiting, rows[at]), dot(coefficients, rows[at])];
          const worth = sign * (now[0][path] - strike);
          const exercises = worth > 0 && worth >= waiting;
          squares += (own[path] / discounts[date] - fitted) ** 2;
          own[path] = exercises ? discounts[date] * worth : own[path] - discounts[date] * (fitted - waiting);
          exercising[output][date] += Number(exercises);
        });
        rule.terms.set(coefficients, (cell * strikes.length + output) * TERMS);
        rule.deviations[cell * strikes.length + output] = Math.sqrt(squares / members.length);
      });
    });
  }
  return { rule, exercising };
}
