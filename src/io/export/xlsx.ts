import writeWorkbook from 'write-excel-file/universal';
import { displayTable } from './display.ts';
import { provenanceCells } from './provenance.ts';
import type { Cell, Table } from './table.ts';

/** A column is made wide enough for so many of its first rows. */
const ROWS_FOR_WIDTHS = 100;

/** A cell without a type is stored as what it is, so text never becomes a formula. A workbook has no NaN. */
function stored(cell: Cell | undefined): Cell {
  return typeof cell === 'number' && !Number.isFinite(cell) ? String(cell) : (cell ?? null);
}

/** The number format under which a spreadsheet shows the digits of this text. */
function formatOf(text: string): string {
  const decimals = /\.\d+/.exec(text)?.[0].replace(/\d/g, '0') ?? '';
  return text.includes('e') ? `0${decimals}E+00` : `#,##0${decimals}${text.endsWith('%') ? '%' : ''}`;
}

function sheetOf(table: Table, index: number) {
  const { columns, rows, asShown } = table;
  const shown = displayTable(asShown ? table : { ...table, rows: rows.slice(0, ROWS_FOR_WIDTHS) });
  const headers = asShown ? shown.headers : columns.map(({ key }) => key);
  const widths = headers.map((header, j) =>
    Math.max(10, header.length, ...shown.rows.slice(0, ROWS_FOR_WIDTHS).map((row) => row[j].length)),
  );
  const cellAt = (i: number, j: number) => {
    const value = stored(rows[i][j]);
    return asShown && typeof value === 'number' ? { value, type: Number, format: formatOf(shown.rows[i][j]) } : value;
  };
  return {
    sheet: index === 0 ? 'Table' : `Table ${index + 1}`,
    data: [
      headers.map((value) => ({ value, fontWeight: 'bold' as const })),
      ...rows.map((_, i) => columns.map((_, j) => cellAt(i, j))),
    ],
    columns: widths.map((width) => ({ width: Math.min(60, width + 2) })),
    stickyRowsCount: 1,
  };
}

/** A workbook with a sheet for each table, and the titles, notes and provenance on a last one. */
export async function toXlsx(tables: Table[]): Promise<Uint8Array<ArrayBuffer>> {
  const about = [
    ...tables.map(({ title }, i) => [i === 0 ? 'title' : `title ${i + 1}`, title]),
    ...provenanceCells(tables[0]),
    ...tables.flatMap(({ notes = [] }) => notes.map((note) => ['note', note])),
  ];
  const sheets = [...tables.map(sheetOf), { sheet: 'About', data: about, columns: [{ width: 12 }, { width: 100 }] }];
  return new Uint8Array(await (await writeWorkbook(sheets).toBlob()).arrayBuffer());
}
