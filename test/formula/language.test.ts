import { describe, expect, it } from 'vitest';
import { payoffOf, payoffOn, valueAt } from '../support/formulas.ts';

describe('arithmetic', () => {
  it.each([
    ['1 + 2 * 3 - 4 / 8', 6.5],
    ['10 - 3 - 2', 5],
    ['-2^2', -4],
    ['2^3^2', 512],
    ['2 ** -1 * 3', 1.5],
    ['(-2)^3 + pow(4, 0.5)', -6],
    ['60% * 1.5e1', 9],
    ['3 − 2 × 4', -5],
    ['mod(-1, 3) + mod(7, -2)', 1],
    ['(2 > 1) * 5 + (2 <= 1) + (1 != 2) + (1 == 1)', 7],
    ['1 or 0 and 0', 1],
    ['not(1 > 2) && !0', 1],
    ['0 ? 1 : 0 ? 2 : 3', 3],
    ['if(2 >= 2, max(1, 5, 3), min(1, 2))', 5],
    ['a = 2; # a comment; with a = 3\nb = a * a; b + a;', 6],
    ['pi = 2 * pi; pi / e', (2 * Math.PI) / Math.E],
    ['order = 2; android = 3; order * android', 6],
    ['normalCdf(1.959963984540054) + ln(e) + 4 * atan(1)', 1.975 + Math.PI],
  ])('%s', (formula, value) => expect(valueAt(formula)).toBeCloseTo(value, 12));

  it('lets a parameter take the place of a built-in name', () => {
    expect(valueAt('e * σ', [0.5], { parameters: { e: 3, σ: 5 } })).toBe(15);
  });
});

describe('a problem', () => {
  it.each([
    ['x[1] - u2 * x3', 0.5 - 0.25 * 0.75],
    ['sum(i * x)', 3.25],
    ['product(4 * x)', 6],
    ['maximum(-x) + minimum(x) + average(x)', 0.5],
    ['sum(x * previous(x)) / dimensions', (0.125 + 0.1875) / 3],
    ['sum(x * x[1])', 0.75],
    ['count(x > 0.3) + 10 * all(x > 0.3) + 100 * any(x > 0.7)', 102],
  ])('%s', (formula, value) => expect(valueAt(formula, [0.5, 0.25, 0.75])).toBeCloseTo(value, 12));
});

describe('a payoff', () => {
  // The basket is 80, 60, 75, 70, and the worst performance 1, 0.6, 0.8, 0.9.
  const path = [
    [110, 50],
    [90, 30],
    [80, 70],
    [95, 45],
  ];
  it.each([
    ['basket', 70],
    ['average + maximum + minimum', 71.25 + 80 + 60],
    ['price[1] - S2 + Gold * Oil', 50 + 95 * 45],
    ['best + worst + performance[2]', 0.95 + 0.9 + 0.9],
    ['minimum(worst) + maximum(best)', 2],
    ['at(2, basket) + at(dates - 1, Oil)', 130],
    ['sum(time) + maturity + assets + rate + date + spot[2]', 5 + 2 + 2 + 0.05 + 4 + 50],
    ['first(worst < 0.85, time)', 1],
    ['first(worst < 0.5, time, -1)', -1],
    ['sum(abs(basket - previous(basket)))', 5 + 20 + 15 + 5],
    ['sum(previous(Oil, 7))', 157],
    ['previous(Oil)', 70],
    ['maximum(soFar(maximum) - basket)', 20],
    ['count(date > 2 and basket > soFar(at(2, basket)))', 2],
    ['low = worst < 0.95; count(low) + 10 * low', 13],
  ])('%s', (formula, value) => expect(payoffOn(formula, path)).toBeCloseTo(value, 10));

  it('takes weights, and measures performances from the initial levels', () => {
    expect(payoffOn('basket', path, { weights: [1, -2] })).toBeCloseTo(5, 12);
    expect(payoffOn('worst + initial[1]', path, { initial: [190, 45] })).toBeCloseTo(190.5, 10);
    expect(() => payoffOf('worst', { initial: [1] })).toThrow('initial: has 1 entries for 2 assets');
  });

  it('knows whether it can jump, which decides the estimators of its Greeks', () => {
    for (const formula of ['max(average - minimum, 0)', 'sum(if(time > 1, worst, 0)) + at(2, Oil)']) {
      expect(payoffOf(formula).continuous).toBe(true);
    }
    for (const formula of [
      'basket > 80',
      'any(worst < 0.6)',
      'floor(average)',
      'if(max(Oil - 50, 0), 1, 0)',
      '(Oil - 50) / abs(Oil - 50)',
    ]) {
      expect(payoffOf(formula).continuous).toBe(false);
    }
  });

  it('has the same shader whatever its numbers, with none of the text in it', () => {
    const [one, other] = [
      payoffOf('secretName = average - 1; max(secretName - myStrike, 1)', { parameters: { myStrike: 1 } }),
      payoffOf('secretName = average - 2; max(secretName - myStrike, 0)', { parameters: { myStrike: 97 } }),
    ].map((payoff) => payoff.shader()[0]);
    expect(one.code).toBe(other.code);
    expect(other.vectors.formulaNumber).toContain(97);
    expect(JSON.stringify(one)).not.toMatch(/secretName|myStrike/);
  });
});

