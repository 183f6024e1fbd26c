import type { ShaderPart } from '../../compiler/shader-part.ts';
import { finished, type Steps } from '../../math/pace.ts';
import { memoized, Recent } from '../../math/recent.ts';
import { stepDeviations } from '../../paths/construction.ts';
import { correlationFactor } from '../../pipeline/correlation.ts';
import { within } from '../../pipeline/errors.ts';
import { correlationField } from '../../pipeline/fields.ts';
import { placeOfTime, withTimesBetween } from '../market/dates.ts';
import { assetsField, rateField } from '../market/fields.ts';
import { overSteps, quantoPart } from '../market/market.ts';
import { TermStructure } from '../market/term-structure.ts';
import { fitSmiles, followerOf, moneyVolatility, type FittedSlice, type Follower } from '../smile/fit.ts';
import { movesNote } from '../smile/moves.ts';
import { steepnessOf, type Smile } from '../smile/slice.ts';
import { cubicOf, PIECES } from '../smile/spline.ts';
import { smilesOf, surfaceField, surfaceInputs } from '../smile/surface.ts';
import { defineModel, type Model } from './model.ts';
import { stepsPerYearField, timeGrid } from './time-grid.ts';

/**
 * A smile's shape grows with the root of its time, so the steps are short enough for `toExpiry` of them to reach the
 * next expiry. Vega needs more, because moving one quote bends the volatility sharply. A slice also takes
 * `forSteepness` times the square of its steepness, up to `most`.
 */
const USUAL_STEPS = { toExpiry: 16, toExpiryWithVega: 64, forSteepness: 6, most: 512 };

/** What the kernel needs of a fit. */
type Splines = Pick<FittedSlice, 'logs' | 'width'>[];

/** An asset's fit, and the splines of smiles that are near its own. `key` holds all that they follow from. */
interface Fit {
  key: string;
  slices: FittedSlice[];
  follower(): Steps<Follower>;
  follow(smiles: Smile[]): Splines;
}

type LocalModel = Model & { fitOf(asset: number): Fit };

/** A run sets its model up many times over, and a Greek once for each quote. */
const recentFits = new Recent<Fit>(128);
const MOST_FOLLOWED = 4096;

function* fitOf(smiles: Smile[], quoted?: Fit): Steps<Fit> {
  const own = JSON.stringify(smiles);
  if (own === quoted?.key) return quoted;
  const key = own + (quoted?.key ?? '');
  return yield* recentFits.getInSteps(key, function* () {
    const slices = yield* fitSmiles(smiles, quoted?.slices);
    const [kept, followed] = [new Recent<Follower>(1), new Recent<Splines>(MOST_FOLLOWED)];
    const follower = (): Steps<Follower> => kept.getInSteps('', () => followerOf(slices));
    const follow = (moved: Smile[]): Splines =>
      followed.get(changesOf(smiles, moved), () =>
        finished(follower())(moved).map(({ logs, width }) => ({ logs, width })),
      );
    return { key, slices, follower, follow };
  });
}

/** The smiles that differ from some others, as text. */
function changesOf(smiles: Smile[], moved: Smile[]): string {
  return moved
    .map((smile) => JSON.stringify(smile))
    .filter((text, at) => text !== JSON.stringify(smiles[at]))
    .join();
}

/** The steps a year in which a path can follow a slice's volatility. */
function stepsForSteepness(slice: FittedSlice): number {
  const steepest = Math.max(...steepnessOf(slice, slice.logs).map(({ error }) => error ** 2));
  return Math.min(USUAL_STEPS.forSteepness * steepest, USUAL_STEPS.most) / (slice.time - slice.startTime);
}

/** After its last expiry, an asset keeps that one's local volatility. */
function sliceAt(smiles: Smile[], time: number): number {
  return Math.min(
    placeOfTime(
      smiles.map((smile) => smile.time),
      time,
    ),
    smiles.length - 1,
  );
}

function splinePart(splines: Splines[], smiles: Smile[][], times: Float64Array): ShaderPart {
  const assets = [...splines.keys()];
  const slices = overSteps(times, assets, (asset, _, end) => sliceAt(smiles[asset], end));
  const localCubics = new Float64Array(4 * PIECES * assets.length * Math.max(...splines.map(({ length }) => length)));
  splines.forEach((own, asset) =>
    own.forEach(({ logs }, slice) => {
      const coefficients = logs.map(Math.exp);
      for (let piece = 0; piece < PIECES; piece++)
        localCubics.set(cubicOf(coefficients, piece), 4 * ((slice * PIECES + piece) * assets.length + asset));
    }),
  );
  return {
    files: ['problems/models/local-volatility'],
    constants: { LOCAL_PIECES: PIECES },
    tables: {
      localFirstPiece: Uint32Array.from(slices, (slice) => slice * PIECES),
      localInverseWidth: slices.map((slice, at) => 1 / splines[at % assets.length][slice].width),
      localStep: stepDeviations(times).map((deviation) => deviation ** 2),
    },
    quads: { localCubics },
    carried: { localLevel: assets.length },
  };
}

