import fc from 'fast-check';
import { expect, it } from 'vitest';
import { ScenarioError } from '../../src/pipeline/errors.ts';
import { payoffOf, valueAt } from '../support/formulas.ts';

const WORDS =
  `( ) ( ) [ ] , ; + - * / ^ ** % < <= == = ! ? : . ?. && and or " ' # ~ \\ 0 1 2 2.5 1e 1e9 a a= basket price S1
  average worst date max( sum( at( if( first( previous( soFar( log( this null true __proto__ σ 😀`.split(/\s+/);

const SAFE_LINE =
  /^(fn formula\w+\([\w: ]*\)( -> f32)? \{|\}| {2}(let r\d+ =|formulaState\[\d+\] =|return) (formula[A-Z]\w*|r\d+|f32|step|price|growth|\d+u?|[-+()[\],. ])+;)$/;

it('either makes a shader of its own words or points into the text, whatever the text', () => {
  const soup = fc.array(fc.constantFrom(...WORDS, ' ', '\n'), { maxLength: 9 }).map((words) => words.join(''));
  let accepted = 0;
  const property = fc.property(fc.oneof({ arbitrary: soup, weight: 5 }, fc.string({ unit: 'binary' })), (text) => {
    let code;
    try {
      code = payoffOf(text).shader()[0].code;
    } catch (error) {
      expect(error).toBeInstanceOf(ScenarioError);
      expect(Number(/\(at character (\d+):/.exec(error.reason)[1])).toBeLessThanOrEqual(text.length + 1);
      return;
    }
    accepted++;
    for (const line of code.split('\n')) expect(line).toMatch(SAFE_LINE);
  });
  fc.assert(property, { seed: 6, numRuns: 6000 });
  expect(accepted).toBeGreaterThan(100);
}, 60_000);

it('reads a tree back from its text, with only the brackets that precedence needs', () => {
  const OPERATORS = [
    ['+', 1, (a, b) => a + b],
    ['-', 1, (a, b) => a - b],
    ['*', 2, (a, b) => a * b],
    ['/', 2, (a, b) => a / b],
  ];
  const inside = ({ text, level }, needed) => (level < needed ? `(${text})` : text);
  const { tree } = fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 6 },
      fc.integer({ min: 1, max: 9 }).map((value) => ({ text: `${value}`, value, level: 5 })),
      tie('tree').map((a) => ({ text: `-${inside(a, 3)}`, value: -a.value, level: 3 })),
      tie('tree').map((a) => ({ text: `${inside(a, 5)}^2`, value: a.value * a.value, level: 4 })),
      fc.tuple(fc.constantFrom(...OPERATORS), tie('tree'), tie('tree')).map(([[sign, level, apply], a, b]) => ({
        text: `${inside(a, level)} ${sign} ${inside(b, level + 1)}`,
        value: Number.isFinite(apply(a.value, b.value)) ? apply(a.value, b.value) : NaN,
        level,
      })),
    ),
  }));
  fc.assert(
    fc.property(tree, ({ text, value }) => void expect(valueAt(text)).toBe(value)),
    { seed: 6, numRuns: 1000 },
  );
}, 60_000);
