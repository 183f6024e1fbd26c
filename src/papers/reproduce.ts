/** Reads papers, and reruns their tables. */
import { ScenarioError, nested, within } from '../pipeline/errors.ts';
import { fields, quoted } from '../pipeline/fields.ts';
import { parseWith } from '../scenario/parse.ts';
import { paperSchema, tableFields, type Paper, type PaperTable } from './format.ts';
import type { Kind, Line, ReproduceOptions, Reproduction } from './kind.ts';

/** What can be said of a table without running it. */
export type TableSummary = Pick<PaperTable, 'id' | 'title' | 'description' | 'remarks' | 'long' | 'plot'> & {
  citation: string;
  paperTitle: string;
  publication?: string;
};

/** A table as far as it has been computed. Plain data. */
export interface Comparison extends TableSummary {
  lines: Line[];
  /** The share of the work that is done. */
  fraction: number;
  /** What computed our figures, once there are any. */
  source?: string;
  /** As asked for, in place of the table's own. */
  replicates?: number;
  seed?: number;
}

export interface ListedTable {
  summary: TableSummary;
  /** The printed figures and references alone. */
  outline(): Promise<Comparison>;
  reproduce(options?: ReproduceOptions & { onProgress?(comparison: Comparison): void }): Promise<Comparison>;
}

async function kindNamed(name: string): Promise<Kind> {
  try {
    // The format allows only a plain word here.
    return ((await import(`./kinds/${name}.ts`)) as { kind: Kind }).kind;
  } catch (error) {
    throw new ScenarioError('kind', `${quoted(name)} could not be loaded: ${(error as Error).message}`);
  }
}

function listed(paper: Paper, table: PaperTable, field: string): ListedTable {
  const { id, title, description, remarks, long, plot } = table;
  const { citation, title: paperTitle, publication } = paper;
  const summary = { id, title, description, remarks, long, plot, citation, paperTitle, publication };
  async function setUp(): Promise<Reproduction> {
    try {
      const kind = await kindNamed(table.kind);
      return kind.setUp(parseWith(fields({ ...tableFields, ...kind.parameters }), table), paper);
    } catch (error) {
      throw nested(field, error);
    }
  }
  return {
    summary,
    outline: async () => ({ ...summary, lines: (await setUp()).lines, fraction: 0 }),
    async reproduce({ onProgress, ...options } = {}) {
      const { lines: all, fill } = await setUp();
      const fewest = Math.min(...all.map(({ keys }) => Number(keys.Samples)));
      const wants = ({ keys }: Line): boolean => !options.small || !(Number(keys.Samples) > fewest);
      const lines = all.filter(wants);
      const comparison: Comparison = {
        ...summary,
        lines,
        fraction: 0,
        replicates: options.replicates,
        seed: options.seed,
      };
      await fill({
        ...options,
        wants,
        report(fraction, source = comparison.source) {
          onProgress?.(Object.assign(comparison, { fraction, source }));
        },
      });
      return { ...comparison, fraction: 1, source: comparison.source ?? 'cpu, float64' };
    },
  };
}

/** The tables of papers, given each file's name and parsed JSON. They come in the order of the names. */
export function listTables(files: Record<string, unknown>): ListedTable[] {
  const seen = new Set<string>();
  return Object.keys(files)
    .sort()
    .flatMap((name) => {
      const paper = within(name, () => parseWith(paperSchema, files[name]));
      return paper.tables.map((table, index) => {
        const field = `${name}.tables[${index}]`;
        if (seen.has(table.id)) throw new ScenarioError(`${field}.id`, `${quoted(table.id)} is taken by another table`);
        seen.add(table.id);
        return listed(paper, table, field);
      });
    });
}
