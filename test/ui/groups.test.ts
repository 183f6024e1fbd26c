import { expect, it } from 'vitest';
import { scenarioJsonSchema } from '../../src/scenario/json-schema.ts';
import { Field } from '../../src/ui/form/field.ts';
import { labelOfPath } from '../../src/ui/form/labels.ts';
import { arrangeRows } from '../../src/ui/form/members.ts';

const schema = scenarioJsonSchema();
const margins = ['A', 'B', 'C', 'D', 'E'].map((name) => ({ type: 'normal', name }));
const gaussian = (...correlation: number[][]) => ({ type: 'gaussian', correlation });
const triple = gaussian([1, 0.1, 0.2], [0.1, 1, 0.3], [0.2, 0.3, 1]);
const grouped = { type: 'groups', groups: [{ risks: [2, 'C', 5], copula: { ...triple, flip: [3] } }], between: triple };

/** A copula once the rows of the risks are in this order. */
function arranged(copula: object, order: number[]) {
  let scenario = { problem: { type: 'risk', margins, copula } };
  const root = new Field({ scenario, change: (next) => (scenario = next) }, schema);
  arrangeRows(root.child('problem').child('margins'), order);
  return scenario.problem.copula;
}

it('keeps groups, matrices and turned risks with their risks when rows go or are copied', () => {
  expect(arranged(grouped, [2, 3, 4])).toEqual({
    type: 'groups',
    groups: [{ risks: [1, 3], copula: { ...gaussian([1, 0.3], [0.3, 1]), flip: [2] } }],
    between: gaussian([1, 0.2], [0.2, 1]),
  });
  expect(arranged(grouped, [0, 1, 1, 2, 3, 4])).toEqual({
    type: 'groups',
    groups: [{ ...grouped.groups[0], risks: [2, 4, 6] }],
    between: gaussian([1, 0.1, 0, 0.2], [0.1, 1, 0, 0.3], [0, 0, 1, 0], [0.2, 0.3, 0, 1]),
  });
  expect(arranged({ type: 'joe', theta: 2, flip: [1, 4] }, [1, 2, 3, 4])).toMatchObject({ flip: [3] });
});

it('names the entries of a matrix by what its copula joins', () => {
  const root = Field.reading({ problem: { type: 'risk', margins, copula: grouped } }, schema);
  expect(labelOfPath(root, 'problem.copula.groups[0].copula.correlation[0][2]')).toMatch(/B, E$/);
  expect(labelOfPath(root, 'problem.copula.between.correlation[0][2]')).toMatch(/Group 1, D$/);
});
