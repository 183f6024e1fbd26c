/** Which columns of a table of prices are assets. The numbers decide, and the headers are a hint. */
import { quoted } from '../../../pipeline/fields.ts';
import { Ambiguity } from '../../read/ambiguity.ts';
import { columnNames, whichColumn } from '../chosen-columns.ts';
import { isTicker } from '../header-words.ts';
import type { Header } from '../headers.ts';
import { named, NoPrices, type Reading } from '../reading.ts';
import { priceCandidates } from './closing-price.ts';
import { checkDoubts } from './doubts.ts';
import { findFamilies, isClose, type Family } from './families.ts';
import { OBJECTIONS, type Profile } from './movement.ts';
import { moveMismatch, trackOf, type Track } from './relations.ts';

/** Market values and turnovers are above this, and prices below. */
const LARGEST_PRICE = 1e8;

export function mayBePrice(column: Profile): boolean {
  const { movement } = column;
  const vouched = isClose(column) && (column.asset === '' || movement !== 'noise');
  return (
    movement === 'price' ||
    movement === 'doubtful' ||
    (vouched && ['noise', 'count', 'constant', 'stepwise'].includes(movement))
  );
}

/** Whether the family is one asset's quotes, beside which any other column is an indicator or the like. */
function isQuote({ members, bars }: Family): boolean {
  const ranges = members.filter(({ role }) => role === 'range').length;
  // "ADJ" is a ticker.
  const isPlainClose = (track: Track): boolean => isClose(track) && track.asset === '' && track.text !== 'ADJ';
  return bars.some(({ certain }) => certain) || ranges > 1 || members.some(isPlainClose);
}

/** Why a column that stands alone is no asset, though it could be by its own movement. */
function objection(track: Track, others: Track[]): string | undefined {
  if (others.length === 0) return undefined;

  // A header such as "Dividend" or "Open interest" may be a fund's name, if the numbers are those of a traded price.
  if (track.role !== 'other' || (track.asset !== '' && !others.some(({ text }) => text === track.asset)))
    return undefined;
  const onlyWhole = track.whole && others.some(({ whole }) => !whole);
  const traded = track.movement === 'price' && !onlyWhole && track.momentum < 0.5 && track.sample.length >= 20;
  const follows = others.some((other) => moveMismatch(track, other) < 0.2);
  return (traded && !follows) || (/^[A-Z]{1,3}$/.test(track.text) && !onlyWhole) ? undefined : 'not a closing price';
}

/** The asset's name is the header without its field words, if it has any: "AAPL.Close" is AAPL. */
export function assetName(column: Header, chosen: Header[], isField: boolean): string {
  if (isField) return column.role ? column.asset : chosen.length > 1 ? column.text : '';
  // Among plain names, "Close Brothers", "T. Rowe Price" and "ADJ" are names.
  const amongNames = chosen.some(({ role }) => !role) && (column.asset === '' || column.text.startsWith('Close '));
  return (isClose(column) && !amongNames) || (column.role === 'price' && chosen.length === 1)
    ? column.asset
    : column.text;
}

function noClose(columns: Profile[], reading: Reading): NoPrices {
  const positive = columns.filter(({ median }) => median > 0);
  return new NoPrices(
    reading.name,
    `has no closing prices among its numbers, which are in ${named(...columns)}`,
    positive.length > 0 ? { ...whichColumn(positive, [], reading), overrules: true } : undefined,
  );
}

/**
 * A pegged currency or cash stands still under its ticker. A large whole number that does is a code or a time of day.
 */
function isPegged(column: Profile): boolean {
  const { movement, whole, median } = column;
  return isTicker(column) && ['constant', 'stepwise'].includes(movement) && (!whole || median <= 100);
}

/** The columns that could be prices, each taken by itself. */
function candidatesOf(columns: Profile[], reading: Reading): Profile[] {
  const stated = reading.options.kind === 'prices';
  const likely = columns.some(mayBePrice) ? columns.filter((column) => mayBePrice(column) || isPegged(column)) : [];
  // Any other price that stands still is one only where nothing else is.
  const lastResort = stated ? ['constant', 'stepwise', 'noise'] : columns.length === 1 ? ['constant', 'stepwise'] : [];
  const possible = likely.length > 0 ? likely : columns.filter(({ movement }) => lastResort.includes(movement));
  const hasOrdinary = possible.some(({ median }) => median < LARGEST_PRICE / 1000);
  const candidates = possible.filter((column) => column.median < LARGEST_PRICE || !hasOrdinary || isClose(column));
  for (const column of columns.filter((other) => !candidates.includes(other))) {
    const why = possible.includes(column)
      ? 'too large for a price'
      : OBJECTIONS[column.movement as keyof typeof OBJECTIONS];
    reading.dropColumn(column, why);
  }
  return candidates;
}

/** The best price of each asset, in the file's order, with the asset's name. */
export function priceColumns(columns: Profile[], reading: Reading): Profile[] {
  const tracks = candidatesOf(columns, reading).map(trackOf);
  const families = findFamilies(tracks);
  const hasQuotes = families.some(isQuote);
  const assets = families.filter((family) => {
    const { members } = family;
    const isBeside = hasQuotes && !isQuote(family) && !members.some(isClose);
    const why = isBeside
      ? 'not a closing price'
      : members.length === 1 &&
        objection(
          members[0],
          tracks.filter((other) => other !== members[0]),
        );
    if (why) for (const track of members) reading.dropColumn(track, why);
    return !why;
  });

  const picks = assets.map((family) => ({ family, found: priceCandidates(family) }));
  const settled = picks.filter(({ found }) => found.length === 1);
  const chosen = settled.map(({ found }) => found[0]);
  for (const { family, found } of settled) {
    const [price] = found;
    reading.assign(price.index, 'asset');
    const why = `${price.text ? quoted(price.text) : named(price)} is used`;
    for (const track of family.members) if (track !== price) reading.dropColumn(track, why);
  }
  const unsettled = picks.find(({ found }) => found.length > 1);
  if (unsettled) {
    const others = picks.flatMap((pick) => (pick === unsettled ? [] : pick.found.slice(0, 1)));
    const question = whichColumn(unsettled.found, others, reading);
    const all = { value: columnNames([...others, ...unsettled.found], reading), meaning: 'they are different assets' };
    if (!unsettled.family.bars.some(({ certain }) => certain)) question.choices.push(all);
    throw new Ambiguity(
      reading.name,
      `${named(...unsettled.found)} look like prices of one asset, and the numbers do not tell which is its close`,
      question,
    );
  }
  if (chosen.length === 0) throw noClose(columns, reading);
  for (const { family, found } of picks) {
    if (found.length === 0) for (const track of family.members) reading.dropColumn(track, 'not a closing price');
  }
  if (!hasQuotes && !reading.options.kind) checkDoubts(chosen, reading);
  return settled
    .map(({ family, found: [price] }) => {
      const isField = isQuote(family) || (family.members.length > 1 && !!price.role);
      return { ...price, asset: assetName(price, chosen, isField) };
    })
    .sort((a, b) => a.index - b.index);
}
