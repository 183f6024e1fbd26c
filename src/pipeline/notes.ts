/** Why an interval may not hold. docs/accuracy.md explains each code. */
export const warningCodes = [
  'no-interval',
  'few-samples',
  'rare-paths',
  'infinite-variance',
  'unseen-tail',
  'no-derivative',
  'tolerance-missed',
] as const;

/** A quantile measure with fewer samples than this beyond its level warns. */
export const FEW_BEYOND = 10;

export interface Warning {
  code: (typeof warningCodes)[number];
  message: string;
}

/** What a reader of a row should know. A plain text casts no doubt on the interval. */
export type Note = string | Warning;

export function messageOf(note: Note): string {
  return typeof note === 'string' ? note : note.message;
}

/** The notes among some that may be left out. */
export function present(notes: (Note | false | undefined)[]): Note[] {
  return notes.filter((note): note is Note => !!note);
}
