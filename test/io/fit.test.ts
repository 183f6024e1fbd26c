import { describe, expect, it } from 'vitest';
import { checkScenario } from '../../src/engine/planning/check.ts';
import { compareCopulas } from '../../src/io/fit/copulas.ts';
import { fitHistory, fitScenario } from '../../src/io/fit/index.ts';
import { gaussianDensity, oneParameterDensities, studentDensity } from '../../src/io/fit/pair-densities.ts';
import { defaultProduct } from '../../src/io/fit/product.ts';
import { fitVarianceGamma } from '../../src/io/fit/variance-gamma.ts';
import { readPrices } from '../../src/io/prices/index.ts';
import { textbook } from '../support/copulas.ts';
import { delimited, normals, priceRows, uniforms } from '../support/prices.ts';

const fitOf = async (rows) =>
  fitHistory(await readPrices([{ name: 'f', content: delimited([['Date', 'A', 'B'], ...rows]) }]));
const columns = (rows) => rows[0].map((_, j) => rows.map((row) => row[j]));

describe('geometric Brownian motion', () => {
  it("has NumPy's deviations and correlation, and the latest prices", async () => {
    const rows = priceRows(100);
    const { model, payoff } = fitScenario(
      await fitOf(rows),
      { model: 'gbm' },
      { ...defaultProduct, payoff: 'worst-of', strike: 0.9 },
    ).problem;
    expect(model.assets).toEqual([
      { name: 'A', spot: rows[99][1], volatility: expect.closeTo(0.24556558811795, 12) },
      { name: 'B', spot: rows[99][2], volatility: expect.closeTo(0.20543991146138, 12) },
    ]);
    expect(model.correlation[0][1]).toBeCloseTo(0.53811930682511, 12);
    expect(payoff).toMatchObject({ type: 'worst-of', strikes: [90], weights: [100 / rows[99][1], 100 / rows[99][2]] });
  });

  it('takes a price that never moves', async () => {
    const fit = await fitOf(priceRows(40).map(([date, a]) => [date, a, 1]));
    expect([fit.volatilities[1], fit.correlation[0][1], fit.copulas().meanTau]).toEqual([0, 0, 0]);
    expect(() => fitScenario(fit, { model: 'variance-gamma' }, defaultProduct)).toThrow('variance gamma cannot fit');
  });
});

describe('variance gamma', () => {
  it('recovers the parameters of simulated monthly returns', () => {
    const [theta, sigma, nu] = [-0.3, 0.2, 1 / 12];
    const uniform = uniforms(1);
    const normal = normals(uniform);
    // With nu equal to the step, business time is exponential.
    const returns = Array.from({ length: 400_000 }, () => -nu * Math.log(uniform())).map(
      (time) => theta * time + sigma * Math.sqrt(time) * normal(),
    );
    const { parameters } = fitVarianceGamma(returns, Math.sqrt(sigma ** 2 + theta ** 2 * nu), 12);
    expect(parameters.theta / theta).toBeCloseTo(1, 1);
    expect(parameters.sigma / sigma).toBeCloseTo(1, 2);
    expect(parameters.nu / nu).toBeCloseTo(1, 1);
  });

  it('gives a valid scenario under every family that fits, whose down-moves mirror its up-moves', async () => {
    const jumps = priceRows(200).map(([date, a, b], i) => [
      date,
      ...[a, b].map((price) => price * (i % 50 === 9 ? 0.9 : 1)),
    ]);
    const fit = await fitOf(jumps);
    const modelWith = (copula) =>
      checkScenario(fitScenario(fit, { model: 'variance-gamma', copula }, { ...defaultProduct, greeks: true })).problem
        .model;
    for (const { family } of fit.copulas().fitted) expect(family).toContain(modelWith(family).copula.type);
    expect(modelWith('clayton')).toMatchObject({ copula: { survival: false }, downCopula: { survival: true } });
    expect(() => modelWith('fgm')).toThrow(/copula: fgm cannot fit these prices: tau 0\.\d+ /);
  });

  it('gives the reason where the tails are too light', () => {
    const fit = fitVarianceGamma(Array.from({ length: 1000 }, uniforms(1)), 0.2, 252);
    expect(fit.parameters).toBeUndefined();
    expect(fit.reason).toMatch(/excess kurtosis of its returns is -1\.[12]/);
  });
});

