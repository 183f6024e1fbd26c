import { ScenarioError } from '../../pipeline/errors.ts';
import { quoted } from '../../pipeline/fields.ts';
import type { ColumnName, DataKind, Question, ReadOptions } from '../read/ambiguity.ts';
import type { GridRow } from '../read/grid-types.ts';

/** One asset's prices, oldest first, with one price a day. Returns are compounded into prices that end at 100. */
export interface Series {
  name: string;
  /** The file and the header of the column that it came from. */
  source: string;
  column: string;
  kind: DataKind;
  /** Without dates, `days` counts the rows. */
  dated: boolean;
  /** Days since 1970-01-01. */
  days: number[];
  prices: number[];
  /** For returns: the days that only start a run of them. The move up to such a day is not known. */
  starts?: number[];
}

/** Something in a file that was not used. */
export interface Dropped {
  source: string;
  /** For example `column "Volume"` or `lines 3, 8`. */
  what: string;
  why: string;
}

export interface Report {
  dropped: Dropped[];
  notes: string[];
}

export interface Column {
  index: number;
  /** The header as written, or '' where there is none. */
  text: string;
}

export type ColumnRole = 'date' | 'time' | 'symbol' | 'asset' | 'unused';

/** How a table was understood, as far as the reader came. */
export interface Outline {
  kind?: DataKind;
  rows: GridRow[];
  headers: Map<number, string>;
  roles: Map<number, { role: ColumnRole; why?: string }>;
}

/** The table in hand, and where to report what was assumed or left out. */
export interface Reading {
  name: string;
  options: ReadOptions;
  outline: Outline;
  /** The names in the options that were found in some table. */
  found: Set<ColumnName>;
  note: (text: string) => void;
  assign: (index: number, role: ColumnRole) => void;
  dropColumn: (column: Column, why: string) => void;
  dropLine: (line: number, why: string) => void;
}

export function columnAt(index: number, { outline }: Reading): Column {
  return { index, text: outline.headers.get(index) ?? '' };
}

/** A sheet that holds no table of prices, which a workbook may well have beside one that does. */
export class NoPrices extends ScenarioError {
  readonly question?: Question;

  constructor(field: string, reason: string, question?: Question) {
    super(field, reason);
    this.question = question;
  }
}

/** How the refusal of a file of claims starts, so that the page and the command line can lead to their fit. */
export const LIKE_CLAIMS = 'looks like insurance claims or other losses';

const LISTED = 8;

export function listed(noun: string, items: (string | number)[]): string {
  const more = items.length > LISTED ? ` and ${items.length - LISTED} more` : '';
  return `${noun}${items.length > 1 ? 's' : ''} ${items.slice(0, LISTED).join(', ')}${more}`;
}

function columnLabel({ index, text }: Column): string {
  return text ? quoted(text) : String(index + 1);
}

/** How a message names columns: `column "Close"`, or `columns 2, 3`. */
export function named(...columns: Column[]): string {
  return listed('column', columns.map(columnLabel));
}

/** Starts on a table. Its report has one entry for each reason, however many lines share it. */
export function startReading(
  name: string,
  options: ReadOptions,
  found: Set<ColumnName>,
): { reading: Reading; report: () => Report } {
  const notes = new Set<string>();
  const outline: Outline = { rows: [], headers: new Map(), roles: new Map() };
  const drops = { column: new Map<string, Set<string | number>>(), line: new Map<string, Set<string | number>>() };
  const drop = (noun: keyof typeof drops, item: string | number, why: string): void => {
    drops[noun].set(why, (drops[noun].get(why) ?? new Set()).add(item));
  };
  return {
    reading: {
      name,
      options,
      outline,
      found,
      note: (text) => notes.add(`${name}: ${text}`),
      assign: (index, role) => outline.roles.set(index, { role }),
      dropColumn(column, why) {
        outline.roles.set(column.index, { role: 'unused', why });
        drop('column', columnLabel(column), why);
      },
      dropLine: (line, why) => drop('line', line, why),
    },
    report: () => ({
      notes: [...notes],
      dropped: Object.entries(drops).flatMap(([noun, reasons]) =>
        Array.from(reasons, ([why, items]) => ({ source: name, what: listed(noun, [...items]), why })),
      ),
    }),
  };
}
