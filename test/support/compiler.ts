import { programsOf } from '../../src/compiler/compile.ts';
import { walk } from '../../src/compiler/program/program.ts';
import { specialFunctions } from '../../src/compiler/special.ts';

/** A part with this WGSL, the input `count`, the scalar `scale`, the table `list` and the buffer `out` of floats. */
export function partWith(code, more = {}) {
  return {
    code,
    inputs: ['count'],
    scalars: { scale: 2 },
    tables: { list: [1, 2, 3] },
    buffers: { out: { storage: 'out', type: 'f32' } },
    ...more,
  };
}

/** The program of `fn main()`, as lowering leaves it. */
export function lowered(code, precision = 'float64') {
  return programsOf([partWith(code), specialFunctions(precision)], precision, ['main']).programs[0];
}

export const main = (body) => `fn main() {\n${body}\n}`;

/** Every instruction of a program in order, those inside branches and loops too. */
export function instructionsOf(program) {
  const all = [];
  walk(program, (instruction) => all.push(instruction));
  return all;
}

/** A word for each of them: the operation or the function, or else the kind with its variable or table. */
export function outline(program) {
  return instructionsOf(program).map(
    ({ kind, name, routine, variable, table }) =>
      name ?? routine?.name ?? [kind, (variable ?? table)?.name].join(' ').trim(),
  );
}
