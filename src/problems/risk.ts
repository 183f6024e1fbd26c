import * as z from 'zod';
import { portfolioCopula, portfolioCopulaSchema, portfolioDriver } from '../copulas/portfolio.ts';
import { lhsdNotes } from '../copulas/source.ts';
import { margins } from '../margins/index.ts';
import { quantileOf } from '../margins/quantile.ts';
import { sum } from '../math/matrix.ts';
import { within } from '../pipeline/errors.ts';
import { about } from '../pipeline/fields.ts';
import { limits } from '../pipeline/limits.ts';
import { defineProblem, type Output } from '../pipeline/problem.ts';
import { cautions } from './risk/cautions.ts';
import { riskEvaluator, whyNoControl } from './risk/evaluator.ts';
import { measures } from './risk/measures.ts';
import { outcomesOf } from './risk/pilot.ts';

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
  },
  setUp(given) {
    const risks = given.margins.map((parameters, i) => {
      const margin = within(`margins[${i}]`, () => margins.setUp(parameters));
      return { ...margin, type: parameters.type, at: quantileOf(parameters.type, margin) };
    });
    const names = given.margins.map(({ name }, i) => name || `risk ${i + 1}`);
    const copula = within('copula', () => portfolioCopula(given.copula, names));
    const asked = given.measures.flatMap((measure) => measures.setUp(measure, names));
    const sizes = risks.map(({ at }) => Math.max(Math.abs(at(-1)), Math.abs(at(1))));
    const outputs = asked.map((measure): Output => {
      const { name, tail, moments } = measure;
      const { infiniteVariance, skewness, notes } = cautions(measure, risks);
      // A probability's error is set by the points' cells of 2^-32, and the others' by the size of the losses.
      const probability = moments === 'none' && !tail;
      const size = typeof moments === 'number' ? sizes[moments] : sum(sizes);
      return {
        name,
        tail,
        ...(probability ? { resolution: 2 ** -32 } : { magnitude: size }),
        infiniteVariance,
        skewness,
        notes: (samples, settings) => [...notes(samples, settings), ...lhsdNotes([copula], settings)],
      };
    });
    const driver = portfolioDriver(copula, {
      steps: 1,
      direction: () => risks.map(({ at }) => at(2.5) - at(0)),
      outcomesOf: (pilot) => outcomesOf(asked, pilot),
    });
    return {
      driver: { ...driver, tailDecides: true },
      outputs,
      whyNoControl: (control) => whyNoControl(risks, control),
      evaluator: ({ control }) => riskEvaluator(risks, asked, !!control),
    };
  },
});
