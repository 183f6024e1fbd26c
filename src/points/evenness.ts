import type { Settings } from '../pipeline/method.ts';
import { pointSets } from './index.ts';

/** A method's points are spread evenly over the whole cube. */
export function isLowDiscrepancy({ points }: Settings): boolean {
  return pointSets[points].evenOver === 'cube';
}

/** A method spreads its first coordinate evenly, by its points or by strata. */
export function isFirstAxisEven({ points, stratify }: Settings): boolean {
  return Boolean(stratify) || pointSets[points].evenOver !== 'nowhere';
}
