import type { ClaimsOptions, CountFamily, SizeFamily } from '../../io/claims/choices.ts';
import { fitClaims, type ClaimsFit } from '../../io/claims/index.ts';
import { readClaims } from '../../io/claims/read.ts';
import { claimsScenario } from '../../io/claims/scenario.ts';
import {
  cautionsOf,
  countTable,
  dependenceTable,
  lineTable,
  periodSummary,
  plotTables,
  sizeTable,
  yearTable,
} from '../../io/claims/tables.ts';
import { jsonText } from '../../io/export/index.ts';
import { droppedTable } from '../../io/fit/tables.ts';
import type { Question } from '../../io/read/ambiguity.ts';
import { TABLE_BYTES } from '../../io/read/source.ts';
import { ScenarioError } from '../../pipeline/errors.ts';
import { quoted, suggestion } from '../../pipeline/fields.ts';
import { readSource } from '../files.ts';
import type { Named } from '../options.ts';
import { openOutput, say, type OutputOptions } from '../output.ts';
import { underFlag, withAnswers } from '../question.ts';

interface Options extends OutputOptions, ClaimsOptions {
  threshold?: Named<number>;
  size?: Named<SizeFamily>;
  count?: Named<CountFamily>;
  plots?: boolean;
}

const LINE_OPTIONS = ['threshold', 'size', 'count'] as const;

function valueFor<Value>(line: string, values: Named<Value> = []): Value | undefined {
  return (values.findLast(([name]) => name === line) ?? values.findLast(([name]) => name === ''))?.[1];
}

async function fitFile(file: string, options: Options): Promise<ClaimsFit> {
  const source = await readSource(file, TABLE_BYTES);
  try {
    const claims = await readClaims(source, options);
    const names = claims.lines.map(({ name }) => name);
    for (const option of LINE_OPTIONS) {
      const [stray] = options[option]?.find(([name]) => name && !names.includes(name)) ?? [];
      if (stray) throw new ScenarioError(option, `there is no line ${quoted(stray)}; ${suggestion(stray, names)}`);
    }
    return fitClaims(claims, options, (line) => ({
      threshold: valueFor(line, options.threshold),
      size: valueFor(line, options.size),
      count: valueFor(line, options.count),
    }));
  } catch (error) {
    if (!(error instanceof ScenarioError)) throw error;
    const { question } = error as ScenarioError & { question?: Question<string> };
    if (question) throw withAnswers(error, question);
    throw underFlag(error, [...LINE_OPTIONS, 'years', 'from', 'to', 'encoding']);
  }
}

export async function claimsCommand(file: string, options: Options): Promise<void> {
  const output = await openOutput(options);
  if (options.plots && ['json', 'csv'].includes(output.format))
    throw new ScenarioError('--plots', `${output.format} has no room for them; use xlsx, table, markdown or latex`);
  const fit = await fitFile(file, options);
  const { lines, period } = fit;
  const kept = lines.some(({ sorted, threshold }) => sorted[0] <= threshold);
  const notes = [
    periodSummary(fit),
    ...(kept ? ['Claims up to the threshold keep their observed sizes, in a margin of their own.'] : []),
    ...fit.notes,
    ...lines.flatMap(cautionsOf),
  ];
  if (['json', 'csv'].includes(output.format))
    for (const { source, what, why } of fit.dropped) say(`left out: ${source}, ${what}: ${why}`);
  if (output.format === 'json') {
    for (const note of notes) say(`note: ${note}`);
    return output.write(jsonText(claimsScenario(fit)));
  }
  const tables = [
    { ...lineTable(fit), notes },
    droppedTable(fit),
    ...lines.map(sizeTable),
    ...(period.span ? [countTable(fit), yearTable(fit)] : []),
    dependenceTable(fit) ?? [],
    ...(options.plots ? lines.flatMap(plotTables) : []),
  ];
  await output.print(
    undefined,
    tables.flat().filter(({ rows }) => rows.length > 0),
  );
  say('Add --format json to get a scenario that `run` accepts.');
}
