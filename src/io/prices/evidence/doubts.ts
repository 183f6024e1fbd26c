/** Asks about columns that would pass for assets, but may well be something else. */
import { Ambiguity } from '../../read/ambiguity.ts';
import { columnNames } from '../chosen-columns.ts';
import { namesRate } from '../header-words.ts';
import { named, type Reading } from '../reading.ts';
import { gapsOf, share } from '../sequences.ts';
import { isClose } from './families.ts';
import { HIGHEST_RATE, WALK_BOUNDS } from './movement.ts';
import type { Track } from './relations.ts';

/** Among so many prices, a column that is only doubtful is one more. */
const WIDE_TABLE = 5;
/** On fewer rows, a price can be smooth by chance. */
const ROWS_FOR_SMOOTHNESS = 20;
/** The VIX has a volatility of 1, and an oscillator such as the relative strength index one of 2. */
const OSCILLATOR_VOLATILITY = 1.5;

function mayBeVolume(track: Track, chosen: Track[]): boolean {
  const sure = chosen.filter((other) => other !== track && other.movement !== 'doubtful');
  const isDoubtful = track.movement === 'doubtful';
  const onlyWhole = track.whole && track.median > 100 && sure.length > 0 && !sure.some(({ whole }) => whole);
  if (onlyWhole && (isDoubtful || track.volatility > 0.5 || track.median > 1e6)) return true;
  return isDoubtful && (chosen.length > 1 ? sure.length < WIDE_TABLE : track.whole);
}

/** Too smooth or too wild beside a traded price. A money-market fund is smooth too, but hardly ever falls. */
function mayBeIndicator(track: Track, chosen: Track[]): boolean {
  const { sample, momentum, volatility, restlessness } = track;
  const traded = chosen.filter((other) => other.momentum < 0.3 && other.volatility < OSCILLATOR_VOLATILITY / 2);
  if (sample.length < ROWS_FOR_SMOOTHNESS || traded.length === 0 || traded.length >= 2 * WIDE_TABLE) return false;
  const isSmooth = momentum > 0.65 && share(gapsOf(sample), (step) => step < 0) > 0.05;
  return isSmooth || (volatility > OSCILLATOR_VOLATILITY && restlessness * sample.length > WALK_BOUNDS.utmost);
}

/** A header of just "Price" means that the table is about one asset. "Value" may be a style of fund. */
function standsBesidePrice(track: Track, chosen: Track[]): boolean {
  const plain = chosen.filter(
    ({ role, asset, text }) => role === 'price' && asset === '' && !/^(val|wert)/i.test(text),
  );
  return plain.length === 1 && track !== plain[0];
}

const DOUBTS: { applies(track: Track, chosen: Track[]): boolean; reason: string }[] = [
  { applies: standsBesidePrice, reason: 'stand beside a column of prices, and may be other figures of the same asset' },
  { applies: mayBeVolume, reason: 'do not move as prices usually do, and may be volumes or counts' },
  { applies: mayBeIndicator, reason: 'do not move as traded prices do, and may be averages or indicators' },
  { applies: ({ text, median }) => namesRate(text) && median < HIGHEST_RATE, reason: 'may be interest rates' },
];

export function checkDoubts(chosen: Track[], reading: Reading): void {
  const unvouched = chosen.filter((track) => !isClose(track) && track.role !== 'price');
  const found = DOUBTS.map(({ applies, reason }) => ({
    reason,
    tracks: unvouched.filter((track) => applies(track, chosen)),
  }));
  const first = found.find(({ tracks }) => tracks.length > 0);
  if (!first) return;
  const rest = chosen.filter((track) => !found.some(({ tracks }) => tracks.includes(track)));
  const doubtful = named(...chosen.filter((track) => !rest.includes(track)));
  const choices = [
    { value: columnNames(rest, reading), meaning: `leave out ${doubtful}` },
    { value: columnNames(chosen, reading), meaning: `use ${doubtful}` },
  ];
  throw new Ambiguity(reading.name, `the numbers in ${named(...first.tracks)} ${first.reason}`, {
    option: 'columns',
    choices: choices.filter(({ value }) => value.length > 0),
    overrules: rest.length === 0,
  });
}
