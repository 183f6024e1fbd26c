/** Fits each line's count a year, and the sizes of its claims above a threshold. */
import { margins } from '../../margins/index.ts';
import { significant } from '../../math/significant.ts';
import { ScenarioError } from '../../pipeline/errors.ts';
import { counted } from '../counted.ts';
import type { Report } from '../prices/reading.ts';
import type { ClaimsOptions, LineChoice } from './choices.ts';
import { fitCounts, type CountFit } from './counts.ts';
import { periodOf, yearOf, type Period } from './period.ts';
import type { ClaimLine, Claims } from './read.ts';
import { fitSizes, type SizeFit } from './sizes.ts';

export interface LineFit extends ClaimLine {
  /** The claims of the period, smallest first. */
  sorted: number[];
  /** Claims in each of the period's years. */
  yearly: number[];
  /** Best first. */
  counts: CountFit[];
  count: CountFit;
  threshold: number;
  /** The claims above the threshold, less the threshold, smallest first. */
  excesses: number[];
  /** The laws of the excesses, best first. There are none if the line has too few claims. */
  sizes: SizeFit[];
  size?: SizeFit;
}

export interface ClaimsFit extends Report {
  source: string;
  period: Period;
  lines: LineFit[];
}

/** Different sizes that a fit needs. */
const FEWEST_SIZES = 5;
/** Unless the threshold is set, this share of the claims is above it, and at least this many. */
const [TAIL_SHARE, TAIL_CLAIMS] = [0.1, 50];

function excessesOver(threshold: number, sorted: number[]): number[] {
  return sorted.filter((amount) => amount > threshold).map((amount) => amount - threshold);
}

function canFit(amounts: number[]): boolean {
  return new Set(amounts).size >= FEWEST_SIZES;
}

function usualThreshold(sorted: number[]): number {
  const above = Math.max(TAIL_CLAIMS, Math.round(TAIL_SHARE * sorted.length));
  const threshold = significant(sorted.at(-above - 1) ?? 0, 3);
  if (canFit(excessesOver(threshold, sorted))) return threshold;
  return canFit(sorted) ? 0 : sorted.at(-1)!;
}

function chosen<Fit extends { family: string }>(fits: Fit[], family: string | undefined, refuse: () => Error): Fit {
  const fit = family ? fits.find((candidate) => candidate.family === family) : fits[0];
  if (!fit) throw refuse();
  return fit;
}

function fitSeverity(name: string, sorted: number[], choice: LineChoice) {
  const threshold = choice.threshold ?? usualThreshold(sorted);
  const excesses = excessesOver(threshold, sorted);
  if (!canFit(excesses)) {
    if (choice.threshold === undefined && !choice.size) return { threshold, excesses, sizes: [] };
    const found = `${name} has ${counted(new Set(excesses).size, 'different size')} above ${threshold}`;
    throw new ScenarioError('threshold', `${found}, and a fit needs ${FEWEST_SIZES}; its largest is ${sorted.at(-1)}`);
  }
  const sizes = fitSizes(excesses).filter(
    ({ family, parameters }) => margins.schema.safeParse({ type: family, ...parameters }).success,
  );
  const size = chosen(sizes, choice.size, () => {
    const why = choice.size === 'pareto' ? 'their tail is too light' : "its parameters are outside a margin's range";
    return new ScenarioError('size', `${choice.size ?? 'each family'} fails on the claims of ${name}, as ${why}`);
  });
  return { threshold, excesses, sizes, size };
}

function fitLine(line: ClaimLine, days: number[] | undefined, period: Period, choice: LineChoice): LineFit {
  const { name, amounts } = line;
  const sorted = amounts.filter(Boolean).sort((a, b) => a - b);
  const yearly = period.years.map(() => 0);
  days?.forEach((day, row) => {
    if (amounts[row]) yearly[yearOf(day) - period.years[0].year]++;
  });
  const counts = fitCounts(
    yearly,
    period.years.map(({ share }) => (share * sorted.length) / period.length),
  );
  const count = chosen(counts, choice.count, () => {
    const need = "dates in three years or more, and counts that vary more than Poisson's";
    return new ScenarioError('count', `${name} has no negative binomial fit, which needs ${need}`);
  });
  return { ...line, sorted, yearly, counts, count, ...fitSeverity(name, sorted, choice) };
}

export function fitClaims(
  claims: Claims,
  options: ClaimsOptions = {},
  choiceFor: (line: string) => LineChoice = () => ({}),
): ClaimsFit {
  const { source } = claims;
  const period = periodOf(claims, options);
  const [start, end] = period.span ?? [];
  const isWithin = (_: number, row: number): boolean =>
    !claims.days || (claims.days[row] >= start! && claims.days[row] <= end!);
  const days = claims.days?.filter(isWithin);
  const dropped = [...claims.dropped];
  const outside = (claims.days?.length ?? 0) - (days?.length ?? 0);
  if (outside > 0) dropped.push({ source, what: counted(outside, 'row'), why: 'outside the period' });
  const lines = claims.lines.flatMap(({ name, amounts: all }) => {
    const amounts = all.filter(isWithin);
    if (amounts.some(Boolean)) return fitLine({ name, amounts }, days, period, choiceFor(name));
    dropped.push({ source, what: name, why: 'no claims in the period' });
    return [];
  });
  return { source, period, lines, dropped, notes: claims.notes };
}
