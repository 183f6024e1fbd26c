/** `npm run reproduce`: reruns the papers' tables beside the printed figures and the references. */
import { Command } from 'commander';
import { interruptSignal } from '../src/cli/interrupt.ts';
import { readJsonFile } from '../src/cli/json-input.ts';
import { launch } from '../src/cli/launch.ts';
import { wholeNumber, withBackend, withExamples, withOutput, withProgress } from '../src/cli/options.ts';
import { openOutput, say, type OutputOptions } from '../src/cli/output.ts';
import { progressDisplay } from '../src/cli/progress.ts';
import type { Table } from '../src/io/export/index.ts';
import { comparisonTable } from '../src/papers/comparison-table.ts';
import { paperFiles } from '../src/papers/files.ts';
import type { ReproduceOptions } from '../src/papers/kind.ts';
import { listTables, type Comparison, type ListedTable } from '../src/papers/reproduce.ts';
import { ScenarioError } from '../src/pipeline/errors.ts';
import { quoted, suggestion } from '../src/pipeline/fields.ts';
import { limits } from '../src/pipeline/limits.ts';

type Options = OutputOptions & ReproduceOptions & { list?: boolean; all?: boolean; quiet?: boolean };

async function tablesNamed(name: string, known: ListedTable[]): Promise<ListedTable[]> {
  if (name.endsWith('.json')) return listTables({ [name]: await readJsonFile(name) });
  const exact = known.filter(({ summary }) => summary.id === name);
  const found = exact.length > 0 ? exact : known.filter(({ summary }) => summary.id.startsWith(`${name}-`));
  if (found.length > 0) return found;
  const ids = known.map(({ summary }) => summary.id);
  throw new ScenarioError('table', `${quoted(name)} is unknown; ${suggestion(name, ids)}`);
}

function listing(tables: ListedTable[]): Table {
  return {
    title: 'Tables',
    columns: ['id', 'paper', 'title', 'long'].map((key) => ({ key })),
    rows: tables.map(({ summary }) => [summary.id, summary.citation, summary.title, summary.long]),
  };
}

async function reproduce(names: string[], options: Options): Promise<void> {
  const { backend, replicates, seed, small, quiet } = options;
  const output = await openOutput(options);
  const known = listTables(paperFiles());
  const named = [...new Set((await Promise.all(names.map((name) => tablesNamed(name, known)))).flat())];
  const everything = options.all || options.list;
  const chosen = names.length > 0 ? named : known.filter(({ summary }) => everything || !summary.long);
  if (options.list) {
    const summaries = chosen.map(({ summary }) => summary);
    return output.print(summaries, [listing(chosen)]);
  }
  if (output.format === 'csv' && chosen.length > 1) {
    throw new ScenarioError('--format', `csv holds one table, but ${chosen.length} are chosen; name one, or use xlsx`);
  }
  for (const table of chosen) await table.outline();

  const signal = interruptSignal();
  const progress = progressDisplay(quiet);
  const comparisons: Comparison[] = [];
  // Text for a reader appears table by table; any other output is one document.
  const streamed = output.format === 'table' && options.out === undefined;
  try {
    for (const table of chosen) {
      if (!quiet) say(`Running ${table.summary.id}`);
      const onProgress = ({ fraction }: Comparison): void => progress.show(fraction);
      const comparison = await table
        .reproduce({ backend, replicates, seed, small, signal, onProgress })
        .finally(progress.clear);
      if (streamed && comparisons.length > 0) await output.write('\n');
      if (streamed) await output.print(comparison, [comparisonTable(comparison)]);
      comparisons.push(comparison);
    }
  } finally {
    if (!streamed && comparisons.length > 0) await output.print(comparisons, comparisons.map(comparisonTable));
  }
  const skipped = names.length > 0 ? 0 : known.length - chosen.length;
  if (skipped > 0) say(`${skipped} long tables were left out. Name them, or add --all; --list shows them.`);
  const differing = comparisons.filter(({ lines }) => lines.some(({ agrees }) => agrees === false));
  if (differing.length > 0) {
    throw new Error(`some lines fail in ${differing.map(({ id }) => id).join(', ')}`);
  }
}

const command = new Command('npm run reproduce --')
  .description("Reruns the papers' tables, and shows the printed figure, ours and the reference side by side.")
  .argument('[tables...]', "ids, a paper's name, or a JSON file of your own; all but the long tables if left out")
  .option('-l, --list', 'list the tables and run none')
  .option('-a, --all', 'run the long tables too')
  .option('--small', 'only the smallest number of samples of each table')
  .option('-r, --replicates <count>', "in place of the paper's", wholeNumber(2, limits.replicates))
  .option('-s, --seed <seed>', '1 unless set', wholeNumber(0))
  .exitOverride()
  .action(reproduce);
withExamples(withOutput(withProgress(withBackend(command))), [
  'npm run reproduce -- packham-3',
  'npm run reproduce -- scharwitzl --replicates 6 --out scharwitzl.xlsx',
]);

await launch(command);
