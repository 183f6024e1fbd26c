/** Finds the open, high, low and close of an asset by their numbers alone. */
import { sum } from '../../../math/matrix.ts';
import { gapsOf, mean, share } from '../sequences.ts';
import { restlessnessOf } from './movement.ts';
import {
  areEqual,
  differences,
  lateness,
  moveMismatch,
  repeats,
  SIGNIFICANT,
  spansRange,
  widerBy,
  type Track,
} from './relations.ts';

export interface Bar {
  high: Track;
  low: Track;
  /** The columns that stay between the two: the open, the close, and perhaps a mean price. */
  inner: Track[];
  /** False if three assets might have passed for it by chance. */
  certain: boolean;
}

type Range = Pick<Bar, 'high' | 'low'>;

/** Real files have a few rows whose close lies outside the range. */
const SHARE_INSIDE = 0.93;
/** Log odds. A close that is exactly the high speaks for a bar, and one outside the range against it. */
const ODDS = { touching: 2, outside: -3, openIsLastClose: 10 };
/**
 * How far the log odds must pass what chance gives among the table's columns. Set on windows of real shares and bars.
 */
const MARGINS = { possible: -4, certain: 4 };

/** A high shares about half of its moves with the close, and a copy nearly all. */
const COPY_MISMATCH = 0.1;

function liesInside(track: Track, { high, low }: Range): boolean {
  const rows = [...track.logs.keys()].filter((i) => Number.isFinite(track.logs[i] + high.logs[i] + low.logs[i]));
  return (
    rows.length >= 4 &&
    share(rows, (i) => low.logs[i] <= track.logs[i] && track.logs[i] <= high.logs[i]) >= SHARE_INSIDE
  );
}

/**
 * The log odds that a column's place in the range is drawn afresh on each row, as that of an open or a close is. An
 * asset between two others goes from its last place by a normal step, whose entropy is log(deviation sqrt(2 pi e)).
 */
function crossingOdds(track: Track, { high, low }: Range): number {
  const places = track.logs
    .map((value, i) => (value - low.logs[i]) / (high.logs[i] - low.logs[i]))
    .filter(Number.isFinite);
  const squares = gapsOf(places).map((step) => Math.min(1, step ** 2));
  const entropy = Math.log(2 * Math.PI * Math.E * mean(squares)) / 2;
  const extras = places.map((place) => (place < 0 || place > 1 ? ODDS.outside : place % 1 === 0 ? ODDS.touching : 0));
  return squares.length * entropy + sum(extras) || 0;
}

/**
 * The log odds of a bar against as many assets. The range of a bar is drawn afresh too, while a gap between assets
 * drifts.
 */
function oddsOf({ high, low, inner }: Omit<Bar, 'certain'>): number {
  const crossings = inner.map((track) => crossingOdds(track, { high, low })).filter((odds) => odds > 0);
  if (crossings.length === 0) return -Infinity;
  const widths = differences(high.logs, low.logs);
  const steadiness = (widths.length * Math.log(Math.max(0.7, restlessnessOf(widths)))) / 2;
  const follows = inner.some((open) => inner.some((close) => repeats(open.logs, close.logs)));
  return sum(crossings) + steadiness + (follows ? ODDS.openIsLastClose : 0);
}

/** Every bar among columns of which the pairs in `near` are at about one level. */
export function findBars(near: Map<Track, Track[]>): Bar[] {
  const chance = 3 * Math.log(near.size);
  const bars = [...near].flatMap(([high, others]) =>
    others
      .filter((low) => spansRange(high, low))
      .flatMap((low) => {
        const inner = others.filter(
          (track) => !areEqual(track, low) && !areEqual(track, high) && liesInside(track, { high, low }),
        );
        const odds = oddsOf({ high, low, inner }) - chance;
        const isNamed = inner.length > 0 && high.role === 'range' && low.role === 'range';
        const certain = isNamed || odds > MARGINS.certain;
        return certain || odds > MARGINS.possible ? [{ high, low, inner, certain }] : [];
      }),
  );
  // In a rising market, a close can pass for the high of a bar that lies within the real one.
  const isWithinAnother = ({ high, low }: Bar): boolean =>
    bars.some(
      (other) =>
        (other.high === high && other.inner.includes(low)) || (other.low === low && other.inner.includes(high)),
    );
  // An adjusted close lies a little below the close, and can pass for a low.
  const hasOwnLimits = ({ high, low, inner }: Bar): boolean =>
    inner.every((track) => moveMismatch(track, high) > COPY_MISMATCH && moveMismatch(track, low) > COPY_MISMATCH);
  const outer = bars.filter((bar) => !isWithinAnother(bar));
  return outer.some(hasOwnLimits) ? outer.filter(hasOwnLimits) : outer;
}

/**
 * Whether the numbers show that `early` comes before `late` in the day. Less evidence is needed if they are in the
 * usual order.
 */
export function precedes(early: Track, late: Track, { high, low }: Bar): boolean {
  if (repeats(early.logs, late.logs)) return true;
  const usualOrder = [high, low, late].every(({ index }, i) => index === early.index + i + 1);
  return lateness(late.logs, early.logs) > (usualOrder ? SIGNIFICANT / 2 : SIGNIFICANT);
}

/** The columns that may be the close: one if the numbers tell, and none if the bar has only an open. */
export function closesOf(bar: Bar): Track[] {
  const middle = bar.high.logs.map((value, i) => (value + bar.low.logs[i]) / 2);
  const late = bar.inner.filter(
    (track) => !bar.inner.some((other) => precedes(track, other, bar)) && lateness(middle, track.logs) < SIGNIFICANT,
  );
  // The next open is nearer to the close than to the day's mean price.
  const opens = bar.inner.filter((track) => !late.includes(track));
  const isFarther = (a: Track, b: Track): boolean =>
    opens.some(
      ({ logs }) => widerBy(logs.map((open, i) => [open - a.logs[i - 1], open - b.logs[i - 1]])) > SIGNIFICANT,
    );
  return late.filter((track) => !late.some((other) => isFarther(track, other)));
}
