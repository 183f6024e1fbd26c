import type { Result } from '../../engine/results/result.ts';
import type { Scenario } from '../../scenario/schema.ts';

/** The opening run should take about this long, so that its estimates are good and a slider still answers at once. */
const SECONDS = 1;
/** A smaller gain is not worth a second run. */
const FACTOR = { least: 4, most: 64 };

/**
 * The opening preset's sizes suit a software adapter. This gives larger ones, if its result shows that there is time
 * for them.
 */
export function enlarged(scenario: Scenario, { rows }: Result): Scenario | undefined {
  const spent = rows.reduce((total, { seconds }) => total + seconds, 0);
  const factor = Math.min(2 ** Math.floor(Math.log2(SECONDS / spent)), FACTOR.most);
  if (factor < FACTOR.least) return undefined;
  return { ...scenario, samples: [scenario.samples!].flat().map((samples) => factor * samples) };
}
