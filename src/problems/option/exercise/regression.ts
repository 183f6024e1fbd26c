/**
 * An exercise rule by regression (Longstaff and Schwartz 2001). At each date the states are cut into cells, and each
 * cell has its own quadratic for the value of waiting (Bouchard and Warin 2012). The gains of some holdings are regressed
 * beside it, which gives a hedge and takes most of the noise out of the fit (Potters, Bouchaud and Sestovic 2001).
 */
import { cholesky, dot, inverseFromFactor } from '../../../math/matrix.ts';
import type { Steps } from '../../../math/pace.ts';
import { BANDS, CELLS, EDGES, emptyRule, FAR, SPLITS, TERMS, WAITING_TERMS } from './rule.ts';
import type { Option, Paths, Rule } from './rule.ts';

const FEWEST_TO_SPLIT = 900;
/** As a share of each term's own square. States that repeat each other then share a coefficient. */
const RIDGE = 1e-7;

function cellOf({ edges, splits }: Rule, date: number, signed: number, second: number): number {
  let band = date * BANDS;
  for (let edge = 0; edge < EDGES.length; edge++) band += Number(signed < edges[date * EDGES.length + edge]);
  return band * SPLITS + Number(second > splits[4 * band]) + Number(second > splits[4 * band + 1]);
}

/** A column for each term, over some paths of a cell. Without the `next` date's states, only those of the value of waiting. */
function termsOf(
  members: Uint32Array,
  centre: Float64Array,
  size: number,
  now: Float64Array[],
  next?: Float64Array[],
): Float64Array[] {
  const gathered = (values: Float64Array, origin = 0, unit = 1): Float64Array => {
    const own = new Float64Array(members.length);
    for (let at = 0; at < own.length; at++) own[at] = (values[members[at]] - origin) / unit;
    return own;
  };
  const times = (a: Float64Array, b: Float64Array): Float64Array => {
    const own = new Float64Array(a.length);
    for (let at = 0; at < own.length; at++) own[at] = a[at] * b[at];
    return own;
  };
  const [x, y, z, risk, carry] = now
    .slice(0, 5)
    .map((values, state) => gathered(values, state < 3 ? centre[state] : 0, size));
  const waiting = [
    new Float64Array(x.length).fill(1),
    x,
    y,
    z,
    times(x, x),
    times(x, y),
    times(y, y),
    times(z, z),
    times(y, z),
    risk,
    carry,
  ];
  if (!next) return waiting;
  const [first, second, third, rest] = next.slice(5).map((values) => gathered(values));
  return [
    ...waiting,
    rest,
    first,
    times(first, x),
    times(first, y),
    third,
    second,
    times(second, x),
    times(second, y),
    times(third, z),
  ];
}

/** The sum of some columns, each times its coefficient. */
function combined(columns: Float64Array[], coefficients: Float64Array): Float64Array {
  const total = new Float64Array(columns[0].length);
  columns.forEach((column, term) => {
    for (let at = 0; coefficients[term] !== 0 && at < total.length; at++) total[at] += coefficients[term] * column[at];
  });
  return total;
}

/** The paths in each of a date's cells. */
function membersOf(rule: Rule, date: number, sign: number, [values, seconds]: Float64Array[]): Uint32Array[] {
  const cells = Array.from({ length: CELLS }, (): number[] => []);
  for (let path = 0; path < values.length; path++)
    cells[cellOf(rule, date, sign * values[path], seconds[path]) - date * CELLS].push(path);
  return cells.map((paths) => new Uint32Array(paths));
}

/** For each output and path: the fitted value of waiting at a date, and the deviation of a hedged path about it. */
export function waitingAt(
  rule: Rule,
  { sign, strikes, size }: Option,
  now: Float64Array[],
  date: number,
): Record<'values' | 'deviations', Float64Array>[] {
  const found = strikes.map(() => ({
    values: new Float64Array(now[0].length),
    deviations: new Float64Array(now[0].length),
  }));
  membersOf(rule, date, sign, now).forEach((members, place) => {
    const cell = date * CELLS + place;
    const columns = termsOf(members, rule.centres.subarray(4 * cell), size, now);
    found.forEach(({ values, deviations }, output) => {
      const own = cell * strikes.length + output;
      const fitted = combined(columns, rule.terms.subarray(own * TERMS));
      members.forEach((path, at) => {
        values[path] = fitted[at];
        deviations[path] = rule.deviations[own];
      });
    });
  });
  return found;
}

