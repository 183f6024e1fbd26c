import { ScenarioError } from '../../pipeline/errors.ts';

/** Years from today, or an ISO date. */
export type Time = number | string;

export const LONGEST_TIME = 100;
/** Times that are closer than this are one time, written in two ways. */
export const SAME_TIME = 1e-9;

const MILLISECONDS_A_YEAR = 365 * 86_400_000;

/** Actual days over 365, between two ISO dates. */
export function yearsBetween(from: string, to: string): number {
  return (Date.parse(to) - Date.parse(from)) / MILLISECONDS_A_YEAR;
}

/** Turns a scenario's times into years. Errors name the `field` that holds the time. */
export class Calendar {
  readonly valuationDate?: string;
  /** How far theta has moved today toward the dates. The years that it gives are from the quoted day all the same. */
  readonly elapsed: number;

  constructor(valuationDate?: string, elapsed = 0) {
    this.valuationDate = valuationDate;
    this.elapsed = elapsed;
  }

  /** A past date gives a negative time. */
  years(time: Time, field: string): number {
    if (typeof time === 'number') return time;
    if (!this.valuationDate) {
      throw new ScenarioError(field, `${time} is a date, so the option needs a valuationDate; set one, or give years`);
    }
    const years = yearsBetween(this.valuationDate, time);
    if (years > LONGEST_TIME) {
      throw new ScenarioError(field, `${time} is more than ${LONGEST_TIME} years after the valuation date`);
    }
    return years;
  }

  /** The same for a time that may not be past. */
  yearsAhead(time: Time, field: string): number {
    const years = this.years(time, field);
    if (years < 0) throw new ScenarioError(field, `${time} is before the valuation date, ${this.valuationDate}`);
    return years;
  }

  /** The same for a list of times that must increase. */
  schedule(times: Time[], field: string): number[] {
    const years = times.map((time, at) => this.yearsAhead(time, `${field}[${at}]`));
    const at = years.findIndex((own, at) => own <= years[at - 1]);
    if (at < 0) return years;
    throw new ScenarioError(
      `${field}[${at}]`,
      `${times[at]} does not come after ${times[at - 1]}; times must increase`,
    );
  }

  /** The years that are left to a quoted time once today has moved. */
  left(years: number, field: string): number {
    if (years > this.elapsed) return years - this.elapsed;
    throw new ScenarioError(field, 'must be after the valuation date');
  }
}

/** Some increasing times, and those of the others that fall strictly between 0 and their last. */
export function withTimesBetween(times: ArrayLike<number>, others: number[]): Float64Array {
  const added: number[] = [];
  let next = 0;
  for (const time of others.toSorted((a, b) => a - b)) {
    while (times[next] < time - SAME_TIME) next++;
    if (times[next] > time + SAME_TIME && time > (added.at(-1) ?? 0) + SAME_TIME) added.push(time);
  }
  return Float64Array.from([...Array.from(times), ...added]).sort();
}

/** The place of the first of some increasing times that is not before a time, or their number if all are. */
export function placeOfTime(times: ArrayLike<number>, time: number): number {
  let [low, high] = [0, times.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (times[middle] < time - SAME_TIME) low = middle + 1;
    else high = middle;
  }
  return low;
}
