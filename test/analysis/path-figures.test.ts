import { describe, expect, it } from 'vitest';
import { pathFigures } from '../../src/analysis/path-figures.ts';
import { pathTables } from '../../src/analysis/path-tables.ts';
import { sample } from '../../src/engine/sample.ts';
import { range, total } from '../support/lattices.ts';

const closeTo = (values, digits) => values.map((value) => expect.closeTo(value, digits));

describe("the covariance of Scharwitzl's 64 dates", () => {
  it('has her printed eigenvalues and shares', async () => {
    const figures = await pathFigures({});
    const printed = [26.3464, 2.92853, 1.05511, 0.538959, 0.326553, 0.219035, 0.157197, 0.1184];
    expect(figures.eigenvalues.slice(0, 8).map((value) => Number(value.toPrecision(6)))).toEqual(printed);
    expect(figures.shares.pca.slice(0, 3).map((share) => Math.round(100 * share))).toEqual([81, 90, 93]);
    expect(pathTables(figures).eigenvalues.notes[1]).toContain('99% takes 19 eigenvalues');
  });
});

it.each([5, 50])('the eigenvectors of %i dates are her sines, and belong to the eigenvalues', async (dates) => {
  const { times, eigenvalues, eigenvectors } = await pathFigures({ dates, maturity: 3, vectors: Math.min(dates, 16) });
  expect(eigenvectors).toHaveLength(Math.min(dates, 16));
  eigenvectors.forEach((vector, k) => {
    const sine = (j) => (2 / Math.sqrt(2 * dates + 1)) * Math.sin(((2 * k + 1) * j * Math.PI) / (2 * dates + 1));
    expect(vector).toEqual(closeTo(range(dates, 1).map(sine), 9));
    const image = times.map((t) => total(times.map((s, date) => Math.min(s, t) * vector[date])));
    expect(image).toEqual(
      closeTo(
        vector.map((entry) => eigenvalues[k] * entry),
        8,
      ),
    );
  });
});

it('the shares of the walk and the bridge have their closed forms', async () => {
  const { shares } = await pathFigures({ dates: 8 });
  // In units of a step the variances sum to 36. Step k moves 9 - k dates, and a bridge over m steps leaves (m^2 - 1) / 6.
  expect(shares.walk).toEqual(
    closeTo(
      [8, 15, 21, 26, 30, 33, 35, 36].map((part) => part / 36),
      12,
    ),
  );
  expect([1, 2, 4, 8].map((k) => shares.bridge[k - 1])).toEqual(
    closeTo(
      [1, 2, 4, 8].map((k) => 1 - (k * ((8 / k) ** 2 - 1)) / 6 / 36),
      12,
    ),
  );
});

it('a stage of the bridge joins its fixed dates with straight lines', async () => {
  const { levels, stages } = await pathFigures({ dates: 16 });
  expect(stages.map(({ normals }) => normals)).toEqual([1, 2, 4, 8]);
  const whole = [0, ...levels];
  for (const stage of stages) {
    const gap = 16 / stage.normals;
    expect(stage.fixed).toEqual(range(stage.normals, 1).map((k) => k * gap - 1));
    const joined = range(16, 1).map((date) => {
      const [left, right] = [gap * Math.floor(date / gap), gap * Math.ceil(date / gap)];
      return whole[left] + ((date - left) / gap) * (whole[right] - whole[left]);
    });
    expect(stage.levels).toEqual(closeTo(joined, 12));
  }
});

it.each(['walk', 'bridge', 'pca'])('the whole path is the one that the kernel builds under %s', async (path) => {
  const model = { type: 'gbm', assets: [{ spot: 100, volatility: 0.2 }] };
  const problem = { type: 'option', model, payoff: { type: 'asian', strikes: [100], maturity: 2, dates: 21 } };
  const request = { problem, method: { points: 'random', path }, samples: 2, seed: 7, stage: 'source' };
  const { columns } = await sample(request, { backend: 'cpu' });
  const { levels } = await pathFigures({ dates: 21, maturity: 2, path, seed: 7 });
  expect(levels).toEqual(
    closeTo(
      columns.map(([level]) => level),
      6,
    ),
  );
});

it.each([
  [{ dates: 1 }, /^dates: .*at least 2/],
  [{ dates: 8, stages: [2, 9] }, /^stages: a path of 8 dates takes only 8 normals, not 9/],
  [{ dates: 3, vectors: 4 }, /^vectors: 3 dates have only 3/],
  [{ vectors: 17 }, /^vectors: .*16/],
  [{ path: 'brige' }, /^path: .*did you mean "bridge"/],
])('refuses %j', (request, message) => expect(pathFigures(request)).rejects.toThrow(message));
