import fc from 'fast-check';
import { expect, it } from 'vitest';
import { rotatableCopulas } from '../../src/copulas/rotation.ts';
import { checkScenario } from '../../src/engine/planning/check.ts';
import { textbook } from '../support/copulas.ts';

const make = (given: object, dimension = 2) => rotatableCopulas.setUp(rotatableCopulas.schema.parse(given), dimension);

it('rotates a pair as the textbooks do', () => {
  const unit = fc.double({ min: 0.01, max: 0.99, noNaN: true });
  fc.assert(
    fc.property(fc.constantFrom('clayton', 'gumbel', 'frank', 'joe'), unit, unit, (type, u, v) => {
      const plain = (...at: number[]) => textbook[type](at, 2);
      const at = (turn: object) => make({ type, theta: 2, ...turn }).cdf([u, v]);
      expect(at({ rotation: 90 })).toBeCloseTo(v - plain(1 - u, v), 11);
      expect(at({ rotation: 180 })).toBeCloseTo(u + v - 1 + plain(1 - u, 1 - v), 11);
      expect(at({ rotation: 270 })).toBeCloseTo(u - plain(u, 1 - v), 11);
      expect(at({ flip: [1], survival: true })).toBeCloseTo(u - plain(u, 1 - v), 11);
    }),
    { seed: 1, numRuns: 40 },
  );
});

it.each([{ type: 'gumbel' }, { type: 'gaussian' }, { type: 't', degrees: 4 }])(
  'changes the sign of tau between a turned risk and the rest, for $type',
  (family) => {
    const { tau } = make({ ...family, tau: 0.4, flip: [2] }, 3);
    expect([tau(0, 1), tau(1, 2), tau(0, 2)]).toEqual([-0.4, -0.4, 0.4].map((value) => expect.closeTo(value, 12)));
  },
);

const gumbel = { type: 'gumbel', theta: 2 };
const grouped = (...lists: unknown[][]) => ({
  type: 'groups',
  groups: lists.map((risks) => ({ risks, copula: gumbel })),
});

it.each([
  [grouped([1, 2], [3, 'fire']), 'copula.groups[1].risks[1]: "fire" is in group 1 already'],
  [grouped([1, 5]), 'copula.groups[0].risks[1]: there is no risk 5 among the 4'],
  [grouped(['hail']), 'copula.groups[0].risks[0]: there is no risk "hail"'],
  [grouped(['motor']), 'copula.groups[0].risks[0]: several risks are called "motor"'],
  [grouped([]), 'copula.groups[0].risks:'],
  [{ ...grouped([1, 2]), between: { type: 'gaussian', correlation: [[1]] } }, 'copula.between.correlation:'],
  [
    { type: 'groups', groups: [{ risks: [1, 2], copula: { type: 'joe' } }] },
    'copula.groups[0].copula.theta: is missing',
  ],
  [{ ...gumbel, rotation: 90 }, 'copula.rotation: 90 is for a pair, and this copula joins 4'],
  [{ ...gumbel, rotation: 45 }, 'copula.rotation:'],
  [{ ...gumbel, rotation: 180, flip: [1] }, 'copula.flip: is given beside rotation'],
  [{ ...gumbel, flip: [5] }, 'copula.flip[0]: 5 is not one of 1 to 4'],
  [{ ...gumbel, flip: [2, 2] }, 'copula.flip[1]: 2 is listed twice'],
  [grouped([1, 2]), 'methods[0].lhsd: groups have no formula', { lhsd: 'centre', stratify: true }],
])('refuses %j', (copula, message, method: object = {}) => {
  const margins = ['fire', 'storm', 'motor', 'motor'].map((name) => ({ type: 'normal', name }));
  const problem = { type: 'risk', margins, copula, measures: [{ type: 'mean' }] };
  expect(() => checkScenario({ version: 1, problem, methods: [method] })).toThrow(message);
});
