import * as z from 'zod';
import { powersMod } from '../math/modular.ts';
import { finished } from '../math/pace.ts';
import { greatestCommonDivisor } from '../math/primes.ts';
import { about } from '../pipeline/fields.ts';
import type { Settings } from '../pipeline/method.ts';
import { defineProblem } from '../pipeline/problem.ts';
import { defaultKorobovGenerator, defaultVector } from '../points/lattice-defaults.ts';
import { latticeVariance, plainVariance, type Bilinear } from './bilinear-variance.ts';

function exactVariance(f: Bilinear, n: number, settings: Settings): number | null {
  const { points, randomize, generator, vector } = settings;
  const altered = [
    'tent',
    'antithetic',
    'lhsd',
    'blockSize',
    'blockSizes',
    'padAfter',
    'stratify',
    'importance',
  ] as const;
  if (altered.some((field) => settings[field])) return null;
  if (points === 'random') return plainVariance(f) / n;
  if (randomize !== 'shift' || (points !== 'korobov' && points !== 'lattice')) return null;
  const components =
    points === 'korobov'
      ? Array.from(powersMod(generator ?? finished(defaultKorobovGenerator(n, f.dimensions)), f.dimensions, n))
      : (vector ?? finished(defaultVector(n, f.dimensions))).slice(0, f.dimensions);
  if (components.some((component) => greatestCommonDivisor(component, n) > 1)) return null;
  return latticeVariance(f, n, components);
}

/** Notes are asked for at every progress report, so each is worked out once. */
function varianceNotes(f: Bilinear): (samples: number, settings: Settings) => string[] {
  const known = new Map<string, number | null>();
  return (samples, settings) => {
    const key = JSON.stringify([samples, settings]);
    if (!known.has(key)) known.set(key, exactVariance(f, samples, settings));
    const variance = known.get(key) ?? null;
    if (variance === null) return [];
    const deviation = Math.sqrt(variance).toPrecision(4);
    return [`The exact variance of one replicate is ${variance.toExponential(4)}: a deviation of ${deviation}.`];
  };
}

/** Taniguchi's (2013) function of linear terms and of products of nearby coordinates; see `Bilinear`. */
export const bilinear = defineProblem({
  type: 'bilinear',
  title: 'Bilinear function',
  description: 'Linear terms and products of nearby coordinates. Its variance on a shifted lattice is known exactly.',
  parameters: {
    dimensions: z
      .int()
      .min(1)
      .max(2000)
      .default(30)
      .meta(about('Dimensions', { description: 'The number of coordinates.', slider: [2, 200, 1] })),
    lags: z
      .int()
      .min(1)
      .max(128)
      .default(8)
      .meta(
        about('Lags', {
          description: 'Two coordinates interact if they lie within a run of this many.',
          slider: [1, 32, 1],
        }),
      ),
    linear: z
      .number()
      .min(-1e6)
      .max(1e6)
      .default(1)
      .meta(
        about('Linear coefficient', {
          description: 'The coefficient c of the first coordinate.',
          slider: [0, 10, 0.1],
        }),
      ),
    interaction: z
      .number()
      .min(-1e4)
      .max(1e4)
      .default(1)
      .meta(
        about('Interaction', { description: 'α: the first product has the coefficient α c.', slider: [0, 10, 0.05] }),
      ),
    ratio: z
      .number()
      .min(-1)
      .max(1)
      .default(1)
      .meta(
        about('Ratio', {
          description: 'Coefficients shrink by this factor from one dimension to the next; 1 keeps them constant.',
          slider: [0, 1, 0.005],
        }),
      ),
  },
  setUp(f) {
    const { dimensions, linear, interaction, ratio } = f;
    const reach = Math.min(f.lags, dimensions) - 1;
    // In steps, so that most changes of `lags` keep the shader.
    const ring = reach < 8 ? 8 : reach < 32 ? 32 : 128;
    // powers[i + 1] is ratio^i. The first coordinate has no earlier partner, so powers[0] only ever multiplies zero.
    const powers = Float64Array.from({ length: dimensions + 1 }, (_, i) => (i ? ratio ** (i - 1) : 0));
    const magnitude = powers.reduce(
      (total, power) => total + Math.abs(power) / 2 + (Math.abs(interaction) * reach * power ** 2) / 4,
      0,
    );
    return {
      driver: { kind: 'independent', steps: dimensions, width: 1, margin: 'uniform' },
      outputs: [{ name: 'mean', magnitude: Math.abs(linear) * magnitude, notes: varianceNotes(f) }],
      evaluator: () => ({
        shader: () => [
          {
            files: ['problems/bilinear'],
            constants: { BILINEAR_RING: ring },
            scalars: { bilinearLinear: linear, bilinearInteraction: interaction },
            integers: { bilinearReach: reach },
            tables: { bilinearPower: powers },
            carried: { bilinearSums: 2, bilinearRecent: ring },
          },
        ],
      }),
    };
  },
});
