import type { ClaimsOptions, CountFamily, LineChoice, SizeFamily } from '../../../../io/claims/choices.ts';
import { meanExcessPoints, quantilePoints, type Point } from '../../../../io/claims/diagnostics.ts';
import { fitClaims, type ClaimsFit, type LineFit } from '../../../../io/claims/index.ts';
import { readClaims, type Claims, type ColumnUse } from '../../../../io/claims/read.ts';
import { claimsScenario } from '../../../../io/claims/scenario.ts';
import {
  cautionsOf,
  countTable,
  dependenceTable,
  lineTable,
  periodSummary,
  sizeTable,
  yearTable,
} from '../../../../io/claims/tables.ts';
import type { Table } from '../../../../io/export/index.ts';
import { droppedTable } from '../../../../io/fit/tables.ts';
import type { Question } from '../../../../io/read/ambiguity.ts';
import type { Source } from '../../../../io/read/source.ts';
import { ScenarioError } from '../../../../pipeline/errors.ts';
import type { Scenario } from '../../../../scenario/schema.ts';
import { serve } from '../../../kit/serve.ts';

export interface Request {
  source?: Source;
  options: ClaimsOptions;
  choices: [line: string, choice: LineChoice][];
}

export interface LineReport {
  name: string;
  threshold: number;
  size?: SizeFamily;
  /** Best first. */
  sizeFamilies: SizeFamily[];
  countFamilies: CountFamily[];
  sizes: Table;
  quantiles: Point[];
  meanExcesses: Point[];
}

export interface Report {
  summary: string;
  notes: string[];
  overview: Table;
  lines: LineReport[];
  dropped: Table;
  counts?: Table;
  years?: Table;
  dependence?: Table;
  scenario: Scenario;
}

export interface Fault {
  field: string;
  reason: string;
  question?: Question<keyof ClaimsOptions>;
}

function lineReport(line: LineFit): LineReport {
  const { name, threshold, size, sizes, counts, excesses, sorted } = line;
  return {
    name,
    threshold,
    size: size?.family,
    sizeFamilies: sizes.map(({ family }) => family),
    countFamilies: counts.map(({ family }) => family),
    sizes: sizeTable(line),
    quantiles: size ? quantilePoints(excesses, threshold, size) : [],
    meanExcesses: meanExcessPoints(sorted),
  };
}

function reportOf(fit: ClaimsFit): Report {
  return {
    summary: periodSummary(fit),
    notes: [...fit.notes, ...fit.lines.flatMap(cautionsOf)],
    overview: lineTable(fit),
    lines: fit.lines.map(lineReport),
    dropped: droppedTable(fit),
    ...(fit.period.span && { counts: countTable(fit), years: yearTable(fit) }),
    dependence: dependenceTable(fit),
    scenario: claimsScenario(fit),
  };
}

let latest: { key: number; claims: Promise<Claims>; use: ColumnUse } | undefined;

const tasks = {
  /** The page numbers its files and options, so that a new threshold does not read the file again. */
  async fit(request: Required<Request> & { key: number }): Promise<{ use: ColumnUse; report?: Report; fault?: Fault }> {
    const { key, source, options, choices } = request;
    if (latest?.key !== key) {
      const use = { headers: [], numbers: [] };
      latest = { key, use, claims: readClaims(source, options, use) };
    }
    const { claims, use } = latest;
    try {
      const chosen = new Map(choices);
      return { use, report: reportOf(fitClaims(await claims, options, (line) => chosen.get(line) ?? {})) };
    } catch (error) {
      if (!(error instanceof ScenarioError)) throw error;
      const { field, reason, question } = error as Fault;
      return { use, fault: { field, reason, question } };
    }
  },
};

export type ClaimsTasks = typeof tasks;
serve(tasks);
