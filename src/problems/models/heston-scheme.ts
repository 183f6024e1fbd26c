/**
 * The numbers of Andersen's (2008) quadratic-exponential scheme, with his martingale correction. Two things differ.
 * The variance's move is kept per unit of xi, so nothing is divided by a small xi. And the integral of the variance over
 * a step is weighted as for a Gaussian bridge, where he takes the trapezium, which is exact as xi falls to 0.
 */
import type { ShaderPart } from '../../compiler/shader-part.ts';

export type Variance = Record<'v0' | 'kappa' | 'theta' | 'xi' | 'rho', number>;

/** The integral of exp(-kappa t) over a length of time. */
function memory(kappa: number, length: number): number {
  return kappa === 0 ? length : -Math.expm1(-kappa * length) / kappa;
}

/** The mean of the variance between two times, as seen from today. */
export function meanVariance({ v0, kappa, theta }: Variance, start: number, end: number): number {
  return Math.max(theta + ((v0 - theta) * Math.exp(-kappa * start) * memory(kappa, end - start)) / (end - start), 0);
}

/** When the price's second moment becomes infinite (Andersen and Piterbarg 2007). */
export function explosionTime({ kappa, xi, rho }: Variance): number {
  const pull = 2 * rho * xi - kappa;
  const square = pull ** 2 - 2 * xi ** 2;
  const root = Math.sqrt(Math.abs(square));
  if (square < 0) return (2 * Math.atan2(root, pull)) / root;
  if (pull <= 0) return Infinity;
  return root === 0 ? 2 / pull : Math.log((pull + root) / (pull - root)) / root;
}

/** Two quads for a step of an asset, which shaders/problems/models/heston.wgsl explains. */
function stepNumbers({ kappa, theta }: Variance, length: number): Record<'moments' | 'integral', number[]> {
  const [kept, remembered] = [Math.exp(-kappa * length), memory(kappa, length)];
  const gained = theta * kappa * remembered;
  const weight = remembered / (1 + kept);
  return {
    moments: [kept, gained, kept * remembered, (gained * remembered) / 2],
    integral: [weight, theta * Math.max(length - 2 * weight, 0), 1 + kappa * weight, 1 / Math.sqrt(length)],
  };
}

export function hestonPart(assets: Variance[], times: Float64Array): ShaderPart {
  const steps = [...times].flatMap((end, step) =>
    assets.map((asset) => stepNumbers(asset, end - (times[step - 1] ?? 0))),
  );
  return {
    files: ['problems/models/heston'],
    vectors: {
      hestonStart: assets.map(({ v0 }) => v0),
      hestonXi: assets.map(({ xi }) => xi),
      hestonRho: assets.map(({ rho }) => rho),
      hestonOther: assets.map(({ rho }) => Math.sqrt(1 - rho ** 2)),
    },
    quads: {
      hestonMoments: steps.flatMap(({ moments }) => moments),
      hestonIntegral: steps.flatMap(({ integral }) => integral),
    },
    carried: { hestonVariance: assets.length, hestonLevel: assets.length },
  };
}
