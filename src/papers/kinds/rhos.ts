/** A table of Spearman's rhos of given Korobov generators: the largest, its rank, or that of each lag. */
import * as z from 'zod';
import { searchLattice } from '../../lattice/search.ts';
import { fields } from '../../pipeline/fields.ts';
import { printedField } from '../format.ts';
import { defineKind, type Figure, type Line } from '../kind.ts';
import { printedFor } from '../lattice-tables.ts';
import { isStated, judge } from '../verdicts.ts';

const DIGITS = 7;

function sameDigits(ours: number, stated: Figure['printed']): boolean | undefined {
  if (!isStated(stated)) return undefined;
  return ours.toExponential(DIGITS - 1) === Number(stated).toExponential(DIGITS - 1);
}

const entrySchema = fields({
  label: z.string(),
  samples: z.int(),
  generator: z.int(),
  printed: z.array(printedField),
  /** The right figures, where the printed ones are not. */
  reference: z.array(z.number()).optional(),
  remark: z.string().optional(),
});

export const kind = defineKind({
  parameters: {
    quantity: z.enum(['largest', 'rank', 'each']),
    lags: z.int().min(2),
    entries: z.array(entrySchema).min(1),
  },
  setUp({ quantity, lags, entries }) {
    const headings = {
      largest: ['Largest rho'],
      rank: ['Rank'],
      each: Array.from({ length: lags - 1 }, (_, i) => `ρ(1, ${i + 2})`),
    }[quantity];
    const lines = entries.map(({ label, samples, generator, printed, reference, remark }, index): Line => {
      const figures = printedFor(printed, headings.length, `entries[${index}]`).map((figure, i): [string, Figure] => [
        headings[i],
        { printed: figure, reference: reference?.[i], digits: DIGITS },
      ]);
      return {
        keys: { Samples: samples, Criterion: label, Generator: generator },
        figures: Object.fromEntries(figures),
        remarks: remark ? [remark] : [],
      };
    });
    return {
      lines,
      async fill({ signal, report, wants }) {
        for (const [index, { samples, generator }] of entries.entries()) {
          if (!wants(lines[index])) continue;
          const { compared } = await searchLattice({ n: samples, lags, compare: [generator] }, { signal });
          const [{ value, rank, rhos }] = compared;
          const figures = Object.values(lines[index].figures);
          figures.forEach((figure, i) => (figure.ours = { largest: value, rank, each: rhos[i] }[quantity]));
          // The thesis puts tied generators in an order of its own, so a rank cannot be checked.
          for (const figure of quantity === 'rank' ? [] : figures) {
            figure.matchesPaper = sameDigits(figure.ours!, figure.printed);
            figure.matchesReference = sameDigits(figure.ours!, figure.reference);
          }
          judge(lines[index]);
          report((index + 1) / lines.length);
        }
      },
    };
  },
});
