/** The functions and names of the formula language, each with a line of help. docs/formulas.md has the details. */

export interface Word {
  name: string;
  /** How it is written. */
  usage: string;
  help: string;
}

function words(entries: Record<string, string>): Word[] {
  return Object.entries(entries).map(([usage, help]) => ({ name: /^\w+/.exec(usage)![0], usage, help }));
}

export const FUNCTIONS = words({
  'if(condition, a, b)': 'a where the condition holds, and otherwise b.',
  'max(a, b, …)': 'The largest of its arguments.',
  'min(a, b, …)': 'The smallest of its arguments.',
  'not(condition)': '1 where the condition fails, and otherwise 0.',
  'abs(x)': 'x without its sign.',
  'sign(x)': '-1, 0 or 1, as x is negative, zero or positive.',
  'floor(x)': 'x rounded down.',
  'ceil(x)': 'x rounded up.',
  'mod(x, y)': 'What is left of x after dividing by y.',
  'sqrt(x)': 'The square root.',
  'pow(x, y)': 'x to the power y, like x ^ y.',
  'exp(x)': 'e to the power x.',
  'log(x)': 'The natural logarithm.',
  'ln(x)': 'The natural logarithm, like log.',
  'sin(x)': 'The sine, of radians.',
  'cos(x)': 'The cosine, of radians.',
  'atan(x)': 'The angle in radians whose tangent is x.',
  'normalCdf(x)': 'The chance that a standard normal is below x.',
});

/** The functions that run over the dates of a payoff, or the coordinates of a problem. */
export function aggregates(step: 'date' | 'coordinate'): Word[] {
  const alone = step === 'date' ? ' Alone, that of the basket.' : '';
  return words({
    'sum(x)': `x added up over all ${step}s.`,
    'average(x)': `The mean of x over all ${step}s.${alone}`,
    'product(x)': `x multiplied over all ${step}s.`,
    'maximum(x)': `The largest x at any ${step}.${alone}`,
    'minimum(x)': `The smallest x at any ${step}.${alone}`,
    'any(condition)': `1 if the condition holds at some ${step}, and otherwise 0.`,
    'all(condition)': `1 if the condition holds at every ${step}, and otherwise 0.`,
    'count(condition)': `The number of ${step}s at which the condition holds.`,
    'at(k, x)': `x at ${step} k, counted from 1.`,
    'first(condition, x, otherwise)': `x at the first ${step} at which the condition holds.`,
    'previous(x, before)': `x one ${step} earlier. At the first it is "before", which may be left out.`,
    'soFar(x)': `x with each function inside it taken only up to the current ${step}.`,
    'until(condition)': `1 up to and including the first ${step} at which the condition holds, and then 0.`,
  });
}

export const PAYOFF_FUNCTIONS = words({
  'pay(x, stop)': 'x is paid at every date, up to and including the first at which stop holds. stop may be left out.',
  'on(schedule, x)': 'x with its functions run over one of the other schedules.',
});

export const CONSTANTS = words({ pi: '3.14159…', e: '2.71828…' });

export const PAYOFF_NAMES = words({
  basket: 'The weighted sum of the prices.',
  'price[1]': "An asset's price. With one asset, just price.",
  'S[1]': "An asset's price, like price[1].",
  'performance[1]': "An asset's price over its initial level.",
  best: 'The highest performance.',
  worst: 'The lowest performance.',
  'spot[1]': "An asset's price today.",
  'initial[1]': "The level that an asset's performance is measured from.",
  date: 'The number of the current date, from 1.',
  time: 'The current time, in years.',
  dates: 'The number of dates.',
  maturity: 'The time of the last date, in years.',
  assets: 'The number of assets.',
  rate: 'The risk-free rate.',
});

export const PROBLEM_NAMES = words({
  x: 'The current coordinate. x[3] is the third.',
  i: 'The number of the current coordinate, from 1.',
  dimensions: 'The number of coordinates.',
});
