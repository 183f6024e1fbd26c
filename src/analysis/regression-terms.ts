/** The terms of a quasi-regression: products of orthonormal Legendre polynomials in different coordinates. */

/** A dimension, from 0, and the degree of its polynomial. */
export type Factor = [dimension: number, degree: number];

/** The terms `prefix` times the polynomial of `degree` in each dimension of from <= j < to. They start at `offset`. */
export interface Run {
  prefix: Factor[];
  degree: number;
  from: number;
  to: number;
  offset: number;
}

export interface Terms {
  runs: Run[];
  count: number;
  /** All pairs among this many leading dimensions are fitted. Beyond them, only pairs within the lags are. */
  leading: number;
  /** Terms of several dimensions, other than bilinear ones, are fitted among this many leading dimensions. */
  leadingHigher: number;
}

export interface TermChoice {
  dimensions: number;
  lags: number;
  /** The largest sum of the degrees in a term. */
  degree: number;
  /** The largest degree in one dimension. */
  order: number;
  /** Left out, it is as large as `budget` allows. */
  leading?: number;
  /** How many bilinear terms, and how many others of several dimensions, are affordable. */
  budget: number;
}

type Unplaced = Omit<Run, 'offset'>;

export function isLinear({ prefix, degree }: Unplaced): boolean {
  return prefix.length === 0 && degree === 1;
}

export function isBilinear({ prefix, degree }: Unplaced): boolean {
  return prefix.length === 1 && prefix[0][1] === 1 && degree === 1;
}

function* bilinearRuns({ dimensions, lags }: TermChoice, leading: number): Generator<Unplaced> {
  for (let i = 0; i < dimensions - 1; i++) {
    yield { prefix: [[i, 1]], degree: 1, from: i + 1, to: Math.max(Math.min(i + lags, dimensions), leading) };
  }
}

function* higherRuns(choice: TermChoice, leading: number, prefix: Factor[] = [], used = 0): Generator<Unplaced> {
  const from = prefix.length > 0 ? prefix.at(-1)![0] + 1 : 0;
  for (let degree = 1; degree <= Math.min(choice.order, choice.degree - used) && from < leading; degree++) {
    const run = { prefix, degree, from, to: leading };
    if (prefix.length > 0 && !isBilinear(run)) yield run;
    if (used + degree === choice.degree) continue;
    for (let j = from; j < leading - 1; j++)
      yield* higherRuns(choice, leading, [...prefix, [j, degree]], used + degree);
  }
}

/** The most leading dimensions, up to `most`, whose runs hold no more than `budget` terms. */
function affordable(most: number, budget: number, runsOf: (leading: number) => Iterable<Unplaced>): number {
  const fits = (leading: number): boolean => {
    let count = 0;
    for (const { from, to } of runsOf(leading)) {
      count += to - from;
      if (count > budget) return false;
    }
    return true;
  };
  let [low, high] = [1, most];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (fits(middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The linear terms come first, one for each dimension in order. */
export function chooseTerms(choice: TermChoice): Terms {
  const { dimensions, degree, order, budget } = choice;
  const leading = Math.min(
    dimensions,
    choice.leading ??
      Math.max(
        choice.lags,
        affordable(dimensions, budget, (size) => bilinearRuns(choice, size)),
      ),
  );
  const hasHigher = degree > 2;
  const leadingHigher = hasHigher ? affordable(leading, budget, (size) => higherRuns(choice, size)) : dimensions;
  const unplaced = [
    ...Array.from({ length: Math.min(order, degree) }, (_, i) => ({
      prefix: [],
      degree: i + 1,
      from: 0,
      to: dimensions,
    })),
    ...(degree > 1 ? bilinearRuns(choice, leading) : []),
    ...(hasHigher ? higherRuns(choice, leadingHigher) : []),
  ];
  let count = 0;
  const runs = unplaced.map((run) => {
    const offset = count;
    count += run.to - run.from;
    return { ...run, offset };
  });
  return { runs, count, leading, leadingHigher };
}
