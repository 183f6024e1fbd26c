/** What a table can show of a run, and how each is judged. */
import type { Row } from '../engine/results/result.ts';
import type { Figure } from './kind.ts';
import type { Reference } from './references.ts';
import { deviationOf, estimateMatches, halfWidthAt, printedEstimateMatches, spreadMatches } from './verdicts.ts';

const unlessNull = (value: number | null, change: (value: number) => number): number | null =>
  value === null ? null : change(value);

interface Definition {
  heading: string;
  of(row: Row): number | null;
  /** It goes as this power of the deviation of the replicates. */
  power?: number;
}

export const QUANTITIES = {
  estimate: { heading: 'Estimate', of: (row) => row.estimate },
  deviation: { heading: 'Deviation', of: deviationOf, power: 1 },
  variance: { heading: 'Variance', of: (row) => unlessNull(deviationOf(row), (deviation) => deviation ** 2), power: 2 },
  halfWidth: { heading: 'Half-width', of: (row) => unlessNull(row.high, (high) => high - row.estimate), power: 1 },
  deviationRatio: { heading: 'Deviation ratio', of: (row) => unlessNull(row.varianceRatio, Math.sqrt), power: -1 },
  varianceRatio: { heading: 'Variance ratio', of: (row) => row.varianceRatio, power: -2 },
  minutes: { heading: 'Minutes', of: (row) => row.seconds / 60 },
} satisfies Record<string, Definition>;

export type Quantity = keyof typeof QUANTITIES;
export const quantities = Object.keys(QUANTITIES) as [Quantity, ...Quantity[]];

/** What is known of the figures that a line is held against. */
export interface Standards {
  /** Behind the printed figures. */
  replicates: number;
  referenceReplicates: number;
  /** Of the estimate. */
  reference?: Reference;
  /** The line's deviation, as printed. */
  deviation?: Figure;
  /** The quantities whose references ours may beat. */
  bounded?: string[];
}

/** Our part of a figure, with its verdicts. */
export function measured(quantity: Quantity, row: Row, stated: Figure, standards: Standards): Figure {
  const { replicates, referenceReplicates, reference, deviation, bounded } = standards;
  const { of, power }: Definition = QUANTITIES[quantity];
  const ours = of(row);
  if (quantity === 'estimate') {
    const sound = deviation && measured('deviation', row, deviation, standards).matchesPaper;
    return {
      ours,
      error: row.standardError,
      matchesPaper: printedEstimateMatches(row, stated.printed, replicates, sound ? deviation.printed : undefined),
      matchesReference: reference && estimateMatches(row, reference.value, reference.error),
    };
  }
  if (power === undefined) return { ours };
  const spread = { row, power, ours: quantity === 'halfWidth' ? halfWidthAt(row, replicates) : ours };
  const bound = bounded?.includes(quantity);
  return {
    ours,
    matchesPaper: spreadMatches(spread, { value: stated.printed, replicates }),
    matchesReference: spreadMatches(spread, { value: stated.reference, replicates: referenceReplicates, bound }),
  };
}
