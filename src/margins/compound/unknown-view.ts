import type { View } from '../../pipeline/problem.ts';
import type { TermFields } from '../terms.ts';

/**
 * The view of a compound line that cannot be computed, if any. With treaties on both its claims and its total, one view
 * is the sum of two dependent totals, and their joint law is not known.
 */
export function unknownView({ size, layer, quotaShare }: TermFields & { size: TermFields }): View | undefined {
  if (size.layer && !size.layer.net) return layer || quotaShare ? 'net' : undefined;
  return layer && (size.layer || size.quotaShare) ? 'ceded' : undefined;
}
