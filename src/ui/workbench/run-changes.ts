import { differences } from '../form/differences.ts';
import type { Schema } from '../form/schema.ts';
import type { Run } from './runner.ts';

const MOST_LISTED = 3;

/** What has changed from an earlier run to the one on show, in a line. */
export function changesBetween(schema: Schema, earlier: Run, current: Run): string {
  if (earlier.started === current.started) return 'This is the run on show.';
  const [from, to] = [earlier, current].map(({ result }) => result);
  // Of two kinds of problem, the methods and sizes are beside the point.
  const keys = from.scenario.problem.type === to.scenario.problem.type ? undefined : ['problem'];
  const changes = differences(schema, from.scenario, to.scenario, keys);
  if (from.adapter !== to.adapter) changes.push(`Computed on ${from.adapter} → ${to.adapter}`);
  const more = changes.length > MOST_LISTED ? `; and ${changes.length - MOST_LISTED} more` : '';
  return changes.length === 0 ? 'The inputs are the same.' : `${changes.slice(0, MOST_LISTED).join('; ')}${more}.`;
}