/** The forward volatility at the money, roughly. */
function moneyCurve(smiles: Smile[]): TermStructure {
  const totals = smiles.map((smile) => moneyVolatility(smile) ** 2 * smile.time);
  const values = smiles.map((smile, at) => {
    const variance = (totals[at] - (totals[at - 1] ?? 0)) / (smile.time - (smiles[at - 1]?.time ?? 0));
    return Math.sqrt(Math.max(variance, moneyVolatility(smile) ** 2 / 16));
  });
  return new TermStructure(values, smiles.map(({ time }) => time).slice(0, -1));
}

/** Dupire's (1994) model: the volatility is a function of time and price, fitted so that it gives the quoted options. */
export const localVolatility = defineModel({
  type: 'local-volatility',
  title: 'Local volatility',
  description: 'Each volatility depends on time and price, so that the quoted options get their prices.',
  parameters: {
    rate: rateField,
    assets: assetsField({ surface: surfaceField }),
    correlation: correlationField.default(0),
    stepsPerYear: stepsPerYearField,
  },
  setUp({ assets, correlation, stepsPerYear }, context): LocalModel {
    const { market, fixings } = context;
    const { quoted, near } = context as { quoted?: LocalModel; near?: LocalModel };
    const maturity = fixings[fixings.length - 1];
    // Expiries are fitted in their order, so those after the one that reaches maturity play no part.
    const smiles = assets
      .map(({ surface }, asset) => within(`assets[${asset}].surface`, () => smilesOf(surface, market, asset)))
      .map((own) => own.slice(0, sliceAt(own, maturity) + 1));
    const fits = memoized((asset) => finished(fitOf(smiles[asset], quoted?.fitOf(asset))));
    const steepSteps = memoized((asset) => fits(asset).slices.map(stepsForSteepness));
    const curves = smiles.map(moneyCurve);
    const expiries = [
      ...withTimesBetween(
        [maturity],
        smiles.flat().map(({ time }) => time),
      ),
    ];
    const { times, grid } = timeGrid(
      {
        ends: withTimesBetween(
          fixings,
          curves.flatMap(({ knots }) => knots),
        ),
        stepsPerYear,
        usualSteps: (end) =>
          Math.max(
            (context.withVega ? USUAL_STEPS.toExpiryWithVega : USUAL_STEPS.toExpiry) /
              expiries[placeOfTime(expiries, end)],
            ...(context.checksOnly ? [] : smiles.map((own, asset) => steepSteps(asset)[sliceAt(own, end)])),
          ),
        factors: assets.length,
      },
      context,
    );
    const noteOf = memoized((asset) => {
      const { surface } = assets[asset];
      return movesNote(surface, smiles[asset], fits(asset).slices, asset);
    });
    const typicalVolatilities = curves.map((curve) => Math.sqrt(curve.times(curve).integral(maturity) / maturity));
    return {
      times,
      grid,
      driver: {
        kind: 'brownian',
        reads: 'increments',
        factor: correlationFactor(correlation, assets.length),
        scales: Float64Array.from(typicalVolatilities),
      },
      volatilities: overSteps(times, curves, (curve, _, end) => curve.before(end)),
      typicalVolatilities,
      inputs: assets.flatMap(({ surface }, asset) => surfaceInputs(surface, asset)),
      notes: () => assets.map((_, asset) => noteOf(asset)),
      fitOf: fits,
      *skippedWork() {
        for (const own of smiles) yield* fitOf(own);
      },
      *prepareSlopes() {
        for (const [asset, own] of smiles.entries()) yield* (yield* fitOf(own, quoted?.fitOf(asset))).follower();
      },
      shader() {
        const splines = smiles.map((own, asset) => near?.fitOf(asset).follow(own) ?? fits(asset).slices);
        const noDrifts = assets.map(() => new TermStructure([0]));
        return [market.shader(times, noDrifts), quantoPart(market, times), splinePart(splines, smiles, times)];
      },
    };
  },
});
