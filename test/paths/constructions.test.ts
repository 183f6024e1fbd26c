import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { findPeak } from '../../src/estimators/peak.ts';
import { finished } from '../../src/math/pace.ts';
import { dot } from '../../src/math/matrix.ts';
import { backward } from '../../src/paths/construction.ts';
import { constructions } from '../../src/paths/index.ts';
import { RotationChain } from '../../src/paths/rotation-chain.ts';
import { correlationFactor } from '../../src/pipeline/correlation.ts';
import { parseProblem, setUpProblem } from '../../src/scenario/parse.ts';
import { gbmOption, referenceCase } from '../support/cases.ts';
import { columnsOf } from '../support/stages.ts';

const unit = (size, at) => Float64Array.from({ length: size }, (_, i) => +(i === at));

const motions = fc.record({
  steps: fc.array(fc.constantFrom(1e-6, 0.004, 0.1, 0.25, 3), { minLength: 1, maxLength: 45, size: 'max' }),
  scales: fc.array(fc.constantFrom(0, 0.1, 0.5), { minLength: 1, maxLength: 3 }),
  correlation: fc.constantFrom(-0.5, 0, 0.4, 1),
});

describe.each(['walk', 'bridge', 'pca'])('%s', (path) => {
  it('has the covariance of correlated Brownian motions, and `backward` is its transpose', () => {
    const property = fc.property(motions, ({ steps, scales, correlation }) => {
      let now = 0;
      const times = Float64Array.from(steps, (step) => (now += step));
      const width = scales.length;
      const size = times.length * width;
      const motion = { times, scales: Float64Array.from(scales), factor: correlationFactor(correlation, width) };
      const construction = constructions[path](motion);
      const columns = columnsOf(motion, construction);
      const rows = columns.map((_, level) => backward(construction, unit(size, level)));
      let worst = 0;
      for (let a = 0; a < size; a++) {
        for (let b = 0; b < size; b++) {
          const covariance = times[Math.floor(Math.min(a, b) / width)] * (a % width === b % width ? 1 : correlation);
          worst = Math.max(worst, Math.abs(dot(rows[a], rows[b]) - covariance), Math.abs(rows[a][b] - columns[b][a]));
        }
      }
      expect(worst).toBeLessThan(1e-9);
      if (construction.dimensions) expect([...construction.dimensions.toSorted()]).toEqual([...columns.keys()]);
    });
    fc.assert(property, { seed: 1, numRuns: 30 });
  });
});

it('gives the first principal components their known variances', () => {
  const dates = 250;
  const times = Float64Array.from({ length: dates }, (_, date) => (date + 1) / dates);
  const motion = { times, scales: Float64Array.of(1), factor: Float64Array.of(1) };
  const columns = columnsOf(motion, constructions.pca(motion));
  for (let k = 0; k < 16; k++) {
    const eigenvalue = 1 / (4 * dates * Math.sin(((2 * k + 1) * Math.PI) / (4 * dates + 2)) ** 2);
    expect(dot(columns[k], columns[k])).toBeCloseTo(eigenvalue, 9);
  }
});

it('completes a direction that ends in zeros to an orthogonal matrix', () => {
  const chain = new RotationChain([Float64Array.of(0.6, 0, -0.8, 0, 0)]);
  const rows = [0, 1, 2, 3, 4].map((at) => {
    const out = new Float64Array(5);
    chain.applyTransposed(unit(5, at), out, 1);
    return out;
  });
  [0.6, 0, -0.8, 0, 0].forEach((entry, i) => expect(rows[i][0]).toBeCloseTo(entry, 14));
  rows.forEach((a, i) => rows.forEach((b, j) => expect(dot(a, b)).toBeCloseTo(+(i === j), 14)));
});

it.each([
  ['the basket of 2,500 dimensions', referenceCase('asian-basket-rho0.4').problem],
  ['a put far out of the money', gbmOption({ type: 'asian', right: 'put', strikes: [65], dates: 16 })],
  ['a spread', referenceCase('spread-dempster-hong').problem],
])("solves Packham's equation (16) for %s", (_, problem) => {
  const { driver } = setUpProblem(parseProblem(problem));
  const guide = driver.guide(0);
  const { tilt, levels, gradient } = finished(findPeak(driver, guide));
  const walk = constructions.walk(driver);
  const [drift, slope] = [tilt, gradient.map((entry) => entry / guide(levels))].map((vector) => backward(walk, vector));
  const gap = drift.map((entry, i) => entry - slope[i]);
  expect(Math.sqrt(dot(gap, gap) / dot(drift, drift))).toBeLessThan(0.01);
});
