/**
 * The quantile of a total of claims, from windows that each reach two or four times as far as the one before, so that a heavy
 * tail and the body both get a grid that suits them. A window's grid is halved until that no longer moves it, and the
 * last move counts as its error.
 */
import { normalCdf } from '../../math/normal.ts';
import type { Steps } from '../../math/pace.ts';
import { SCORE_LIMIT, scoreOfTail } from '../../math/scores.ts';
import { lineAt, thinned, type Knots } from '../knots.ts';
import { LARGEST_LOSS, type GridError, type Margin } from '../margin.ts';
import { onGrid, type Claim } from './claim.ts';
import { logGenerating, type Count } from './count.ts';
import { LEAST_BELOW, windowOf, type Window } from './window.ts';

/** The cells of a grid. Larger grids are slow, so past `usual` the tolerance is relaxed in proportion. */
const CELLS = { least: 2 ** 10, usual: 2 ** 14, most: 2 ** 18 };
/** The errors allowed to the grid and to thinning its knots, as shares of the size of the total. */
const TOLERANCE = { grid: 2e-5, knots: 2e-6 };
/**
 * Tail probabilities: windows go on until `computed`, and errors are measured down to `measured`, which is the tail of
 * the highest level allowed.
 */
const RAREST = { computed: 1e-10, measured: 1e-8 };
/**
 * The most deviation that a grid may add, as a share of the total's: `measured` where two grids can be compared, and
 * `harmless` where they cannot.
 */
const BLUR = { measured: 0.25, harmless: 0.05 };
/** Errors are kept for each half unit of score. */
const BINS = 2 * SCORE_LIMIT + 1;
const binOf = (score: number): number => Math.min(Math.max(Math.ceil(2 * score), 0), BINS - 1);

/** About the width of the total's body: the largest claim of a usual year, and the deviation without larger ones. */
function bodyWidth({ mean, dispersion }: Count, claim: Claim): number {
  const chance = claim.positive / (2 + mean * claim.positive);
  const largest = claim.sizes[claim.beyond.findIndex((beyond) => beyond <= chance)];
  const step = largest / CELLS.least;
  let [first, second] = [0, 0];
  onGrid(claim, step, CELLS.least).beyond.forEach((beyond, k) => {
    first += beyond;
    second += (2 * k + 1) * beyond;
  });
  // A count that is mostly 0 and sometimes vast has a deviation far above its usual values.
  return largest + step * Math.sqrt(mean * second + Math.min(mean * dispersion, mean ** 2) * first ** 2);
}

/** How far a window lies from a coarser one: by score, and at most as a share of `scaleAt`. */
function movesOf(
  fine: Window,
  coarse: Window,
  scaleAt: (size: number) => number,
): { moves: GridError[]; worst: number } {
  const { scores, values, smoothing } = fine;
  const moves = Array.from({ length: BINS }, () => ({ size: 0, share: 0 }));
  let worst = 0;
  coarse.scores.forEach((score, at) => {
    const [size, beyond] = [coarse.values[at], normalCdf(-score)];
    const overlaps = (size >= values[0] && size <= values.at(-1)!) || (score > scores[0] && score < scores.at(-1)!);
    if (!overlaps || beyond < RAREST.measured) return;
    // Rounding shifts a gap a little in score, and an atom in size. Without slack, the whole jump would count as error.
    const slack = 1e-7 + 1e-11 / beyond + LEAST_BELOW / (1 - beyond);
    const [below, above] = [-slack, slack].map((by) => lineAt(scores, values, score + by));
    const [more, less] = [-1e-9, 1e-9].map((by) => normalCdf(-lineAt(values, scores, size * (1 + by) + smoothing)));
    const moved = Math.max(below - size, size - above, 0) + smoothing;
    const move = moves[binOf(score)];
    move.size = Math.max(move.size, moved);
    move.share = Math.max(move.share, 1 - more / beyond, less / beyond - 1);
    worst = Math.max(worst, moved / scaleAt(size));
  });
  return { moves, worst };
}

