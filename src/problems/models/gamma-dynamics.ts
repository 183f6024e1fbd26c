/** How variance gamma prices move, given the scores of their up-moves and down-moves. */
import { curvePart } from '../../margins/curve-part.ts';
import { gammaExcessCurve } from '../../margins/gamma-quantile.ts';
import { curveAt, type Curve } from '../../math/curve.ts';
import { significant } from '../../math/significant.ts';
import { ScenarioError } from '../../pipeline/errors.ts';
import type { ShaderPart } from '../../compiler/shader-part.ts';

/** Each distinct gamma shape, a step over an asset's nu, needs a fitted quantile. */
const MOST_SHAPES = 4096;
/** The quantiles that are worth listing anew for each job. */
const MOST_LISTED = 2 ** 17;

type Asset = Record<'theta' | 'sigma' | 'nu', number>;

/** log E exp(power X) over a year is -log(1 - growthLoad) / nu, which is finite for a load below 1. */
export function growthLoad({ theta, sigma, nu }: Asset, power: number): number {
  return nu * (power * theta + (power * sigma) ** 2 / 2);
}

/** The distinct shapes, and for each step and asset the index of its own. */
interface Shapes {
  shapes: number[];
  index: Uint32Array;
}

export function gammaShapes(assets: Asset[], times: Float64Array): Shapes {
  const known = new Map<number, number>();
  const index = new Uint32Array(times.length * assets.length);
  times.forEach((time, step) => {
    // Equal steps differ in their last bits, and should share a quantile.
    const length = significant(time - (times[step - 1] ?? 0), 10);
    assets.forEach(({ nu }, asset) => {
      if (!known.has(length / nu)) known.set(length / nu, known.size);
      index[step * assets.length + asset] = known.get(length / nu)!;
    });
    if (known.size > MOST_SHAPES) {
      const reason = `their values of nu and the lengths of the steps make over ${MOST_SHAPES} different gamma laws`;
      throw new ScenarioError('assets', `${reason}; use fewer different step lengths`);
    }
  });
  return { shapes: [...known.keys()], index };
}

/** Defines `fn gammaQuantile(shape: u32, column: u32) -> f32`: by rank from a list where that is short, else by score. */
function quantilePart(curves: Curve[], rankQuantiles?: Float64Array): ShaderPart {
  const define = (value: string): string => `fn gammaQuantile(shape: u32, column: u32) -> f32 { return ${value}; }`;
  if (!rankQuantiles || curves.length * rankQuantiles.length > MOST_LISTED) {
    return { ...curvePart('gammaCurve', curves), code: define('gammaCurveAt(shape, row[column])') };
  }
  const list = new Float64Array(curves.length * rankQuantiles.length);
  curves.forEach((curve, shape) =>
    list.set(
      rankQuantiles.map((score) => curveAt(curve, score)),
      shape * rankQuantiles.length,
    ),
  );
  return { tables: { gammaList: list }, code: define('gammaList(shape * sampleCount + rowRanks[column])') };
}

/** Both gamma processes are taken less their means, which the drift puts back, so a small nu does not cancel. */
export function gammaDrift(asset: Asset): number {
  return Math.log1p(-growthLoad(asset, 1)) / asset.nu + asset.theta;
}

export function gammaShader(assets: Asset[], { shapes, index }: Shapes, rankQuantiles?: Float64Array): ShaderPart[] {
  const curves = shapes.map(gammaExcessCurve);
  const scale = (sign: number): number[] =>
    assets.map(({ theta, sigma, nu }) => (nu * (Math.sqrt(theta ** 2 + (2 * sigma ** 2) / nu) + sign * theta)) / 2);
  return [
    {
      files: ['problems/models/variance-gamma'],
      constants: { GAMMA_ONE_SHAPE: shapes.length === 1 },
      vectors: { gammaUpScale: scale(1), gammaDownScale: scale(-1) },
      tables: { gammaShapeIndex: index },
      carried: { gammaLevel: assets.length },
    },
    quantilePart(curves, rankQuantiles),
  ];
}
