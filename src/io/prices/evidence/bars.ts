/** Finds the open, high, low and close of an asset by their numbers alone. */
import { gapsOf, mean, share } from '../sequences.ts';
import {
  areEqual,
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
}

/** Real files have a few rows whose close lies outside the range. */
const SHARE_INSIDE = 0.93;
/** An open or a close moves across the range by a third of it a day. An asset between two others stays in its place. */
const LEAST_CROSSING = 0.12;

/** A high shares about half of its moves with the close, and a copy nearly all. */
const COPY_MISMATCH = 0.1;

function liesInside(track: Track, { high, low }: Omit<Bar, 'inner'>): boolean {
  const rows = [...track.logs.keys()].filter((i) => Number.isFinite(track.logs[i] + high.logs[i] + low.logs[i]));
  return (
    rows.length >= 4 &&
    share(rows, (i) => low.logs[i] <= track.logs[i] && track.logs[i] <= high.logs[i]) >= SHARE_INSIDE
  );
}

function crossesRange(track: Track, { high, low }: Omit<Bar, 'inner'>): boolean {
  const places = track.logs
    .map((value, i) => (value - low.logs[i]) / (high.logs[i] - low.logs[i]))
    .filter(Number.isFinite);
  return mean(gapsOf(places).map((step) => Math.min(1, Math.abs(step)))) > LEAST_CROSSING;
}

/** Every bar among columns of which the pairs in `near` are at about one level.  */
export function findBars(near: Map<Track, Track[]>): Bar[] {
  const bars = [...near].flatMap(([high, others]) =>
    others
      .filter((low) => spansRange(high, low))
      .map((low) => ({ high, low }))
      .map((range) => ({
        ...range,
        inner: others.filter(
          (track) => !areEqual(track, range.low) && !areEqual(track, high) && liesInside(track, range),
        ),
      }))
      .filter((bar) => bar.inner.some((track) => crossesRange(track, bar))),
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

/** Whether the numbers show that `early` comes before `late` in the day. The usual order of columns lowers the bar. */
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
