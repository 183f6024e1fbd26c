/** A table of the exact variances of a bilinear function. A cell's settings are its table's, row's and column's. */
import * as z from 'zod';
import { searchLattice } from '../../lattice/search.ts';
import { powersMod } from '../../math/modular.ts';
import { fields } from '../../pipeline/fields.ts';
import { latticeVariance, plainVariance, type Bilinear } from '../../problems/bilinear-variance.ts';
import { parseProblem } from '../../scenario/parse.ts';
import { printedField } from '../format.ts';
import { defineKind, type Figure, type Line } from '../kind.ts';
import { generatorFor, generatorsField, keysField, printedFor } from '../lattice-tables.ts';
import { isStated, judge, nearestRounding } from '../verdicts.ts';

const settings = {
  samples: z.int().min(3).optional(),
  /** Fields of the `bilinear` problem. */
  problem: z.record(z.string(), z.number()).optional(),
  /** `random`, `bound` (plain Monte Carlo's variance over n), or a name among the table's generators. */
  points: z.string().optional(),
  /** In place of `points`: the best generator by the copula criterion with this many lags. */
  assumedLags: z.int().min(2).optional(),
};
const rowSchema = fields({
  keys: keysField,
  ...settings,
  printed: z.array(printedField),
  reference: z.array(z.number()),
});

/** References have five digits. */
const TOLERANCE = 1e-4;

export const kind = defineKind({
  parameters: {
    ...settings,
    generators: generatorsField,
    /** Shows each variance over the bound. */
    relative: z.boolean().default(false),
    columns: z.array(fields({ heading: z.string(), ...settings })).min(1),
    rows: z.array(rowSchema).min(1),
  },
  setUp({ generators, relative, columns, rows, ...table }) {
    const cells = rows.map((row, index) =>
      printedFor(row.printed, columns.length, `rows[${index}]`).map((printed, i) => {
        const { samples = 1021, points = 'random', assumedLags } = { ...table, ...row, ...columns[i] };
        const problem = parseProblem({ type: 'bilinear', ...table.problem, ...row.problem, ...columns[i].problem });
        const generator =
          points === 'random' || points === 'bound' ? undefined : generatorFor(generators, points, samples);
        const figure: Figure = { printed, reference: row.reference[i], digits: 4 };
        return { problem: problem as Bilinear, samples, points, assumedLags, generator, figure };
      }),
    );
    const lines = rows.map(({ keys }, index): Line => ({
      keys,
      figures: Object.fromEntries(cells[index].map(({ figure }, i) => [columns[i].heading, figure])),
    }));
    return {
      lines,
      async fill({ signal, report, wants }) {
        for (const [index, row] of cells.entries()) {
          if (!wants(lines[index])) continue;
          const chosen = new Set<number>();
          for (const { problem, samples, points, assumedLags, figure, ...cell } of row) {
            const generator = assumedLags
              ? (await searchLattice({ n: samples, lags: assumedLags }, { signal })).generator
              : cell.generator;
            const bound = plainVariance(problem) / samples ** 2;
            const variance = generator
              ? latticeVariance(problem, samples, powersMod(generator, problem.dimensions, samples))
              : points === 'bound'
                ? bound
                : bound * samples;
            const ours = (variance ?? NaN) / (relative ? bound : 1);
            figure.ours = ours;
            figure.matchesReference = Math.abs(ours / figure.reference! - 1) < TOLERANCE;
            if (isStated(figure.printed)) figure.matchesPaper = nearestRounding(ours, figure.printed) === ours;
            if (generator) chosen.add(generator);
          }
          const methods = [{ points: 'random' }, ...[...chosen].map((generator) => ({ points: 'korobov', generator }))];
          const { problem, samples } = row.at(-1)!;
          lines[index].scenario = { version: 1, problem, methods, samples, replicates: 100 };
          judge(lines[index]);
          report((index + 1) / lines.length);
        }
      },
    };
  },
});
