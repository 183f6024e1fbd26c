/**
 * Merton's (1976) jumps, on any model with Brownian factors. They are independent of it, so all those between two
 * fixings are drawn together, and exactly. One more factor for each asset gives both their number and their sum.
 */
import * as z from 'zod';
import type { ShaderPart } from '../../compiler/shader-part.ts';
import { complex, expm1, plus, scaled, times as product, type Complex } from '../../math/complex.ts';
import { withIndependent } from '../../math/matrix.ts';
import { significant } from '../../math/significant.ts';
import { ScenarioError } from '../../pipeline/errors.ts';
import { about, fields } from '../../pipeline/fields.ts';
import { placeOfTime } from '../market/dates.ts';
import { TermStructure } from '../market/term-structure.ts';
import type { BrownianFactors, Model, ModelContext } from './model.ts';

export const jumpsField = fields({
  intensity: z
    .number()
    .min(0)
    .max(1000)
    .meta(about('Intensity', { description: 'The mean number of jumps a year.', slider: [0, 5, 0.05], initial: 0.5 })),
  mean: z
    .number()
    .min(-10)
    .max(2)
    .meta(about('Jump mean', { description: "The mean of a jump's logarithm.", slider: [-1, 1, 0.01], initial: -0.1 })),
  deviation: z
    .number()
    .min(0)
    .max(2)
    .meta(
      about('Jump deviation', {
        description: "The deviation of a jump's logarithm.",
        slider: [0, 1, 0.01],
        initial: 0.15,
      }),
    ),
})
  .optional()
  .meta(about('Jumps', { description: 'Sudden moves at random times. The drift makes up for their mean.' }));

export type Jumps = NonNullable<z.output<typeof jumpsField>>;

const NO_JUMPS: Jumps = { intensity: 0, mean: 0, deviation: 0 };
/** The most jumps that are expected between two fixings. A path counts them one by one. */
const MOST_EXPECTED = 500;
/** No coordinate reaches a smaller chance. */
const NEGLIGIBLE = 1e-18;

/** The drift that keeps an asset's forward. */
export function jumpDrift({ intensity, mean, deviation }: Jumps = NO_JUMPS): TermStructure {
  return new TermStructure([-intensity * Math.expm1(mean + deviation ** 2 / 2)]);
}

/** What a year of jumps, with that drift, adds to the logarithm of a price's moment of this power. */
export function jumpGrowth(power: Complex, { intensity, mean, deviation }: Jumps = NO_JUMPS): Complex {
  const ofOne = product(power, plus(complex(mean), power, deviation ** 2 / 2));
  return scaled(plus(expm1(ofOne), power, -Math.expm1(mean + deviation ** 2 / 2)), intensity);
}

/** The chances of more than 0, 1, 2, ... events, down to a last one of 0. */
function poissonTails(expected: number): number[] {
  const chances = [Math.exp(-expected)];
  for (let count = 1; count <= expected || chances[count - 1] > NEGLIGIBLE; count++)
    chances.push((chances[count - 1] * expected) / count);
  const tails = [0];
  for (const chance of chances.slice(1).reverse()) tails.push(tails.at(-1)! + chance);
  return tails.reverse();
}

function jumpsPart(jumps: Jumps[], times: Float64Array, fixings: Float64Array, firstFactor: number): ShaderPart {
  const jumpScale = new Float64Array(times.length);
  const jumpTailsStart = new Uint32Array(times.length * jumps.length);
  const [starts, jumpTails] = [new Map<number, number>(), [] as number[]];
  fixings.forEach((fixing, at) => {
    const [step, length] = [placeOfTime(times, fixing), fixing - (fixings[at - 1] ?? 0)];
    jumpScale[step] = 1 / Math.sqrt(length);
    jumps.forEach(({ intensity }, asset) => {
      // Equal steps differ in their last bits, and should share their chances.
      const expected = significant(intensity * length, 11);
      if (!starts.has(expected)) {
        starts.set(expected, jumpTails.length);
        jumpTails.push(...poissonTails(expected));
      }
      jumpTailsStart[step * jumps.length + asset] = starts.get(expected)!;
    });
  });
  return {
    files: ['problems/models/jumps'],
    constants: { JUMPS: true, FIRST_JUMP_FACTOR: firstFactor },
    // A higher factor gives more jumps, and larger ones in the direction of their mean. That suits even points.
    vectors: {
      jumpMean: jumps.map(({ mean }) => mean),
      jumpDeviation: jumps.map(({ mean, deviation }) => (mean < 0 ? -deviation : deviation)),
    },
    tables: { jumpScale, jumpTailsStart, jumpTails },
    carried: { jumpLevel: jumps.length, lastJumpLevel: jumps.length, jumped: jumps.length },
  };
}

/** The model with its assets' jumps, if any has some. Its own drift must include `jumpDrift`. */
export function withJumps(
  model: Model & { driver: BrownianFactors },
  assets: { jumps?: Jumps }[],
  context: ModelContext,
): Model {
  if (!assets.some(({ jumps }) => jumps)) return model;
  const { driver, times, typicalVolatilities, roughIn = [] } = model;
  // A payoff that is watched must see each jump when it comes.
  const fixings = context.watch ? times : context.fixings;
  const jumps = assets.map((asset) => asset.jumps ?? NO_JUMPS);
  const longest = fixings.reduce((most, fixing, at) => Math.max(most, fixing - (fixings[at - 1] ?? 0)), 0);
  const busy = jumps.findIndex(({ intensity }) => intensity * longest > MOST_EXPECTED);
  if (busy >= 0) {
    const reason = `${significant(jumps[busy].intensity * longest, 4)} jumps are expected between two fixings`;
    throw new ScenarioError(
      `assets[${busy}].jumps.intensity`,
      `${reason}; the limit is ${MOST_EXPECTED}, so add fixings`,
    );
  }
  const scales = jumps.map(({ intensity, mean, deviation }) => Math.sqrt(intensity) * Math.hypot(mean, deviation));
  return {
    ...model,
    driver: {
      ...driver,
      factor: withIndependent(driver.factor, assets.length),
      scales: Float64Array.of(...driver.scales, ...scales),
    },
    lognormal: false,
    leap: Math.max(
      ...jumps.map(
        ({ intensity, mean, deviation }) =>
          intensity && Math.expm1(Math.abs(Math.max(mean, -Math.LN2)) + deviation) / 2,
      ),
    ),
    typicalVolatilities: typicalVolatilities.map((own, asset) => Math.hypot(own, scales[asset])),
    // Time changes the number of jumps.
    roughIn: [...roughIn, 'time'],
    shader: () => [...model.shader(), jumpsPart(jumps, times, fixings, driver.scales.length)],
  };
}
