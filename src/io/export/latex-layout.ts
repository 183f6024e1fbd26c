/** How a table is fitted to the page of a plain LaTeX article, which is 345 by 550 points. */

/** The height is that for the rows alone. The rest of the page is left for the caption and the header. */
const PAGE = { width: 345, height: 430 };
/** A table is let this far into the two margins together, if that keeps it whole. */
const OVERHANG = 50;
/** `character` is the width of a digit, with a little to spare. */
const SIZES = [
  { name: 'normalsize', character: 5.2, line: 12, gap: 6 },
  { name: 'small', character: 4.8, line: 11, gap: 4 },
  { name: 'footnotesize', character: 4.45, line: 9.5, gap: 3 },
  { name: 'scriptsize', character: 4.15, line: 8, gap: 2 },
];
/** Text is wrapped at one of these many characters, the most that fits. */
const WRAPS = [40, 24, 14];
/** The widths of Computer Modern's characters, in digits. Any other counts as the widest. */
const WIDTHS: [RegExp, number][] = [
  [/[iljf.,:;'!]/, 0.6],
  [/[ trsI()-]/, 0.8],
  [/[cez]/, 0.9],
  [/[\dago]/, 1],
  [/[^\W_mwA-Z]/, 1.12],
  [/[A-LN-Vw±×+=]/, 1.55],
  [/./s, 2.06],
];
/** A header no longer than this stays on one line. */
const SHORT_HEADER = 6;

export interface Layout {
  size: string;
  /** The space on each side of a column, in points. */
  gap: number;
  overhangs: boolean;
  /** For each column of wrapped text, its width in points. */
  wrapped: (number | undefined)[];
  /** The columns and the rows of each part. A table that fits has one. */
  parts: { columns: number[]; rows: number[] }[];
}

function lengthOf(text: string): number {
  return Array.from(text).reduce((total, character) => total + WIDTHS.find(([kind]) => kind.test(character))![1], 0);
}

export function headerLines(header: string): string[] {
  return header.length <= SHORT_HEADER ? [header] : header.split(' ').filter(Boolean);
}

function longest(texts: string[]): number {
  return texts.reduce((most, text) => Math.max(most, lengthOf(text)), 0);
}

/** Splits items into runs whose sizes add up to no more than `room`. */
function runs(sizes: number[], room: number): number[][] {
  const found: number[][] = [[]];
  let used = 0;
  for (const [item, size] of sizes.entries()) {
    if (used > 0 && used + size > room) {
      found.push([]);
      used = 0;
    }
    found.at(-1)!.push(item);
    used += size;
  }
  return found;
}

/** As few runs as `runs` makes, but of about one size. */
function evenRuns(sizes: number[], room: number): number[][] {
  const { length } = runs(sizes, room);
  while (length > 1 && room > 0 && runs(sizes, room - 5).length === length) room -= 5;
  return runs(sizes, room);
}

/** The largest type in which the table fits the width, with a header's words above one another. Else it is split. */
export function layOut(headers: string[], rows: string[][], numeric: boolean[]): Layout {
  const columns = headers.map((header, j) => {
    const cells = rows.map((row) => row[j]);
    const words = [...headerLines(header), ...(numeric[j] ? [] : cells.flatMap((text) => text.split(' ')))];
    return { full: longest(cells), least: Math.min(longest(words), WRAPS[0]) };
  });
  const trials = SIZES.flatMap((size) =>
    WRAPS.map((wrap) => {
      const lengths = columns.map(({ full, least }, j) => Math.max(least, numeric[j] ? full : Math.min(full, wrap)));
      return { size, lengths, widths: lengths.map((length) => length * size.character + 2 * size.gap) };
    }),
  );
  const within = (room: number): (typeof trials)[number] | undefined =>
    trials.find((trial) => trial.widths.reduce((total, width) => total + width, 0) <= room);
  const fitting = within(PAGE.width);
  const whole = fitting ?? within(PAGE.width + OVERHANG);
  const { size, lengths, widths } = whole ?? trials.at(-1)!;
  const isWrapped = (j: number): boolean => !numeric[j] && columns[j].full > lengths[j];
  // Lines are seldom full, since they break between words.
  const lines = (text: string, j: number): number =>
    isWrapped(j) ? Math.ceil((1.3 * lengthOf(text)) / lengths[j]) : 1;
  const heights = rows.map((row) => size.line * Math.max(1, ...row.map(lines)));
  // Every part repeats the leading columns that say what a row is.
  const leading = numeric[1] === false && headers.length > 2 ? [0, 1] : [0];
  const room = leading.reduce((left, j) => left - widths[j], whole ? Infinity : PAGE.width);
  const across = evenRuns(widths.slice(leading.length), room).map((run) => [
    ...leading,
    ...run.map((j) => j + leading.length),
  ]);
  return {
    size: size.name,
    gap: size.gap,
    overhangs: whole !== fitting,
    wrapped: lengths.map((length, j) => (isWrapped(j) ? Math.floor(length * size.character) : undefined)),
    parts: runs(heights, PAGE.height).flatMap((down) => across.map((own) => ({ columns: own, rows: down }))),
  };
}
