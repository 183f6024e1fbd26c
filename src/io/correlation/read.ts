import { significant } from '../../math/significant.ts';
import { ScenarioError } from '../../pipeline/errors.ts';
import { quoted } from '../../pipeline/fields.ts';
import { limits } from '../../pipeline/limits.ts';
import { counted } from '../counted.ts';
import type { GridCell, GridRow } from '../read/grid-types.ts';
import { readGrids } from '../read/grid.ts';
import { isMissing, readNumber } from '../read/numbers.ts';
import { lineError, type Source } from '../read/source.ts';
import { folded } from '../read/words.ts';

export interface LabelledMatrix {
  labels?: string[];
  /** Symmetric, with a unit diagonal. */
  matrix: number[][];
}

interface MatrixRow {
  line: number;
  label?: string;
  values: (number | undefined)[];
}

/** No correlation has a thousands separator, so of two readings the smaller is meant. */
function valueOf(cell: GridCell | undefined): number | undefined {
  // Nor has it a currency: DAX40 is a label.
  if (typeof cell === 'string' && /^\p{L}/u.test(cell)) return undefined;
  const readings = readNumber(cell);
  if (!readings) return undefined;
  const [value] = [readings.point, readings.comma].filter(Number.isFinite).sort((a, b) => Math.abs(a) - Math.abs(b));
  return readings.percent ? significant(value / 100, 15) : value;
}

function isMatrixRow([first, ...rest]: GridCell[]): boolean {
  const numbers = rest.filter((cell) => valueOf(cell) !== undefined);
  const garbled = rest.some((cell) => valueOf(cell) === undefined && /^[-\d]*\d/.test(String(cell)));
  return numbers.length > 0 && !garbled && !/^-?[\d.,]+ +-?\d/.test(String(first));
}

