import { evaluator } from '../../src/compiler/evaluate.ts';
import { normalQuantile, toUniform } from '../../src/math/normal.ts';
import { brownianSource } from '../../src/paths/brownian.ts';
import { optionEvaluator } from '../../src/problems/option/evaluator.ts';

/** What the kernel declares for its stages. */
function around(width, steps, results = 1) {
  return {
    code: `var<private> row: array<f32, WIDTH>; var<private> result: array<f32, ${results}>;
      var<private> fault: bool; var<private> weight: f32 = 1.0;
      fn coordinate(dimension: u32) -> u32 { return u32(given[dimension]); }`,
    constants: { WIDTH: width, SHORT_POINTS: false, ROW_UNROLLED: false },
    integers: { stepCount: steps },
  };
}

const byDimension = (samples) => Array.from(samples[0], (_, dimension) => samples.map((sample) => sample[dimension]));
const bySample = (columns) =>
  Array.from(columns[0], (_, sample) => Float64Array.from(columns, (column) => column[sample]));

/** The float64 columns that a source makes of each of these lists of coordinates. */
export function columnsAt(source, points) {
  const { width, steps } = source;
  const body = `
    sourceBegin();
    for (var step = 0u; step < stepCount; step++) {
      sourceStep(step);
      for (var j = 0u; j < WIDTH; j++) { found[step * WIDTH + j] = row[j]; }
    }`;
  return bySample(evaluator([...source.shader(), around(width, steps)], body, width * steps)(...byDimension(points)));
}

/** The float64 results that an evaluator makes of these rows of columns, or NaNs if it reports a fault. */
export function resultsAt(parts, rows, results = 1) {
  const body = `
    problemBegin();
    for (var step = 0u; step < stepCount; step++) {
      for (var j = 0u; j < WIDTH; j++) { row[j] = given[step * WIDTH + j]; }
      problemStep(step);
    }
    problemFinish();
    found[0] = f32(fault);
    for (var k = 0u; k < ${results}u; k++) { found[1u + k] = result[k]; }`;
  const evaluate = evaluator([...parts, around(rows[0].length, rows.length, results)], body, 1 + results);
  const [[fault, ...values]] = bySample(evaluate(...rows.flat().map((value) => [value])));
  return values.map((value) => (fault ? NaN : value));
}

/** What a payoff pays in float64, carried to its last date, on a row of prices for each date after today. */
export function paidOn(payoff, market, path) {
  const model = {
    times: Float64Array.from(payoff.times),
    driver: { kind: 'brownian', reads: 'levels' },
    shader: () => [{ code: 'fn modelStep(step: u32) { for (var j = 0u; j < ASSETS; j++) { growth[j] = row[j]; } }' }],
  };
  const contract = {
    market,
    model,
    payoff,
    times: payoff.times,
    firstDate: 0,
    maturity: payoff.times.at(-1),
    paysCash: false,
    discountAt: market.discount,
    discount: market.discount(payoff.times.at(-1)),
  };
  const rows = path.map((prices) => prices.map((price, asset) => Math.log(price / market.assets[asset].spot)));
  const present = resultsAt(optionEvaluator(contract, {}).shader(), rows, payoff.outputs.length);
  return present.map((value) => value / market.discount(contract.maturity));
}

/** How the kernel's levels move with each of its normals. They are linear, so a difference gives that exactly. */
export function columnsOf(motion, construction) {
  const size = motion.times.length * motion.scales.length;
  const [middle, high] = [2 ** 31, 2 ** 32 - 2 ** 29];
  const points = Array.from({ length: size + 1 }, () => new Array(size).fill(middle));
  for (let draw = 0; draw < size; draw++) points[draw + 1][construction.dimensions?.[draw] ?? draw] = high;
  const [base, ...moved] = columnsAt(brownianSource(motion, construction), points);
  const rise = normalQuantile(toUniform(high)) - normalQuantile(toUniform(middle));
  return moved.map((levels) => levels.map((level, at) => (level - base[at]) / rise));
}
