import { ScenarioError } from '../../pipeline/errors.ts';

/** What the numbers of a table are. A rise of one percent is a return of 0.01, 1 in percent, and 1.01 gross. */
export const dataKinds = [
  'prices',
  'returns',
  'percent-returns',
  'log-returns',
  'percent-log-returns',
  'gross-returns',
] as const;

export type DataKind = (typeof dataKinds)[number];

/** A column's header, or its place counting from 1. Text is tried as a header first. */
export type ColumnName = string | number;

/** What overrules the reader about one table. An empty list says that the table has no such column. */
export interface TableOptions {
  kind?: DataKind;
  /** The columns that hold assets. */
  columns?: ColumnName[];
  dateColumn?: ColumnName[];
  timeColumn?: ColumnName[];
  /** In a long table, the column that says whose price a row holds. */
  symbolColumn?: ColumnName[];
  /** For rows without dates. */
  newestFirst?: boolean;
}

/** What settles a file that can be read in more than one way. */
export interface ReadOptions extends TableOptions {
  dateOrder?: 'dmy' | 'mdy' | 'ymd';
  decimal?: 'point' | 'comma';
  encoding?: string;
  periodsPerYear?: number;
  /** The first and the last date to use, such as 2024-01-31. */
  from?: string;
  to?: string;
}

/** Plain data, so that the page can ask it and the command line can name its option. */
export interface Question<Option = keyof ReadOptions> {
  option: Option;
  /** There may be none, where any value could be the answer. */
  choices: { value: string | number | ColumnName[]; meaning: string }[];
  /** The file is refused, and a choice only overrules that. */
  overrules?: boolean;
}

export class Ambiguity<Option = keyof ReadOptions> extends ScenarioError {
  readonly question: Question<Option>;

  constructor(field: string, reason: string, question: Question<NoInfer<Option>>) {
    super(field, reason);
    this.question = question;
  }
}
