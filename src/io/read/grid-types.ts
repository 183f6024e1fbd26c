/** Text is trimmed, and an empty cell is ''. Only a workbook gives numbers and dates. */
export type GridCell = string | number | Date;

export interface GridRow {
  /** Counted from 1, as an editor or a spreadsheet shows it. */
  line: number;
  cells: GridCell[];
}

/** Delimited text, or one sheet of a workbook. Empty rows are left out. */
export interface Grid {
  /** For messages: the file, and the sheet where there are several. */
  name: string;
  sheet?: string;
  separator?: string;
  rows: GridRow[];
}