/** The knots reach from the lowest score to the highest. The last stretch goes on as the one before. */
function completed({ scores, values }: Knots): Knots {
  const [score, value] = [scores.at(-1)!, values.at(-1)!];
  const top = value + (value - lineAt(scores, values, score - 0.25)) * 4 * (SCORE_LIMIT - score);
  return {
    scores: [-SCORE_LIMIT, ...scores.map((one) => Math.min(one, SCORE_LIMIT)), SCORE_LIMIT],
    values: [values[0], ...values, score < SCORE_LIMIT ? top : value].map((one) => Math.min(one, LARGEST_LOSS)),
  };
}

/** The window after the knots so far, on the first grid that is fine enough, and how far the grid before lay from it. */
function* refined(
  windowAt: (cells: number) => Window,
  body: number,
  { scores, values }: Knots,
): Steps<{ window: Window; moves: GridError[] }> {
  const pastMedian = values.length > 0 ? values.at(-1)! - lineAt(scores, values, 0) : 0;
  let coarse = windowAt(CELLS.least);
  for (let cells = 2 * CELLS.least; ; cells *= 2) {
    yield;
    const fine = windowAt(cells);
    yield;
    const lowest = values[0] ?? fine.values[0] ?? fine.end.size;
    const scaleAt = (size: number): number => body + Math.abs(size - lowest);
    const window = { ...fine, ...thinned(fine, (size) => TOLERANCE.knots * scaleAt(size)) };
    const { moves, worst } = movesOf(window, coarse, scaleAt);
    // Two grids that both blur the total may not even reach the same sizes, so their moves show nothing.
    const areComparable = fine.values.length > 0 && coarse.values.length > 0;
    const isSharp = fine.blur <= (areComparable ? BLUR.measured * (body + pastMedian) : BLUR.harmless * body);
    if ((isSharp && worst <= TOLERANCE.grid * Math.max(cells / CELLS.usual, 1)) || cells >= CELLS.most)
      return { window, moves };
    coarse = fine;
  }
}

export type Total = Required<Pick<Margin, 'knots' | 'gridError'>>;

export function* totalOf(count: Count, claim: Claim): Steps<Total> {
  let end = { size: 0, beyond: -Math.expm1(logGenerating(count, -claim.positive)[0]) };
  let knots: Knots =
    end.beyond > 1 - LEAST_BELOW
      ? { scores: [], values: [] }
      : { scores: [scoreOfTail(end.beyond, true)], values: [0] };
  const errors: GridError[][] = [];
  const body = end.beyond > 0 ? bodyWidth(count, claim) : 0;
  // Halving the unit puts the claim's atoms on the grid.
  const unit = claim.unit || 1;
  const narrowest = knots.values.length > 0 ? body / 4 : 4 * body;
  let width = unit * 2 ** Math.floor(Math.log2(narrowest / unit));
  while (end.beyond > RAREST.computed && end.size < LARGEST_LOSS) {
    const { window, moves } = yield* refined((cells) => windowOf(count, claim, width, cells, end), body, knots);
    if (window.faded && window.values.length === 0) break;
    knots = { scores: knots.scores.concat(window.scores), values: knots.values.concat(window.values) };
    errors.push(moves);
    end = window.end;
    width *= end.beyond > 0.5 && width > body ? 2 : 4;
  }
  const whole = completed(knots);
  return {
    knots: whole,
    gridError(score) {
      const upTo = errors.flatMap((moves) => moves.slice(0, binOf(score) + 1));
      const quantile = lineAt(whole.scores, whole.values, score);
      // Past the last window the law is only continued, so all that it adds there may be wrong.
      const guessed = Math.max(quantile - end.size, 0);
      return {
        size: Math.max(0, ...upTo.map(({ size }) => size)) + claim.error * quantile + guessed,
        share: Math.max(0, ...upTo.map(({ share }) => share)),
      };
    },
  };
}