describe('a value that is not finite', () => {
  it.each([
    '1 / (1 / 0)',
    'log(0) < 1',
    'min(sqrt(-1), 2)',
    'sqrt(-1)^0',
    '0 * exp(1000)',
    'log(-1) ? 1 : 1',
    'first(0, 1)',
  ])('is not hidden by %s', (formula) => expect(valueAt(formula)).toBeNaN());

  it.each(['if(1, 1, log(-1))', '1 or 1 / 0', '1 - (0 and 1 / 0)', 'x > 2 ? sum(log(x - 2)) : 1', 'unused = 1 / 0; 1'])(
    'does not count on the branch that %s leaves out',
    (formula) => expect(valueAt(formula)).toBe(1),
  );
});

describe('an error', () => {
  // The mark stands where the error must point.
  it.each([
    ['max(▶avrage - 100, 0)', 'did you mean "average"?'],
    ['▶mxa(1, 2)', 'is not a function'],
    ['1 + ▶max(basket)', 'max takes 2 or more operands, not 1; did you mean maximum?'],
    ['max(1, 2▶', 'the formula ends'],
    ['max(1 ▶2)', 'expected an operator'],
    ['(1 + 2)▶)', 'expected an operator'],
    ['1 + ▶* 2', 'expected a value'],
    ['▶', 'expected a value'],
    ['2▶basket', 'to multiply, write *'],
    ['if(basket ▶= 1, 1, 0)', 'to compare, write =='],
    ['basket ▶% 2', 'mod(a, b)'],
    ['1 ▶| 2', 'is not an operator'],
    ['1 + ▶(90 < basket < 110)', 'cannot be chained'],
    ['▶price[3]', 'numbered from 1 to 2'],
    ['▶price', "needs an asset's number"],
    ['price[▶date]', 'plain whole number'],
    ['▶at(5, basket)', 'from 1 to 4, but is 5'],
    ['sum(basket - ▶average)', 'soFar'],
    ['a = 1; ▶a = 2; a', 'defined twice'],
    ['a = ▶a + 1; a', 'neither a parameter nor a known name'],
    ['a = 1▶', "the formula's value"],
    ['max(basket, 1,▶000)', 'thousands separators'],
    ['▶1e31', 'at most'],
    ['▶"text"', 'expected a number'],
    ['▶basket.length', 'expected a number'],
    ['▶constructor', 'neither a parameter nor a known name'],
    ['▶toString(1)', 'is not a function'],
  ])('points at %s', (marked, reason) => {
    const attempt = () => payoffOf(marked.replace('▶', ''));
    expect(attempt).toThrow(reason);
    expect(attempt).toThrow(new RegExp(`^formula: .*at character ${marked.indexOf('▶') + 1}:`));
  });

  it('says how to use the coordinates', () => {
    expect(() => valueAt('x', [0.1, 0.2])).toThrow('must be inside sum');
    expect(() => valueAt('x[3]', [0.1, 0.2])).toThrow('there is no coordinate 3');
    expect(() => valueAt('z[1]')).toThrow('the distribution is uniform');
  });

  it('refuses what is too long, too deep or too large, without running out of stack', () => {
    const chain = (link, count) => Array.from({ length: count }, (_, k) => link(k + 1)).join('');
    expect(() => valueAt('1'.repeat(4001))).toThrow('4000');
    for (const opening of ['(', '-', '2^', 'abs(']) {
      expect(() => valueAt(opening.repeat(990))).toThrow('nested more than 40 deep');
    }
    expect(() => valueAt('1+'.repeat(1999) + '1')).toThrow('more than 250 operations deep');
    expect(() => valueAt('1?1:'.repeat(999) + '1')).toThrow('more than 250 operations deep');
    expect(() => valueAt(`max(${'1,'.repeat(1900)}1)`)).toThrow('more than 2000 operations');
    expect(() => valueAt(`${chain((k) => `sum(${k})+`, 130)}0`)).toThrow('the limit is 128');
    expect(valueAt(`a0=1;${chain((k) => `a${k}=a${k - 1}+a${k - 1};`, 100)}a100`)).toBe(2 ** 100);
  });
});
