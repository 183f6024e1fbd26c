/** A table of quasi-regressions: shares of variance, or the first bilinear coefficients. */
import * as z from 'zod';
import { integrandOf } from '../../analysis/integrand.ts';
import { isBilinear } from '../../analysis/regression-terms.ts';
import { quasiRegression, type Regression } from '../../analysis/regression.ts';
import type { Interval } from '../../analysis/jackknife.ts';
import { checkAnalysis } from '../../analysis/request.ts';
import { fields } from '../../pipeline/fields.ts';
import { printedField } from '../format.ts';
import { defineKind, sourceOf, type Figure, type Line } from '../kind.ts';
import { printedFor } from '../lattice-tables.ts';
import { namedProblem } from '../references.ts';
import { estimateMatches, isStated, judge, nearestRounding } from '../verdicts.ts';

const entrySchema = fields({
  problem: z.string(),
  /** Shares have one row. Coefficients have a row for each i, of d(i, i + 1), d(i, i + 2) and so on. */
  printed: z.array(z.array(printedField)).min(1),
  misprints: z.array(z.string()).default([]),
  remark: z.string().optional(),
});

function shareHeading(lags: number | null): string {
  return lags === null ? 'With all pairs' : lags === 1 ? 'Linear' : `Within ${lags} lags`;
}

function coefficient(regression: Regression, i: number, k: number, scaled: boolean): Figure {
  const rows = regression.terms.runs.filter(isBilinear);
  const scale = scaled ? 1 / regression.coefficients[rows[0].offset] : 12;
  const { estimate, standardError } = regression.coefficient(rows[i].offset + k, scale);
  return { ours: estimate, error: Math.abs(standardError) };
}

/** The thesis gives no errors. Its samples are as many as ours, so a share is taken to have the error of ours. */
function shareFigure({ estimate, standardError }: Interval, { printed }: Figure, replicates: number): Figure {
  const stated = isStated(printed) ? nearestRounding(estimate, printed) : undefined;
  const ours = { estimate, standardError: Math.SQRT2 * standardError, replicates };
  return {
    ours: estimate,
    error: standardError,
    matchesPaper: stated === undefined ? undefined : estimateMatches(ours, stated, 0),
  };
}

export const kind = defineKind({
  parameters: {
    samples: z.int(),
    replicates: z.int(),
    /** The lags of each column of shares: 1 is the linear part, and null takes all pairs. Absent for coefficients. */
    shares: z.array(z.int().min(1).nullable()).optional(),
    /** Coefficients are divided by d(1, 2). */
    scaled: z.boolean().default(false),
    entries: z.array(entrySchema).min(1),
  },
  setUp({ samples, replicates, shares, scaled, entries }, paper) {
    const headings = shares?.map(shareHeading) ?? entries[0].printed[0].map((_, k) => `d(i, i + ${k + 1})`);
    const jobs = entries.map(({ problem: name, printed, misprints, remark }, index) => {
      const scenario = { version: 1, problem: namedProblem(paper, name, `entries[${index}].problem`).problem };
      const lines = printed.map((row, i): Line => ({
        keys: shares ? { Problem: name } : { Problem: name, i: i + 1 },
        figures: Object.fromEntries(
          printedFor(row, headings.length, `entries[${index}]`).map((figure, k) => [
            headings[k],
            { printed: figure, disputed: misprints.includes(String(figure)) },
          ]),
        ),
        remarks: remark ? [remark] : [],
        scenario,
      }));
      return { scenario, lines };
    });
    // Only the pairs that the table shows are fitted.
    const lags = shares ? Math.max(2, ...shares.map((reach) => reach ?? 0)) : headings.length + 1;
    const leading = shares?.includes(null) ? Infinity : 1;
    return {
      lines: jobs.flatMap(({ lines }) => lines),
      async fill(work) {
        const { backend, signal, seed } = work;
        const request = checkAnalysis({ samples, replicates: Math.max(work.replicates ?? replicates, 4) });
        for (const [index, { scenario, lines }] of jobs.entries()) {
          const integrand = integrandOf({ ...scenario, seed }, request, { backend, signal });
          const choice = { samples, replicates: integrand.subject.replicates, lags, leading, degree: 2, order: 1 };
          const onProgress = (fraction: number): void => work.report((index + fraction) / jobs.length);
          const regression = await quasiRegression(integrand, choice, { signal, onProgress });
          lines.forEach(({ figures }, i) =>
            headings.forEach((heading, k) => {
              const share = shares && regression.shareWithin(shares[k] ?? Infinity);
              Object.assign(
                figures[heading],
                share ? shareFigure(share, figures[heading], choice.replicates) : coefficient(regression, i, k, scaled),
              );
            }),
          );
          for (const line of lines) judge(line);
          work.report((index + 1) / jobs.length, sourceOf(integrand.subject));
        }
      },
    };
  },
});
