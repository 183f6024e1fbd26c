/** Curves of rates and volatilities. Between two quoted times, the rate or volatility of the instant is constant. */
import { significant } from '../../math/significant.ts';
import { ScenarioError } from '../../pipeline/errors.ts';
import { placeOfTime, withTimesBetween, type Calendar, type Time } from './dates.ts';

/** One number for all times, or zero rates or implied volatilities at some. */
export type Curve = number | { times: Time[]; values: number[] };

/** A value of the instant, which changes only at its `knots`. It has one more value than knots. */
export class TermStructure {
  readonly knots: number[];
  readonly values: number[];
  /** The integral up to the start of each piece. */
  readonly #totals = [0];

  constructor(values: number[], knots: number[] = []) {
    this.knots = knots;
    this.values = values;
    knots.forEach((knot, at) => this.#totals.push(this.#totals[at] + values[at] * (knot - (knots[at - 1] ?? 0))));
  }

  /** The value just before a time. */
  before(time: number): number {
    return this.values[placeOfTime(this.knots, time)];
  }

  /** From today to a time. */
  integral(time: number): number {
    const piece = placeOfTime(this.knots, time);
    return this.#totals[piece] + this.values[piece] * (time - (this.knots[piece - 1] ?? 0));
  }

  /** Joins its value with another's at each instant. */
  with(other: TermStructure, join: (own: number, others: number) => number): TermStructure {
    const ends = [...withTimesBetween([Infinity], [...this.knots, ...other.knots])];
    return new TermStructure(
      ends.map((end) => join(this.before(end), other.before(end))),
      ends.slice(0, -1),
    );
  }

  times(other: TermStructure): TermStructure {
    return this.with(other, (own, others) => own * others);
  }

  plus(other: TermStructure): TermStructure {
    return this.with(other, (own, others) => own + others);
  }

  scaled(factor: number): TermStructure {
    return this.times(new TermStructure([factor]));
  }
}

interface Point {
  /** Its place in the curve as typed. */
  at: number;
  time: number;
  /** The rate or the variance, times the time. */
  total: number;
}

/** A point at time 0 has a total of 0 whatever its value, and is left out. */
function pointsOf(
  { times, values }: Exclude<Curve, number>,
  power: number,
  calendar: Calendar,
  field: string,
): Point[] {
  if (values.length !== times.length)
    throw new ScenarioError(`${field}.values`, `has ${values.length} entries for ${times.length} times`);
  const points = calendar.schedule(times, `${field}.times`).flatMap((years, at) => {
    const time = years && calendar.left(years, `${field}.times[${at}]`);
    return time > 0 ? [{ at, time, total: values[at] ** power * time }] : [];
  });
  if (points.length === 0) throw new ScenarioError(`${field}.times`, 'needs a time after today');
  return points;
}

function slopesThrough(points: Point[], valueOf: (slope: number) => number): TermStructure {
  return new TermStructure(
    points.map(({ time, total }, at) =>
      valueOf((total - (points[at - 1]?.total ?? 0)) / (time - (points[at - 1]?.time ?? 0))),
    ),
    points.slice(0, -1).map(({ time }) => time),
  );
}

/** The forward rate of a curve of zero rates. */
export function instantRate(curve: Curve, calendar: Calendar, field: string): TermStructure {
  if (typeof curve === 'number') return new TermStructure([curve]);
  return slopesThrough(pointsOf(curve, 1, calendar, field), (slope) => slope);
}

/** A fall by less than this share is rounding. */
const ROUNDING = 1e-12;

/** The forward volatility of a curve of implied ones. */
export function instantVolatility(curve: Curve, calendar: Calendar, field: string): TermStructure {
  if (typeof curve === 'number') return new TermStructure([curve]);
  const points = pointsOf(curve, 2, calendar, field);
  const fall = points.findIndex(({ total }, at) => total < points[at - 1]?.total * (1 - ROUNDING));
  if (fall >= 0) {
    const [from, to] = [points[fall - 1], points[fall]];
    const [earlier, later] = [from, to].map(({ at, total }) => `${significant(total, 4)} at ${curve.times[at]}`);
    const least = Math.ceil(1e6 * Math.sqrt(from.total / to.time)) / 1e6;
    throw new ScenarioError(
      `${field}.values[${to.at}]`,
      `the total variance falls from ${earlier} to ${later}, which is an arbitrage; this volatility must be at least ${least} (${significant(100 * least, 8)}%)`,
    );
  }
  return slopesThrough(points, (slope) => Math.sqrt(Math.max(slope, 0)));
}
