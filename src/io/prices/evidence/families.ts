/** Gathers the columns that belong to one asset. */
import { isTicker } from '../header-words.ts';
import { grouped, lowerMedian } from '../sequences.ts';
import { findBars, type Bar } from './bars.ts';
import { FEWEST_TO_JUDGE, restlessnessOf, WALK_BOUNDS } from './movement.ts';
import {
  areEqual,
  averages,
  differences,
  distance,
  mayAverage,
  moveMismatch,
  opensAfter,
  repeats,
  SIGNIFICANT,
  lateness,
  spansRange,
  type Track,
} from './relations.ts';

export interface Family {
  members: Track[];
  bars: Bar[];
}

/** Columns further apart than this in the table are tied by their headers only. */
const NEIGHBOURHOOD = 60;
/** With so few columns of prices, two that are almost the same are more likely one asset than two. */
const SMALL_TABLE = 4;
/**
 * The share of their moves by which copies differ. An index and its fund differ by 0.05, and two shares by over 0.4.
 */
const MISMATCH = { exact: 0.02, rounded: 0.3 };

export function isClose({ role }: Pick<Track, 'role'>): boolean {
  return role === 'close' || role === 'adjusted';
}

function neighbours(tracks: Track[]): Map<Track, Track[]> {
  const levels = tracks.map(({ logs }) => lowerMedian(logs.filter(Number.isFinite)));
  return new Map(
    tracks.map((a, i) => [
      a,
      tracks.filter((b, j) => {
        if (i === j || Math.abs(i - j) > NEIGHBOURHOOD) return false;
        const reach = 20 * Math.max(a.move, b.move);
        const covers = a.sample.length === b.sample.length;
        return (!covers || Math.abs(levels[i] - levels[j]) < reach) && distance(a, b) < 20;
      }),
    ]),
  );
}

/**
 * The columns whose headers name fields of one asset. A word such as "Low" or "Value" may be an asset's name too, so
 * without a close the columns must be at one level, or every header must be a field.
 */
function headerGroups(tracks: Track[]): Track[][] {
  const fields = tracks.filter(({ role }) => role);
  return [...grouped(fields, ({ asset }) => asset).values()].filter((group) => {
    // Equal headers are different assets, as in tables side by side.
    if (new Set(group.map(({ text }) => text)).size < Math.max(2, group.length)) return false;
    return (
      group.some(isClose) || fields.length === tracks.length || group.every((track) => distance(track, group[0]) < 8)
    );
  });
}

export function endEqual(a: Track, b: Track): boolean {
  return Math.abs(differences(a.logs, b.logs).at(-1)!) < 1e-4;
}

/** A bid and an ask, a high and a low, or an open and a close. The gap between two assets is wider, or drifts. */
function areTwins(a: Track, b: Track): boolean {
  const gaps = differences(a.logs, b.logs);
  const apart = distance(a, b);
  const areTickers = isTicker(a) && isTicker(b);
  if (gaps.length < FEWEST_TO_JUDGE) return !areTickers && apart < 2 && lateness(a.logs, b.logs) > SIGNIFICANT / 2;
  // Two classes of a share are near each other too, so under tickers it takes a gap that is surely no random walk.
  const reverts = restlessnessOf(gaps) * gaps.length > WALK_BOUNDS.usual || lateness(a.logs, b.logs) > SIGNIFICANT / 2;
  if (areTickers && (!reverts || moveMismatch(a, b) < MISMATCH.rounded)) return false;
  return (
    apart < 0.6 || (apart < 2 && restlessnessOf(gaps) > 0.9) || (apart < 4 && gaps.length >= 20 && spansRange(a, b))
  );
}

export function findFamilies(tracks: Track[]): Family[] {
  const near = neighbours(tracks);
  const groups = headerGroups(tracks);
  const groupOf = new Map(groups.flatMap((group) => group.map((track) => [track, group])));
  const namedApart = (a: Track, b: Track): boolean =>
    groupOf.has(a) && groupOf.has(b) && groupOf.get(a) !== groupOf.get(b);
  const familyOf = new Map(tracks.map((track) => [track, [track]]));
  const join = (a: Track, b: Track): void => {
    if (familyOf.get(a) === familyOf.get(b)) return;
    const joined = [...familyOf.get(a)!, ...familyOf.get(b)!].sort((x, y) => x.index - y.index);
    for (const track of joined) familyOf.set(track, joined);
  };
  for (const group of groups) for (const track of group) join(track, group[0]);

  const found = findBars(new Map([...near].map(([a, others]) => [a, others.filter((b) => !namedApart(a, b))])));
  const inBars = new Set(found.flatMap(({ high, low, inner }) => [high, low, ...inner]));
  const bars = found.filter(({ certain }) => certain || inBars.size > tracks.length / 2);
  for (const { high, low, inner } of bars) for (const track of [low, ...inner]) join(track, high);

  const small = tracks.length <= SMALL_TABLE;
  // The more pairs there are, the more of them pass a test by chance.
  const surely = SIGNIFICANT + Math.log(tracks.length);
  const quoted = new Set(bars.flatMap(({ inner }) => inner));
  for (const [a, others] of near) {
    for (const b of others) {
      if (repeats(a.logs, b.logs)) join(a, b);
      if (namedApart(a, b) || familyOf.get(a) === familyOf.get(b)) continue;
      const adjusts = endEqual(a, b) && moveMismatch(a, b) < MISMATCH.rounded / 2;
      const beside = (small && mayAverage(a, b)) || ((small || (quoted.has(a) && quoted.has(b))) && areTwins(a, b));
      if (areEqual(a, b) || opensAfter(a, b, surely) || averages(a, b) || adjusts || beside) join(a, b);
    }
  }
  // An adjusted close or a market value moves with the close, at any level. So do a fund's net assets, which only a
  // header could tell from a second asset.
  for (const a of tracks) {
    const isUnreadable = small && /[^\p{Script=Latin}\P{L}]/u.test(a.text);
    const mayBeClose = quoted.has(a) || (isClose(a) && a.asset === '') || isUnreadable;
    const limit = mayBeClose ? MISMATCH.rounded : small ? MISMATCH.exact : 0;
    if (limit > 0) for (const b of tracks) if (!namedApart(a, b) && moveMismatch(a, b) < limit) join(a, b);
  }
  return [...new Set(familyOf.values())].map((members) => ({
    members,
    bars: bars.filter(({ high }) => members.includes(high)),
  }));
}