/** Cuts a date's paths into cells, and gives those of each. */
function cut(rule: Rule, date: number, sign: number, now: Float64Array[]): Uint32Array[] {
  // Today all paths are one, and a rounding or a Greek's step must not move them to an empty cell.
  if (date === 0) return membersOf(rule, date, sign, now);
  const sorted = now[0].map((value) => sign * value).sort();
  const edges = EDGES.map((share) => sorted[Math.floor((1 - share) * sorted.length)]);
  // Many paths may have one value, as after a ruin. An edge through those would leave a band empty.
  rule.edges.set(
    edges.map((edge) => (edge > sorted[0] ? edge : -FAR)),
    date * EDGES.length,
  );
  membersOf(rule, date, sign, now).forEach((members, cell) => {
    if (members.length < FEWEST_TO_SPLIT) return;
    const seconds = new Float64Array(members).map((path) => now[1][path]).sort();
    const splits = [1, 2].map((third) => seconds[Math.floor((third * members.length) / 3)]);
    if (splits[0] < splits[1]) rule.splits.set(splits, 4 * (date * BANDS + cell / SPLITS));
  });
  return membersOf(rule, date, sign, now);
}

/** Gives the least-squares coefficients of some terms for any values. Terms that never vary get 0, but for the first. */
function regression(terms: Float64Array[]): (values: Float64Array) => Float64Array {
  const used = [...terms.keys()].filter((term) => term === 0 || terms[term].some((value) => value !== terms[term][0]));
  const columns = used.map((term) => terms[term]);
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
export function* fitRule(
  paths: Paths,
  { sign, strikes, size, discounts }: Option,
): Steps<{ rule: Rule; exercising: number[][] }> {
  const last = paths.length - 1;
  const rule = emptyRule(paths.length, strikes.length);
  // What each path goes on to pay, less its hedge, discounted to today.
  const values = strikes.map((strike) =>
    paths[last][0].map((value) => discounts[last] * Math.max(sign * (value - strike), 0)),
  );
  const exercising = values.map((own) => paths.map((_, date) => (date < last ? 0 : own.filter(Boolean).length)));
  for (let date = last - 1; date >= 0; date--) {
    const now = paths[date];
    for (const [place, members] of cut(rule, date, sign, now).entries()) {
      if (members.length === 0) continue;
      yield;
      const cell = date * CELLS + place;
      const centre = rule.centres.subarray(4 * cell, 4 * cell + 3);
      centre.set(
        centre.map((_, state) => members.reduce((total, path) => total + now[state][path], 0) / members.length),
      );
      const columns = termsOf(members, centre, size, now, paths[date + 1]);
      const fit = regression(columns);
      strikes.forEach((strike, output) => {
        const own = values[output];
        const later = new Float64Array(members).map((path) => own[path] / discounts[date]);
        const coefficients = fit(later);
        const waiting = combined(columns.slice(0, WAITING_TERMS), coefficients);
        const hedge = combined(columns.slice(WAITING_TERMS), coefficients.subarray(WAITING_TERMS));
        let squares = 0;
        for (let at = 0; at < members.length; at++) {
          const worth = sign * (now[0][members[at]] - strike);
          const exercises = worth > 0 && worth >= waiting[at];
          squares += (later[at] - hedge[at] - waiting[at]) ** 2;
          own[members[at]] = discounts[date] * (exercises ? worth : later[at] - hedge[at]);
          exercising[output][date] += Number(exercises);
        }
        rule.terms.set(coefficients, (cell * strikes.length + output) * TERMS);
        rule.deviations[cell * strikes.length + output] = Math.sqrt(squares / members.length);
      });
    }
  }
  return { rule, exercising };
}
