/** The numbers that can be solved for, and how an answer reads. */
import type { Solution } from '../../engine/solve.ts';
import { formatToError, formatWithError } from '../../io/export/numbers.ts';
import { pairsOf } from '../../math/matrix.ts';
import type { FullScenario } from '../../scenario/schema.ts';
import { pathText, valueAt, type Path } from '../form/field.ts';
import { shownNamesAt } from '../form/members.ts';
import type { Schema } from '../form/schema.ts';
import { yearsOf } from '../kit/time-text.ts';
import { LONGEST_LIST, sweepTargets, type Target } from './sweep-targets.ts';
import type { Option } from './value-curve.ts';

export interface Unknown extends Target {
  /** As `solve` takes it. */
  field: string;
}

/** Each pair of a matrix of correlations, in place of all pairs together. */
function pairs({ label, paths }: Target, scenario: FullScenario): Unknown[] {
  const matrix = paths[0].slice(0, -2);
  const names = shownNamesAt({ form: { scenario }, path: matrix });
  return pairsOf(names.length > LONGEST_LIST ? 0 : names.length).map(([i, j]) => ({
    label: label.replace(/all pairs.*/, () => `${names[i]} and ${names[j]}`),
    field: pathText([...matrix, i, j]),
    paths: [
      [...matrix, i, j],
      [...matrix, j, i],
    ],
    value: valueAt(scenario, [...matrix, i, j]) as number,
    schema: { type: 'number' },
  }));
}

/** The sweep's targets that are one number: no whole numbers, and no shifts or multiples of several. */
export function unknownsOf(schema: Schema, scenario: FullScenario): Unknown[] {
  return sweepTargets(schema, scenario).flatMap((target) => {
    const { paths, scaled, label } = target;
    if (label.includes(' of all pairs')) return pairs(target, scenario);
    if (scaled || target.schema.type === 'integer' || typeof valueAt(scenario, paths[0]) !== 'number') return [];
    const common: Path = paths[0].map((key, at) => (paths.every((path) => path[at] === key) ? key : '*'));
    // A star stands for every row, and only some risks may have this number.
    const rows = common.includes('*') ? (valueAt(scenario, common.slice(0, common.indexOf('*'))) as unknown[]) : [];
    if (paths.length < rows.filter((row) => row !== null).length) return [];
    return { ...target, field: pathText(common).replaceAll('.*', '[*]') };
  });
}

/** By the mean time between fixings, since the first period of a note that has begun is cut short. */
export function fixingsPerYear({ payoff, valuationDate }: Option): number {
  const { maturity, dates = 1, times = [maturity] } = payoff;
  const [first, last] = [times[0], times.at(-1)].map((time) => yearsOf(time, valuationDate));
  return times.length > 1 ? (times.length - 1) / (last - first) : dates / last;
}

/** The value and the interval, after multiplying by `factor`. */
export function solutionText(solution: Solution, percent: boolean, factor = 1): { value: string; interval: string } {
  const [value, low, high] = [solution.value, solution.low, solution.high].map(
    (own) => own && own * factor * (percent ? 100 : 1),
  );
  const error = low === null || high === null ? null : (high - low) / 2;
  const sign = percent ? '%' : '';
  const end = (own: number | null): string => (own === null ? 'no bound' : formatToError(own, error) + sign);
  return {
    value: formatWithError(value!, error).replace(/(?= ±)|$/g, sign),
    interval: low === null && high === null ? 'none' : `${end(low)} to ${end(high)}`,
  };
}
