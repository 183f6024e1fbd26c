import { inQuads, type ShaderPart } from '../compiler/shader-part.ts';
import { cubicTable, TERMS, type Curve } from '../math/curve.ts';

function wholeCurves(curves: Curve[]): ShaderPart {
  const curvePieces = Uint32Array.from(curves, (curve) => curve.length / TERMS);
  const curveStart = new Uint32Array(curves.length + 1);
  curvePieces.forEach((pieces, at) => (curveStart[at + 1] = curveStart[at] + pieces));
  const joined = new Float64Array(curveStart[curves.length] * TERMS);
  curves.forEach((curve, at) => joined.set(curve, curveStart[at] * TERMS));
  return {
    files: ['math/curve-float64'],
    tables: { curvePieces, curveStart },
    quads: { curveTable: inQuads(joined, TERMS) },
  };
}

/** Gives a kernel `fn <name>At(index: u32, score: f32) -> f32`, which evaluates these curves. */
export function curvePart(name: string, curves: Curve[]): ShaderPart {
  return {
    byPrecision: (precision) =>
      precision === 'float64'
        ? wholeCurves(curves)
        : { files: ['math/curve-float32'], quads: { curveTable: cubicTable(curves) } },
    rename: ['curve', name],
  };
}
