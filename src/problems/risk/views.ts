/** Which of gross, ceded and net a portfolio has. The page's main thread loads this. */
import { unknownView } from '../../margins/compound/unknown-view.ts';
import type { MarginParameters } from '../../margins/index.ts';
import type { View } from '../../pipeline/problem.ts';

const VIEWS = ['gross', 'ceded', 'net'] as const;

/** The notes say why any is left out. */
export function knownViews(margins: MarginParameters[], names: string[]): { views: View[]; notes: string[] } {
  const unknown = margins.map((margin) => margin.type === 'compound' && unknownView(margin));
  return {
    views: VIEWS.filter((view) => !unknown.includes(view)),
    notes: VIEWS.filter((view) => unknown.includes(view)).map(
      (view) =>
        `There are no ${view} rows: ${names[unknown.indexOf(view)]} has treaties on both its claims and its total, and their joint law is not computed.`,
    ),
  };
}
