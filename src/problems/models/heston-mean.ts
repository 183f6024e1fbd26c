/**
 * Options on a geometric mean of one price under Heston's model, in continuous time. The mean's moments solve one Riccati
 * equation for each period between its dates (Kim and others 2016), and Lewis's (2001) integral turns them into prices.
 */
import { complex, expm1, log1p, over, plus, scaled, sqrt, times, type Complex } from '../../math/complex.ts';
import { Recent } from '../../math/recent.ts';
import type { Variance } from './heston-scheme.ts';
import { jumpGrowth, type Jumps } from './jumps.ts';
import type { MeanLaw, Period } from './model.ts';

/** The midpoint rule errs by exp(-pi / SPACING) of the mean and the strike, and the integral ends where as little is left. */
const SPACING = 0.125;
const NEGLIGIBLE = 1e-11;
/** The most nodes, and the most Riccati equations in all, which take about half a second. */
const MOST = { nodes: 2 ** 16, equations: 2 ** 21 };
/** Keeps quotients finite where xi or kappa is 0. */
const TINY = 1e-30;

/** The logarithm of the mean's moment of this power, without jumps. It is level + slope x v0, built from the last period back. */
function logMoment({ v0, kappa, theta, xi, rho }: Variance, periods: Period[], power: Complex): Complex {
  const half = xi ** 2 / 2 + TINY;
  let [level, slope] = [complex(0), complex(0)];
  for (const { length, weight } of periods.toReversed()) {
    // slope' = source - pull x slope + half x slope^2, which settles on `stable` at this `rate`.
    const own = scaled(power, weight);
    const source = scaled(plus(times(own, own), own, -1), 0.5);
    const pull = plus(complex(kappa), own, -rho * xi);
    const rate = sqrt(plus(plus(times(pull, pull), source, -4 * half), complex(TINY ** 2)));
    const stable = pull.re > 0 ? over(scaled(source, 2), plus(pull, rate)) : scaled(plus(pull, rate, -1), 0.5 / half);
    const memory = over(expm1(scaled(rate, -length)), scaled(rate, -1));
    const bend = scaled(times(plus(stable, slope, -1), memory), half);
    const speed = plus(source, times(slope, plus(pull, slope, -half)), -1);
    level = plus(level, plus(scaled(stable, length), log1p(bend), -1 / half), kappa * theta);
    slope = plus(slope, over(times(speed, memory), plus(complex(1), bend)));
  }
  return plus(level, slope, v0);
}

/** Greeks by the market, levels and passes all share one law. */
const recentMoments = new Recent<Complex[]>(16);

export function hestonMeanLaw(asset: Variance & { jumps?: Jumps }, periods: Period[]): MeanLaw {
  const node = (at: number): Complex => complex(0.5, (at + 0.5) * SPACING);
  const isNegligible = (log: Complex, power: Complex): boolean => Math.exp(log.re) < NEGLIGIBLE * power.im;
  const withJumps = (log: Complex, power: Complex): Complex =>
    periods.reduce(
      (total, { length, weight }) => plus(total, jumpGrowth(scaled(power, weight), asset.jumps), length),
      log,
    );
  const last = node(Math.min(MOST.nodes, MOST.equations / periods.length));
  const logMoments = (): Complex[] => {
    const logs: Complex[] = [];
    for (;;) {
      const power = node(logs.length);
      const log = logMoment(asset, periods, power);
      if (power.im >= last.im || isNegligible(log, power)) return logs;
      logs.push(withJumps(log, power));
    }
  };
  const price: MeanLaw['price'] = (scale, strike, sign) => {
    const mean = scale * Math.exp(withJumps(logMoment(asset, periods, complex(1)), complex(1)).re);
    if (strike <= 0) return Math.max(sign * (mean - strike), 0);
    const integral = recentMoments.get(JSON.stringify([asset, periods]), logMoments).reduce((total, { re, im }, at) => {
      const u = node(at).im;
      return total + (Math.exp(re) * Math.cos(im + u * Math.log(scale / strike))) / (u * u + 0.25);
    }, 0);
    return (sign > 0 ? mean : strike) - (Math.sqrt(scale * strike) * SPACING * integral) / Math.PI;
  };
  return { isExact: isNegligible(logMoment(asset, periods, last), last), price };
}
