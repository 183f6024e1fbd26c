/** From a yield curve as it is published to continuously compounded zero rates. */
import { findZero } from '../../math/roots.ts';
import { significant } from '../../math/significant.ts';
import { Calendar } from '../../problems/market/dates.ts';
import { instantRate } from '../../problems/market/term-structure.ts';

import type { YieldCurve } from '../read/yield-curve.ts';

const COUPON_PERIOD = 0.5;
/** Each point of a curve is a row of rho, so it ends here unless an option expires later. */
const LONGEST_KEPT = 30;

/** The price of a bond whose coupons count back from its maturity. The first pays only for the time from today. */
function bondPrice(coupon: number, maturity: number, discount: (time: number) => number): number {
  let price = discount(maturity);
  for (let time = maturity; time > 1e-9; time -= COUPON_PERIOD)
    price += coupon * Math.min(time, COUPON_PERIOD) * discount(time);
  return price;
}

/**
 * Each zero rate prices its bond at par under the scenario's own interpolation. Up to half a year the bond has one
 * payment, so its yield is simple interest, which is how the US Treasury states the yields of bills.
 */
function bootstrap(tenors: number[], yields: number[]): number[] {
  const zeros: number[] = [];
  tenors.forEach((maturity, i) => {
    const shortfall = (zero: number): number => {
      const rate = instantRate({ times: tenors.slice(0, i + 1), values: [...zeros, zero] }, new Calendar(), 'rate');
      return 1 - bondPrice(yields[i], maturity, (time) => Math.exp(-rate.integral(time)));
    };
    zeros.push(findZero(shortfall, yields[i], 0.001, 1e-14));
  });
  return zeros;
}

/** The curve as far as `horizon` years need it. */
export function zeroRates({ kind, tenors, rates }: YieldCurve, horizon: number): { times: number[]; values: number[] } {
  const last = tenors.findIndex((tenor) => tenor >= Math.max(horizon, LONGEST_KEPT));
  const times = last < 0 ? tenors : tenors.slice(0, last + 1);
  const values =
    kind === 'par'
      ? bootstrap(times, rates)
      : times.map(
          (time, i) =>
            ({ annual: Math.log1p(rates[i]), continuous: rates[i], discount: -Math.log(rates[i]) / time })[kind],
        );
  return { times: times.map((time) => significant(time, 10)), values: values.map((value) => significant(value, 8)) };
}
