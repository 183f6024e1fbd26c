import { describe, expect, it } from 'vitest';
import { earlyExercisePremium } from '../../src/calibration/market/american.ts';
import { readMarket } from '../../src/calibration/market/index.ts';
import {
  chain,
  DIVIDEND,
  european,
  EXPIRIES,
  forwardAt,
  layouts,
  RATE,
  skew,
  source,
  SPOT,
  STRIKES,
  TODAY,
} from '../support/chains.ts';

const read = (text, options) => readMarket([source(text)], undefined, options);
const reasons = ({ dropped }) => dropped.map(({ strike, sign, why }) => `${strike} ${sign} ${why}`).sort();

describe('a chain with bad quotes', () => {
  it('lists each with its reason, and keeps the forward', async () => {
    const strikes = Array.from({ length: 17 }, (_, i) => 1080 + 15 * i);
    const options = chain(undefined, [EXPIRIES[1]], strikes);
    const at = (strike, sign) => options.find((option) => option.strike === strike && option.sign === sign);
    const shift = (option, by) => Object.assign(option, { bid: option.bid + by, ask: option.ask + by });
    at(1080, -1).bid = 0;
    at(1320, 1).bid += 1;
    [1110, 1125, 1170].forEach((strike) => shift(at(strike, 1), 25));
    shift(at(1230, 1), 1);
    shift(at(1275, 1), -4);
    at(1275, -1).ask = 0;
    const market = await read(layouts.long([...options, { ...options[0], expiry: TODAY }]));
    expect(reasons(market)).toEqual([
      '1080 -1 empty: no bid',
      '1080 1 expires on the valuation date',
      ...[1110, 1125, 1170].map((strike) => `${strike} 1 stale: it breaks put-call parity by more than the spreads`),
      '1230 1 stale: it breaks put-call parity by more than the spreads',
      '1275 -1 empty: no ask',
      '1275 1 stale: it allows arbitrage against the strikes beside it',
      '1320 1 crossed: the bid is above the ask',
    ]);
    expect(Math.abs(market.smiles[0].forward - forwardAt(options[0].years))).toBeLessThan(0.01);
  });

  it('takes the root that runs to the close, where two share a date', async () => {
    const morning = chain((option) => european(option, 0.5)).map((option) => ({ ...option, root: 'SPX' }));
    const market = await read(layouts.cboe([...morning, ...chain()]));
    expect(market.dropped.map(({ why }) => why)).toEqual(
      morning.map(() => 'another root: SPXW is used for this date, not SPX'),
    );
    expect(market.smiles[0].points[4].volatility).toBeCloseTo(skew(SPOT, morning[0].years), 3);
  });

  it('uses the volatilities of an expiry whose bids are 0, and the dividend of those that have some', async () => {
    const options = chain().map((option) => (option.expiry === EXPIRIES[0] ? { ...option, bid: 0, ask: 0 } : option));
    const [first, second] = (await read(layouts.cboe(options), { rate: RATE })).smiles;
    expect([first.source, second.source]).toEqual(['volatilities', 'bids and asks']);
    expect(first.points.map(({ volatility }) => volatility)).toEqual(
      STRIKES.map((strike) => Number(skew(strike, first.years).toFixed(4))),
    );
    expect(Math.abs(first.forward - forwardAt(first.years))).toBeLessThan(0.01);
  });

  it("does not believe Yahoo's volatilities when its bids are 0", async () => {
    const file = layouts
      .yfinance(chain().map((option) => ({ ...option, bid: 0, ask: 0 })))
      .replaceAll(',1,0,0,', ',0,0,0,');
    await expect(read(file, { spot: SPOT, date: TODAY })).rejects.toThrow(
      'has no quote that can be used. empty: no bid or ask (54)',
    );
  });

  it('moves the spot if no dividend yield can reach the first forward', async () => {
    const { spot, smiles } = await read(layouts.long(chain(undefined, ['2025-01-17'], [1190, 1200, 1210])), {
      spot: 1220,
      rate: RATE,
    });
    expect(Math.abs(spot - SPOT)).toBeLessThan(0.2);
    expect(Math.abs(smiles[0].forward - forwardAt(2 / 365))).toBeLessThan(0.01);
  });
});

describe('American options', () => {
  it('are worth what Longstaff and Schwartz (2001) found by finite differences', () => {
    // Table 1: a put at 40 for a year, on a spot of 40 with a volatility of 20%. Its 50 exercise dates cost under 0.01.
    const carry = { spot: 40, forward: 40 * Math.exp(0.06), discount: Math.exp(-0.06) };
    expect(Math.abs(earlyExercisePremium(carry, 40, 0.2, -1) - (2.314 - 2.066))).toBeLessThan(0.01);
  });

  /** Cox, Ross and Rubinstein's tree, as the mean of an odd and an even number of steps. */
  function american({ strike, years, sign }) {
    const price = (steps) => {
      const up = Math.exp(0.3 * Math.sqrt(years / steps));
      const chance = (Math.exp(((RATE - DIVIDEND) * years) / steps) - 1 / up) / (up - 1 / up);
      const [values, discount] = [new Float64Array(steps + 2), Math.exp((-RATE * years) / steps)];
      for (let step = steps; step >= 0; step--) {
        for (let j = 0, level = SPOT / up ** step; j <= step; j++, level *= up * up)
          values[j] = Math.max(discount * (chance * values[j + 1] + (1 - chance) * values[j]), sign * (level - strike));
      }
      return values[0];
    };
    return (price(400) + price(401)) / 2;
  }

  it('give back the forward and the volatility, which they would not as European ones', async () => {
    const file = layouts['cboe of 2019'](
      chain(american, ['2027-01-15']).map((option) => ({ ...option, root: 'ACME' })),
    );
    const errors = async (exercise) => {
      const [{ forward, years, points }] = (await read(file, { rate: RATE, exercise })).smiles;
      return [
        Math.abs(forward / forwardAt(years) - 1),
        Math.max(...points.map(({ volatility }) => Math.abs(volatility - 0.3))),
      ];
    };
    expect(Math.max(...(await errors()))).toBeLessThan(0.0005);
    expect(Math.min(...(await errors('european')))).toBeGreaterThan(0.005);
  });
});
