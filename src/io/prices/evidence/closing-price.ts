/** Picks the column of a family that is the asset's price. */
import { isTicker } from '../header-words.ts';
import { gapsOf, share } from '../sequences.ts';
import { closesOf, precedes } from './bars.ts';
import { endEqual, type Family } from './families.ts';
import { areEqual, averages, moveMismatch, opensAfter, repeats, type Track } from './relations.ts';

const PREFERENCE = ['adjusted', 'close', 'price'];
const FEW_ROWS = 30;

/** Whether the bar shows that a column is not its close. */
function isRuledOut(track: Track, { members, bars }: Family): boolean {
  if (bars.length === 0 || track.role === 'adjusted') return false;
  const own = bars.filter(({ inner }) => inner.includes(track));
  if (own.length > 0) return own.every((bar) => bar.inner.some((other) => precedes(track, other, bar)));
  const isLimit = bars.some(({ high, low }) => track === high || track === low);
  const closes = bars.flatMap(closesOf);
  return (
    isLimit ||
    members.some(
      (other) => closes.includes(other) && (repeats(track.logs, other.logs) || repeats(other.logs, track.logs)),
    )
  );
}

/** The column that the headers prefer. Of "close" and "close_lag", that is the one with no other words. */
function byHeaders(members: Track[]): Track | undefined {
  const priced = members.filter(({ role }) => role && PREFERENCE.includes(role));
  const shortest = Math.min(...priced.map(({ asset }) => asset.length));
  const plain = priced.filter(({ asset, role }) => asset.length === shortest || role === 'adjusted');
  return PREFERENCE.map((role) => plain.filter((track) => track.role === role))
    .find((group) => group.length > 0)
    ?.reduce((best, next) => (next.asset.length < best.asset.length ? next : best));
}

/** Adjusting for dividends and splits lowers the earlier prices, by a factor that changes on a few days only. */
function adjusts(adjusted: Track, close: Track): boolean {
  const factors = adjusted.values
    .map((value, i) => value / close.values[i])
    .filter((factor) => factor > 0 && factor < Infinity);
  const rounding = close.move / 10;
  const rises = Math.log(factors.at(-1)! / factors[0]) > rounding;
  const rarelyFalls = share(gapsOf(factors.map(Math.log)), (step) => step < -3 * rounding) < 0.02;
  return rises && rarelyFalls && factors.at(-1)! < 1.0001 && moveMismatch(adjusted, close) < 0.3;
}

/** Whether `copy` is `original` moved by some rows. It then lacks a number at one end, or has the longer header. */
function isShifted(copy: Track, original: Track): boolean {
  const lacks = (end: number): boolean => !(copy.values.at(end)! > 0) && original.values.at(end)! > 0;
  const lags = repeats(copy.logs, original.logs);
  if (!lags && !repeats(original.logs, copy.logs)) return false;
  const extendsName = original.text !== '' && copy.text !== original.text && copy.text.includes(original.text);
  return lacks(lags ? 0 : -1) || extendsName || (!!copy.role && !original.role);
}

function byNumbers({ members, bars }: Family): Track[] {
  const isDerived = (track: Track, from: Track): boolean =>
    isShifted(track, from) ||
    averages(track, from) ||
    (opensAfter(track, from) && !repeats(track.logs, from.logs) && !isShifted(from, track));
  const closes =
    bars.length > 0
      ? [...new Set(bars.flatMap(closesOf))]
      : members.filter((track) => !members.some((other) => other !== track && isDerived(track, other)));
  const adjusted = closes.flatMap((close) => {
    const versions = members.filter((track) => adjusts(track, close));
    // One that ends below the close may be another figure, such as the market value.
    return versions.some((track) => endEqual(track, close)) ? versions : [close, ...versions];
  });
  const unnamed = adjusted.filter(({ role }) => role !== 'range');
  return unnamed.filter((track, i) => !unnamed.slice(0, i).some((other) => other === track || areEqual(other, track)));
}

/** Columns that only may be a bar, or a few rows under tickers, may as well be different assets. */
function isUnsure({ members, bars }: Family): boolean {
  if (bars.length > 0) return !bars.some(({ certain }) => certain);
  return members.every((track) => isTicker(track) && track.sample.length < FEW_ROWS);
}

/** The columns that may be the price: one where the evidence agrees, several where it does not, or none. */
export function priceCandidates(family: Family): Track[] {
  if (family.members.length === 1) return family.members;
  const hinted = byHeaders(family.members);
  if (!hinted) return isUnsure(family) ? [...new Set([...byNumbers(family), ...family.members])] : byNumbers(family);
  if (!isRuledOut(hinted, family)) return [hinted];
  const found = byNumbers(family);
  // A plain "Close" that is no close means that the headers, or the order of the rows, are not as they seem.
  return hinted.role === 'price' || hinted.asset !== '' ? found : [...new Set([hinted, ...found])];
}
