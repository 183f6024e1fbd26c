import { strFromU8, unzipSync } from 'fflate';
import readSheets from 'read-excel-file/universal';
import { ScenarioError } from '../../pipeline/errors.ts';
import type { Grid, GridCell } from './grid-types.ts';
import { checkCells, checkSize, TABLE_BYTES } from './source.ts';

/** The reader fills the whole rectangle up to a sheet's last cell, which a small file can put very far out. */
function checkExtent(name: string, bytes: Uint8Array): void {
  let unpacked = 0;
  const sheets = unzipSync(bytes, {
    filter(file) {
      checkSize(`${name}, unpacked`, (unpacked += file.originalSize), 4 * TABLE_BYTES);
      return /worksheets\/[^/]+\.xml$/.test(file.name);
    },
  });
  for (const sheet of Object.values(sheets)) {
    let [rows, columns] = [0, 0];
    for (const [, letters, digits] of strFromU8(sheet).matchAll(/\br="([A-Z]*)(\d+)"/g)) {
      const column = Array.from(letters).reduce((number, letter) => 26 * number + letter.charCodeAt(0) - 64, 0);
      [rows, columns] = [Math.max(rows, Number(digits)), Math.max(columns, column)];
    }
    checkCells(name, rows, rows * columns);
  }
}

async function sheetsOf(name: string, bytes: Uint8Array): Promise<{ sheet: string; data: unknown[][] }[]> {
  try {
    checkExtent(name, bytes);
    return await readSheets(new Uint8Array(bytes).buffer);
  } catch (error) {
    if (error instanceof ScenarioError) throw error;
    const kind = bytes[0] === 0xd0 ? 'an old .xls workbook, or has a password' : 'damaged, or is not an xlsx workbook';
    throw new ScenarioError(name, `is ${kind}; save it again as xlsx or CSV`);
  }
}

/** The sheets that hold anything. */
export async function readWorkbook(name: string, bytes: Uint8Array, clean: (text: string) => string): Promise<Grid[]> {
  const cell = (value: unknown): GridCell =>
    typeof value === 'number' || value instanceof Date ? value : clean(String(value ?? ''));
  const sheets = (await sheetsOf(name, bytes))
    .map(({ sheet, data }) => ({
      sheet,
      rows: data
        .map((values, i) => ({ line: i + 1, cells: values.map(cell) }))
        .filter(({ cells }) => cells.some((value) => value !== '')),
    }))
    .filter(({ rows }) => rows.length > 0);
  if (sheets.length === 0) throw new ScenarioError(name, 'is empty');
  if (sheets.length === 1) return [{ name, rows: sheets[0].rows }];
  return sheets.map(({ sheet, rows }) => ({ name: `${name}, sheet ${sheet}`, sheet, rows }));
}