describe('copula densities', () => {
  it.each([
    ['clayton', 2],
    ['clayton', -0.4],
    ['gumbel', 1.7],
    ['frank', 5],
    ['frank', -3],
    ['joe', 2.5],
    ['amh', 0.6],
    ['fgm', -0.7],
  ])('%s at %s is the mixed derivative of its distribution', (type, parameter) => {
    const [C, h] = [(u, v) => textbook[type]([u, v], parameter), 1e-4];
    for (const [u, v] of [
      [0.2, 0.7],
      [0.9, 0.8],
    ]) {
      const mixed = (C(u + h, v + h) - C(u + h, v - h) - C(u - h, v + h) + C(u - h, v - h)) / (4 * h * h);
      expect(Math.exp(oneParameterDensities[type](parameter)(u, v))).toBeCloseTo(mixed, 4);
    }
  });

  it("the elliptical ones are SciPy's joint density over its margins", () => {
    expect(gaussianDensity(0.6)(0.5, -1.2)).toBeCloseTo(-0.81466894868579, 12);
    expect(studentDensity(0.6, 4)(0.5, -1.2)).toBeCloseTo(-0.72303945001189, 12);
  });
});

describe('the comparison of copulas', () => {
  const uniform = uniforms(2);
  const normal = normals(uniform);
  const exponential = () => -Math.log(uniform());
  const sampleOf = (draw) => columns(Array.from({ length: 2000 }, draw));
  // A shared exponential frailty gives Clayton's copula with theta 1.
  const clayton = sampleOf(() => {
    const frailty = exponential();
    return [0, 1, 2].map(() => frailty / exponential());
  });
  const elliptical = (scale, rho) =>
    sampleOf(() => {
      const [size, x] = [scale(), normal()];
      return [size * x, size * (rho * x + Math.sqrt(1 - rho * rho) * normal())];
    });

  it('finds Clayton, and its survival copula in the mirror image', () => {
    const [best] = compareCopulas(clayton).fitted;
    expect(best).toMatchObject({ family: 'clayton', copula: { theta: expect.closeTo(1, 0.6) } });
    const [mirrored] = compareCopulas(clayton.map((values) => values.map((x) => -x))).fitted;
    expect(mirrored).toMatchObject({
      family: 'survival-clayton',
      logLikelihood: expect.closeTo(best.logLikelihood, 6),
    });
  });

  it('finds a t copula and about its degrees', () => {
    const [{ copula }] = compareCopulas(elliptical(() => Math.sqrt(2 / (exponential() + exponential())), 0.6)).fitted;
    expect(copula.type).toBe('t');
    expect(copula.correlation[0][1]).toBeCloseTo(0.6, 1);
    expect(Math.abs(copula.degrees - 4)).toBeLessThanOrEqual(1);
  });

  it("leaves out, with the reason, a family that cannot reach the data's tau", () => {
    const { fitted, leftOut } = compareCopulas(elliptical(() => 1, -0.7));
    expect(leftOut).toContainEqual({
      family: 'gumbel',
      reason: expect.stringMatching(/^tau -0\.\d{3} .* the lowest is 0/),
    });
    expect(leftOut.map(({ family }) => family)).toEqual(expect.arrayContaining(['joe', 'amh', 'fgm']));
    expect(fitted.map(({ family }) => family)).toContain('frank');
  });

  it('stays finite for assets that move as one', () => {
    expect(
      compareCopulas([clayton[0], clayton[0]]).fitted.every(({ logLikelihood }) => Number.isFinite(logLikelihood)),
    ).toBe(true);
  });
});
