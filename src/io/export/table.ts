export type Cell = string | number | boolean | null;

/** Files for programs (CSV, xlsx, JSON) keep every digit. The rest says how a number is shown to people. */
export interface Column {
  /** The header in CSV, xlsx and JSON. */
  key: string;
  /** The header for people: the key unless set. */
  title?: string;
  /** The key of the column with this one's error. Digits stop where that error starts. */
  errorKey?: string;
  /** Significant digits: 6 unless set. A whole number is always shown in full. */
  digits?: number;
  /** Fixed decimal places, in place of significant digits. */
  decimals?: number;
  /** Shows 0.25 as 25%. */
  percent?: boolean;
  /** Long text: in text, Markdown and LaTeX the cell holds a number, and the text stands below the table. */
  footnotes?: boolean;
}

/** What it takes to make a table again. Every export adds the release. */
export interface Provenance {
  scenario?: unknown;
  seed?: number;
  backend?: string;
  adapter?: string;
}

/** Plain data, so that it can come from a worker. Each row has one cell a column. */
export interface Table {
  title: string;
  columns: Column[];
  rows: Cell[][];
  /** Remarks for people, printed below the table. */
  notes?: string[];
  provenance?: Provenance;
  /** A CSV or xlsx file of it is for people too: it has the titles as headers, and shows the digits that count. */
  asShown?: boolean;
}

export function withoutColumns(table: Table, keys: string[]): Table {
  const isKept = (_: unknown, j: number): boolean => !keys.includes(table.columns[j].key);
  return { ...table, columns: table.columns.filter(isKept), rows: table.rows.map((row) => row.filter(isKept)) };
}