/** A matrix printed by a program: [[1, 0.5], [0.5, 1]]. */
function withoutBrackets(text: string): string {
  if (!/^\s*(array\()?\[\s*[[\d]/.test(text)) return text;
  return text
    .replace(/\s+/g, ' ')
    .replace(/\] ?,? ?\[/g, '\n')
    .replace(/array|[[\]()]/g, '');
}

/** Labels that are numbers, as 0, 1, 2, show by an empty corner above a square. */
function hasNumberedLabels([header, ...rest]: GridRow[]): boolean {
  return header.cells[0] === '' && rest.length > 1 && rest.every(({ cells }, i) => cells[0] === header.cells[i + 1]);
}

function matrixRows(name: string, all: GridRow[]): { header: string[]; rows: MatrixRow[] } {
  const firstFilled = ({ cells }: GridRow): number => cells.findIndex((cell) => cell !== '');
  const indent = all.reduce((least, row) => Math.min(least, firstFilled(row)), Infinity);
  const grid = all.map(({ line, cells }) => ({ line, cells: cells.slice(indent) }));
  const isWord = (cell: GridCell): boolean => !isMissing(cell) && valueOf(cell) === undefined;
  const hasValues = ({ cells }: GridRow): boolean => {
    const values = cells.filter((cell) => valueOf(cell) !== undefined).length;
    return values > 0 && values >= cells.slice(1).filter(isWord).length;
  };
  const numbered = grid.findIndex((_, i) => i < 10 && hasNumberedLabels(grid.slice(i)));
  const start = numbered >= 0 ? numbered + 1 : grid.findIndex(hasValues);
  if (start < 0) throw new ScenarioError(name, 'holds no numbers');
  const body = grid.slice(start, grid.findLastIndex(hasValues) + 1);
  if (body.length > limits.assets)
    throw new ScenarioError(name, `has ${body.length} rows; the limit is ${limits.assets} assets`);
  // The first column of words holds the labels, on whichever side it is. Any other holds remarks.
  const wordColumns = body[0].cells.flatMap((_, j) =>
    (j === 0 && numbered >= 0) || body.filter(({ cells }) => isWord(cells[j])).length > body.length / 2 ? [j] : [],
  );
  const withoutWords = (cells: GridCell[]): GridCell[] => cells.filter((_, j) => !wordColumns.includes(j));
  const labelColumn = wordColumns.find((j) => new Set(body.map(({ cells }) => cells[j])).size === body.length);
  const rows = body.map(({ line, cells }) => {
    const entries = withoutWords(cells);
    const word = entries.find(isWord);
    if (word !== undefined) throw lineError(name, line, `${quoted(word)} is not a number`);
    const values = entries.map(valueOf);
    return {
      line,
      label: labelColumn === undefined ? undefined : String(cells[labelColumn]),
      values: values.slice(0, values.findLastIndex((value) => value !== undefined) + 1),
    };
  });
  const width = Math.max(...body.map(({ cells }) => cells.length));
  const headers = grid
    .slice(0, start)
    .map(({ cells }) => (cells.length >= width ? withoutWords(cells) : cells))
    .map((cells) => cells.filter((cell) => cell !== '').map(String));
  const header = headers.findLast((cells) => new Set(cells).size >= rows.length) ?? [];
  return { header: header.slice(-rows.length), rows };
}

/** The position in `labels` of each name, if they are the same names. */
export function positionsOf(names: readonly (string | undefined)[], labels: string[]): number[] | undefined {
  const positions = names.map((name) => labels.findIndex((label) => folded(label) === folded(name ?? '')));
  return names.length === labels.length && !positions.includes(-1) && new Set(positions).size === names.length
    ? positions
    : undefined;
}

/** Reads a full or triangular matrix, with or without labels, in fractions or percent. */
export async function readMatrix(source: Source): Promise<LabelledMatrix> {
  const grids = await readGrids(source, isMatrixRow, withoutBrackets);
  const { name, rows: gridRows } = grids.find(({ rows }) => rows.some(({ cells }) => isMatrixRow(cells))) ?? grids[0];
  const { header, rows } = matrixRows(name, gridRows);
  const size = rows.length;
  if (size > 2 && rows.every(({ values }) => values.length === size - 1)) {
    throw new ScenarioError(name, `has ${size} rows of ${size - 1} numbers; the matrix must be square`);
  }
  const rowLabels = rows[0].label === undefined ? undefined : rows.map(({ label }) => label!);
  const labels = rowLabels ?? (header.length > 0 ? header : undefined);
  const columns = (rowLabels && positionsOf(rowLabels, header)) ?? rows.map((_, j) => j);
  // With spaces between the cells, the empty part of an upper triangle leaves no trace.
  const upper = size > 1 && rows.every(({ values }, i) => values.length === size - i);
  const cells = rows.map(({ line, values }, i) => {
    if (values.length > size)
      throw lineError(
        name,
        line,
        `has ${values.length} numbers, but there ${size === 1 ? 'is' : 'are'} ${counted(size, 'row')}; the matrix must be square`,
      );
    return columns.map((j) => values[upper ? j - i : j]);
  });
  const scale = cells.every((row, i) => row[i] === 100) ? 100 : 1;
  const matrix = cells.map((row, i) =>
    row.map((own, j) => {
      const pair = labels ? `${quoted(labels[i])} and ${quoted(labels[j])}` : `row ${i + 1} and column ${j + 1}`;
      const refuse = (reason: string): never => {
        throw lineError(name, rows[i].line, `the correlation of ${pair} ${reason}`);
      };
      const mirror = cells[j][i];
      const value = own ?? mirror ?? (i === j ? scale : refuse('is missing'));
      if (i === j && Math.abs(value / scale - 1) > 1e-9) refuse(`is ${value}, but the diagonal must be 1`);
      if (Math.abs(value / scale) > 1 + 1e-9) refuse(`is ${value}, which is outside ${-scale} to ${scale}`);
      if (mirror !== undefined && Math.abs(value - mirror) > 1e-9 * scale) {
        refuse(`is ${value} here and ${mirror} on line ${rows[j].line}; the matrix must be symmetric`);
      }
      return i === j ? 1 : significant((i < j ? value : (mirror ?? value)) / scale, 15);
    }),
  );
  return { labels, matrix };
}
