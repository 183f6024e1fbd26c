import type { Row } from '../../engine/results/result.ts';
import { counted } from '../../io/counted.ts';
import { formatToError, formatWithError } from '../../io/export/numbers.ts';
import { rounded } from '../kit/number-text.ts';
import { halfWidth } from './comparison.ts';

export function estimateText(row: Row): string {
  return formatWithError(row.estimate, halfWidth(row));
}

export function intervalText(row: Row): string {
  const error = halfWidth(row);
  return error === null ? 'none' : `${formatToError(row.low!, error)} to ${formatToError(row.high!, error)}`;
}

/** A ratio of variances, which is itself known to no more than two digits. */
export function ratioText(ratio: number | null): string {
  return ratio === null ? '–' : `${rounded(ratio, 2)}×`;
}

export function changeText(row: Row, pinned: Row): string {
  const change = row.estimate - pinned.estimate;
  const text = formatToError(Math.abs(change), Math.max(halfWidth(row) ?? 0, halfWidth(pinned) ?? 0));
  return Number(text) === 0 ? text : `${change < 0 ? '−' : '+'}${text}`;
}

export function sizeText({ samples, replicates }: Row): string {
  return `${counted(samples, 'sample')} × ${counted(replicates, 'replicate')}`;
}
