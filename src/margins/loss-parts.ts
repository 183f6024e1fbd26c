import type { ShaderPart } from '../compiler/shader-part.ts';
import { curvePart } from './curve-part.ts';
import type { Knots } from './knots.ts';
import type { Loss } from './loss.ts';
import { shaderOf } from './quantile.ts';
import { changesNothing } from './terms.ts';

/** A layer without a limit gets this one, as WGSL has no infinity. */
const NO_LIMIT = 1e37;

function termsPart(losses: Loss[]): ShaderPart {
  const termsTable = losses.flatMap(({ terms: { weight, shift, attachment, limit, inside, outside } }) => [
    ...[weight, shift, Math.sign(weight), 0],
    ...[attachment, Math.min(limit, NO_LIMIT), inside, outside],
  ]);
  return { files: ['margins/terms'], quads: { termsTable } };
}

function knotsPart(tables: Knots[]): ShaderPart {
  const knotStart = new Uint32Array(tables.length + 1);
  tables.forEach(({ scores }, at) => (knotStart[at + 1] = knotStart[at] + scores.length));
  const [knotScore, knotValue] = [0, 1].map(() => new Float64Array(knotStart[tables.length]));
  tables.forEach(({ scores, values }, at) => {
    knotScore.set(scores, knotStart[at]);
    knotValue.set(values, knotStart[at]);
  });
  return { tables: { knotStart, knotScore, knotValue } };
}

/**
 * Defines `fn riskMargins()`, which turns the scores in `row` into `riskLoss`. Risks of one type go through one loop,
 * so the shader does not grow with their number.
 */
export function lossParts(losses: Loss[]): ShaderPart[] {
  const margins = losses.map(({ margin }) => margin);
  const shaders = losses.map(({ type, margin }) => shaderOf(type, margin));
  const names = [...new Set(shaders.map(({ name }) => name))].sort();
  const curves = [...new Set(margins.flatMap(({ curve }) => (curve ? [curve] : [])))];
  const tables = [...new Set(margins.flatMap(({ knots }) => (knots ? [knots] : [])))];
  const members = names.map((name) => shaders.flatMap((shader, i) => (shader.name === name ? [i] : [])));
  const plain = losses.every(({ terms }) => changesNothing(terms));
  let first = 0;
  const loops = names.map((name, kind) => {
    const end = first + members[kind].length;
    const margin = `${name}(${plain ? 'row[i]' : 'termsScore(i, row[i])'}, riskNumbers(i), riskCurveIndex(i))`;
    const loop = `  for (var at = ${first}u; at < ${end}u; at++) {
    let i = riskOrder(at);
    riskLoss[i] = ${plain ? margin : `termsLoss(i, ${margin})`};
  }\n`;
    first = end;
    return loop;
  });
  const part = {
    files: [...new Set(shaders.map(({ file }) => file))].sort(),
    code: `fn riskMargins() {\n${loops.join('')}}\n`,
    tables: {
      riskOrder: Uint32Array.from(members.flat()),
      riskNumber: margins.flatMap(({ numbers }) => [...numbers, 0, 0, 0].slice(0, 3)),
      riskCurveIndex: Uint32Array.from(margins, ({ curve, knots }) =>
        curve ? curves.indexOf(curve) : knots ? tables.indexOf(knots) : 0,
      ),
    },
  };
  return [
    part,
    ...(curves.length > 0 ? [curvePart('marginCurve', curves)] : []),
    ...(tables.length > 0 ? [knotsPart(tables)] : []),
    ...(plain ? [] : [termsPart(losses)]),
  ];
}
