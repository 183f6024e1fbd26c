import { access, constants, stat } from 'node:fs/promises';
import { dirname, extname } from 'node:path';
import { oneLine } from '../io/export/display.ts';
import { exportFormats, exportTables, jsonText, type ExportFormat, type Table } from '../io/export/index.ts';
import { ScenarioError } from '../pipeline/errors.ts';
import { pathError, userPath } from './files.ts';
import { piecesOf, save, type Content } from './save.ts';

export interface OutputOptions {
  format?: ExportFormat;
  out?: string;
}

export interface Output {
  format: ExportFormat;
  write(content: Content): Promise<void>;
  /** Writes `json` in the JSON format, and the tables in any other. */
  print(json: unknown, tables: Table[]): Promise<void>;
}

/** A line for the user, on standard error. */
export function say(text: string): void {
  process.stderr.write(`${text.split('\n').map(oneLine).join('\n')}\n`);
}

function written(stream: NodeJS.WriteStream, content: string | Uint8Array): Promise<void> {
  return new Promise((resolve) => stream.write(content, () => resolve()));
}

/** Resolves when the pipes have taken everything, which `process.exit` does not wait for. */
export async function flushed(): Promise<void> {
  await Promise.all([written(process.stdout, ''), written(process.stderr, '')]);
}

async function checkWritable(out: string): Promise<void> {
  const path = userPath(out);
  try {
    const existing = await stat(path).catch(() => undefined);
    if (existing?.isDirectory()) throw Object.assign(new Error(), { code: 'EISDIR' });
    await access(existing ? path : `${dirname(path)}/`, constants.W_OK);
  } catch (error) {
    throw pathError(`--out ${out}`, error);
  }
}

/** Settles the format and the destination before any work is done, so that none is lost to a mistyped path. */
export async function openOutput(options: OutputOptions, fallback: ExportFormat = 'table'): Promise<Output> {
  const out = options.out === '-' ? undefined : options.out;
  const extension = extname(out ?? '')
    .slice(1)
    .toLowerCase();
  const formats = Object.keys(exportFormats) as ExportFormat[];
  const format = options.format ?? formats.find((name) => exportFormats[name].extension === extension) ?? fallback;
  if (out !== undefined) await checkWritable(out);
  else if (format === 'xlsx' && process.stdout.isTTY)
    throw new ScenarioError('--format', 'xlsx is not text; add --out FILE');

  async function write(content: Content): Promise<void> {
    if (out !== undefined) return save(out, content);
    for (const piece of piecesOf(content)) await written(process.stdout, piece);
  }
  return {
    format,
    write,
    async print(json, tables) {
      try {
        await write(format === 'json' ? jsonText(json) : await exportTables(tables, format));
      } finally {
        // These two formats have no place for remarks, which also apply to a result that was kept elsewhere.
        if (format === 'csv' || format === 'json')
          new Set(tables.flatMap(({ notes = [] }) => notes)).forEach((note) => say(`note: ${note}`));
      }
    },
  };
}
