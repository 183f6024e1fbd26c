import * as z from 'zod';
import { portfolioCopula, portfolioCopulaSchema, portfolioDriver } from '../copulas/portfolio.ts';
import { margins, setUpLoss } from '../margins/index.ts';
import { riskNames } from '../margins/names.ts';
import type { Steps } from '../math/pace.ts';
import { within } from '../pipeline/errors.ts';
import { about } from '../pipeline/fields.ts';
import { limits } from '../pipeline/limits.ts';
import { defineProblem, type Output } from '../pipeline/problem.ts';
import { riskEvaluator, whyNoControl } from './risk/evaluator.ts';
import { measures } from './risk/measures.ts';
import { outputOf } from './risk/outputs.ts';
import { outcomesOf } from './risk/pilot.ts';
import { knownViews } from './risk/views.ts';

/** Measures of the undiscounted sum of losses with given margins and a copula. */
export const risk = defineProblem({
  type: 'risk',
  title: 'Portfolio risk',
  description: 'Value at risk, expected shortfall and other measures of a sum of dependent losses.',
  parameters: {
    margins: z
      .array(margins.schema)
      .min(1)
      .max(limits.assets)
      .meta(
        about('Risks', {
          description: 'The law of each loss on its own.',
          initial: [{ type: 'lognormal' }, { type: 'lognormal' }],
        }),
      ),
    copula: portfolioCopulaSchema
      .prefault({ type: 'independent' })
      .meta(about('Copula', { description: 'How the losses depend on one another.' })),
    measures: z
      .array(measures.schema)
      .min(1)
      .max(limits.strikes)
      .meta(about('Measures', { description: 'What to estimate of the total loss.' })),
    grossCededNet: z
      .boolean()
      .optional()
      .meta(
        about('Gross, ceded and net', {
          description: 'Gives every measure before, in and after the treaties.',
          folded: false,
        }),
      ),
  },
  setUp(given, purpose) {
    const names = riskNames(given.margins);
    const { views, notes } = given.grossCededNet ? knownViews(given.margins, names) : { views: [undefined], notes: [] };
    const portfolios = views.map((view) => {
      const risks = given.margins.map((margin, i) => within(`margins[${i}]`, () => setUpLoss(margin, view, purpose)));
      const asked = given.measures
        .flatMap((measure) => measures.setUp(measure, { risks, names, pooled: risks.some(({ hasAtoms }) => hasAtoms) }))
        .map((measure) => (view ? { ...measure, name: `${measure.name}, ${view}` } : measure));
      return { view, risks, asked };
    });
    const copula = within('copula', () => portfolioCopula(given.copula, names));
    const outputs = portfolios[0].asked.flatMap((_, at) =>
      portfolios.map(({ view, risks, asked }): Output => {
        const output = outputOf(asked[at], risks, copula);
        return { ...output, view, notes: (samples, settings) => [...output.notes!(samples, settings), ...notes] };
      }),
    );
    const driver = portfolioDriver(copula, {
      steps: 1,
      // How far each risk rises into its tail. One that is still flat there, as a rare default is, is read further out.
      direction: () => portfolios[0].risks.map(({ at, mean }) => at(2.5) - at(0) || at(5) - mean),
      outcomesOf: (pilot) =>
        outcomesOf(
          portfolios.map(({ asked }) => asked),
          pilot,
        ),
    });
    const skipped = portfolios.flatMap(({ view, risks }) =>
      risks.flatMap(({ margin }, i) => (margin.skippedWork ? { work: margin.skippedWork, view, i } : [])),
    );
    function* skippedWork(): Steps<void> {
      for (const { work, view, i } of skipped) {
        yield* work();
        yield;
        setUpLoss(given.margins[i], view);
      }
    }
    return {
      ...(skipped.length > 0 && { skippedWork }),
      driver: { ...driver, tailDecides: true },
      outputs,
      whyNoControl: (control) => portfolios.map(({ risks }) => whyNoControl(risks, control)).find(Boolean),
      evaluator({ control, view }) {
        const { risks, asked } = portfolios.find((portfolio) => portfolio.view === view)!;
        return riskEvaluator(risks, asked, !!control);
      },
    };
  },
});
