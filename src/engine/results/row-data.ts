import type { Estimate } from '../../estimators/interval.ts';
import type { Boundary } from '../../pipeline/exercise.ts';
import type { Settings } from '../../pipeline/method.ts';
import { messageOf, type Note, type Warning } from '../../pipeline/notes.ts';
import type { LastStratum } from '../../pipeline/problem.ts';

/** All that a row of the result is made from. It is plain data, so shards can carry it. */
export interface RowData {
  method: string;
  methodIndex: number;
  settings: Settings;
  output: string;
  samples: number;
  seconds: number;
  /** They hold the messages of the warnings too. */
  notes: string[];
  warnings: Warning[];
  estimates: Estimate[];
  /** How skewed the problem says that the replicates may be. */
  skewness: number;
  /** A stored shard may lack it, and then merges to the interval that it was written for. */
  lastStratum?: LastStratum;
  boundary?: Boundary;
  /** False for unrandomized points and for infinite variances. */
  hasInterval: boolean;
  /** Its hits are losses beyond a quantile, which the problem's own notes speak of. */
  isTail: boolean;
  /** Where the variance of a plain sample comes from: these samples, a plain run, or nowhere. */
  plainVariance: 'own' | number | null;
}

/** A row as its method gives it, before it has that method's place in the scenario. */
export type MethodRow = Omit<RowData, 'methodIndex'>;

/** The two fields of a row that has these notes after any `earlier` ones. */
export function withNotes(
  notes: Note[],
  earlier?: Pick<RowData, 'notes' | 'warnings'>,
): Pick<RowData, 'notes' | 'warnings'> {
  return {
    notes: [...(earlier?.notes ?? []), ...notes.map(messageOf)],
    warnings: [...(earlier?.warnings ?? []), ...notes.filter((note) => typeof note !== 'string')],
  };
}
