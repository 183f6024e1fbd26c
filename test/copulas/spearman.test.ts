import { describe, expect, it } from 'vitest';
import { converted } from '../../src/copulas/convert.ts';
import { copulas } from '../../src/copulas/index.ts';
import { run } from '../../src/index.ts';

// By closed forms (Gaussian, FGM, Frank, Ali-Mikhail-Haq) or by quadrature in SciPy.
const KNOWN = [
  [{ type: 'gaussian' }, 'correlation', 0.5, (6 / Math.PI) * Math.asin(0.25)],
  [{ type: 't', degrees: 4 }, 'correlation', 0.5, 0.46902017],
  [{ type: 't', degrees: 1 }, 'correlation', -0.8, -0.727747],
  [{ type: 'clayton' }, 'theta', 2, 0.68223383],
  [{ type: 'clayton', survival: true }, 'theta', -0.5, -7 / 15],
  [{ type: 'gumbel' }, 'theta', 2, 0.68223383],
  [{ type: 'frank' }, 'theta', 5, 0.64348711],
  [{ type: 'amh' }, 'theta', 0.5, 0.19238257],
  [{ type: 'amh-product' }, 'alpha', 0.5, 0.19238257],
  [{ type: 'fgm' }, 'alpha', 0.9, 0.3],
];

describe.each(KNOWN)('%j with %s %d', (family, parameter, value, rho) => {
  it("has its known Spearman's rho, and is set by it", () => {
    expect(Math.abs(converted({ ...family, [parameter]: value }, parameter, 'spearman') - rho)).toBeLessThan(1e-5);
    expect(copulas.setUp({ ...family, spearman: rho }, 2).parameters[parameter]).toBeCloseTo(value, 4);
  });
});

it('reaches very strong dependence, and both ends of a range', () => {
  for (const type of ['clayton', 'gumbel', 'frank', 'joe']) {
    const theta = converted({ type, spearman: 0.9999 }, 'spearman', 'theta');
    expect(converted({ type, theta }, 'theta', 'spearman')).toBeCloseTo(0.9999, 9);
    expect(converted({ type, spearman: 0 }, 'spearman', 'tau')).toBeCloseTo(0, 9);
  }
  expect(converted({ type: 'clayton', theta: -1 }, 'theta', 'spearman')).toBeCloseTo(-1, 9);
});

it('converts a matrix entry by entry, even one that is not valid', () => {
  const tau = [
    [1, 1 / 3, -1],
    [1 / 3, 1, 1],
    [-1, 1, 1],
  ];
  expect(converted({ type: 'gaussian', tau }, 'tau', 'correlation')).toEqual([
    [1, 0.5, -1],
    [0.5, 1, 1],
    [-1, 1, 1],
  ]);
});

it.each([
  [{ type: 'amh', spearman: 0.6 }, 2, /spearman: 0.6 is out of this copula's reach.* the highest is 0.478418/],
  [{ type: 'gumbel', spearman: -0.1 }, 2, /spearman: .* the lowest is 0/],
  [{ type: 'clayton', tau: 0.1, spearman: 0.1 }, 2, /spearman: is given beside tau/],
  [{ type: 'fgm', spearman: 0.1 }, 3, /spearman: does not determine/],
  [{ type: 'gaussian', spearman: -0.6 }, 3, /spearman: as the correlation that gives it/],
])('refuses %j in %d dimensions', (copula, dimension, message) => {
  expect(() => copulas.setUp(copula, dimension)).toThrow(message);
});

it('gives the value at risk of two normals with that rank correlation', async () => {
  const margins = [{ type: 'normal' }, { type: 'normal' }];
  const copula = { type: 'gaussian', spearman: 0.5 };
  const problem = { type: 'risk', margins, copula, measures: [{ type: 'var', level: 0.975 }] };
  const [row] = (await run({ problem, samples: 16384 }, { backend: 'cpu' })).rows;
  const deviation = Math.sqrt(2 + 4 * Math.sin(Math.PI / 12));
  expect(Math.abs(row.estimate - 1.959964 * deviation)).toBeLessThan(4 * row.standardError);
});
