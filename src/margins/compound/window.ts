/**
 * The law of a total of claims in one window of sizes, by Fourier transform. A damping exponential keeps what lies beyond
 * the window from wrapping round into it (Grübel and Hermesmeier 1999). The transforms are of chances of exceeding, not
 * of probabilities, so rounding is a share of the tail and does not grow with the number of claims.
 */
import FFT from 'fft.js';
import { sum } from '../../math/matrix.ts';
import { memoized } from '../../math/recent.ts';
import { scoreOfTail } from '../../math/scores.ts';
import type { Knots } from '../knots.ts';
import { onGrid, type Claim } from './claim.ts';
import { logGenerating, type Count } from './count.ts';

/** A window damps by exp(-DAMPING) over its width. Undoing that magnifies rounding, so only its first half is used. */
const DAMPING = 20;
/** What wraps round is then up to 2e-9, so smaller chances of a low total are not known. */
export const LEAST_BELOW = 1e-8;
/** The logarithms of chances that may be left out: of a total under the window, which damping magnifies, and of any other event. */
const NEGLIGIBLE = { under: -70, event: -20 };
/** A chance is used while it is this many times its rounding. */
const CLEAR = 1e3;

const transformOf = memoized((cells: number) => new FFT(cells));

/** The cell under which no total lies, by Chernoff's bound. It lets a window of many claims start far from 0. */
function firstCell(count: Count, beyond: Float64Array): number {
  let first = 0;
  for (let rate = DAMPING / beyond.length; rate < 2 * DAMPING; rate *= 2) {
    const factor = Math.exp(-rate);
    let total = 0;
    for (let k = Math.min(beyond.length, Math.ceil(40 / rate)) - 1; k >= 0; k--) total = total * factor + beyond[k];
    first = Math.max(first, (NEGLIGIBLE.under - logGenerating(count, Math.expm1(-rate) * total)[0]) / rate);
  }
  return Math.floor(first);
}

/** The first half of the sequence whose generating function is `change` of that of `given`, at z = exp(-damping - i angle). */
function transformed(
  given: Float64Array,
  change: (real: number, imaginary: number, angle: number) => [number, number],
): Float64Array {
  const cells = given.length;
  const fft = transformOf(cells);
  const damping = given.map((_, k) => Math.exp((-DAMPING * k) / cells));
  const [spectrum, found] = [new Float64Array(2 * cells), new Float64Array(2 * cells)];
  fft.realTransform(
    spectrum,
    given.map((value, k) => value * damping[k]),
  );
  for (let j = 0; j <= cells; j += 2) {
    const changed = change(spectrum[j], spectrum[j + 1], (Math.PI * j) / cells);
    spectrum[j] = changed[0];
    spectrum[j + 1] = changed[1];
  }
  fft.completeSpectrum(spectrum);
  fft.inverseTransform(found, spectrum);
  return damping.subarray(0, cells / 2).map((factor, k) => found[2 * k] / factor);
}

/** The chance that the total exceeds each cell from `first` on, with `spread` taken out of its variance. */
function totalBeyond(count: Count, beyond: Float64Array, first: number, spread: number): Float64Array {
  const damping = DAMPING / beyond.length;
  const radius = Math.exp(-damping);
  const radiusLessOne = Math.expm1(-damping);
  return transformed(beyond, (real, imaginary, angle) => {
    // z - 1 is a + i b, and the total's generating function is 1 + c + i d.
    const versine = 2 * Math.sin(angle / 2) ** 2;
    const sine = Math.sin(angle);
    const a = radiusLessOne - radius * versine;
    const b = -radius * sine;
    const log = logGenerating(count, a * real - b * imaginary, a * imaginary + b * real);
    const sizeLessOne = Math.expm1(log[0] + first * damping);
    const turn = log[1] + first * angle;
    const c = sizeLessOne - (1 + sizeLessOne) * 2 * Math.sin(turn / 2) ** 2;
    const d = (1 + sizeLessOne) * Math.sin(turn);
    // Half the spread times 1 - 1 / z is e + i f.
    const e = (spread * (radiusLessOne + versine)) / radius / 2;
    const f = (-spread * sine) / radius / 2;
    const square = a * a + b * b;
    return [(c * a + d * b) / square - (1 + c) * e + d * f, (d * a - c * b) / square - (1 + c) * f - d * e];
  });
}

/** The chance of each cell from `first` on with no other claims than atoms, which must lie on the grid. */
function totalAtoms(count: Count, claim: Claim, step: number, cells: number, first: number): Float64Array {
  const chances = new Float64Array(cells);
  for (const { size, chance } of claim.atoms) if (size / step < cells - 0.5) chances[Math.round(size / step)] += chance;
  return transformed(chances, (real, imaginary, angle) => {
    const log = logGenerating(count, real - claim.positive, imaginary);
    const size = Math.exp(log[0] + (first * DAMPING) / cells);
    return [size * Math.cos(log[1] + first * angle), size * Math.sin(log[1] + first * angle)];
  });
}

export interface Window extends Knots {
  /** The last size and its chance of being exceeded. */
  end: { size: number; beyond: number };
  /** The chances of the next sizes are lost in rounding. */
  faded: boolean;
  /** How far the total's atoms are smoothed out, where they lie closer together than the cells. */
  smoothing: number;
  /** The deviation that the grid adds to the total, before any correction. */
  blur: number;
}

/** The knots of the total after an `earlier` window's end, from a grid of so many cells. */
export function windowOf(count: Count, claim: Claim, width: number, cells: number, earlier: Window['end']): Window {
  const step = width / cells;
  const grid = onGrid(claim, step, cells);
  const first = firstCell(count, grid.beyond);
  const logChanceOfOnly = (chance: number): number => logGenerating(count, chance - claim.positive)[0];
  const hasAtoms = claim.unit > 0 && logChanceOfOnly(sum(claim.atoms.map(({ chance }) => chance))) > NEGLIGIBLE.event;
  const atoms = hasAtoms && step <= claim.unit ? totalAtoms(count, claim, step, cells, first) : undefined;
  // Next to an atom the correction would overshoot, and with so few claims little variance is added.
  const isSmooth = !atoms && logChanceOfOnly(0) < NEGLIGIBLE.event;
  const beyond = totalBeyond(count, grid.beyond, first, isSmooth ? count.mean * grid.spread : 0);

  const end = { ...earlier };
  const window: Window = {
    scores: [],
    values: [],
    end,
    faded: false,
    smoothing: hasAtoms && !atoms ? claim.unit / 2 : 0,
    blur: step * Math.sqrt(count.mean * Math.max(grid.spread, 0)),
  };
  const add = (size: number, chance: number): void => {
    if (size <= earlier.size) return;
    end.size = size;
    end.beyond = Math.min(end.beyond, chance);
    if (end.beyond > 1 - LEAST_BELOW) return;
    window.scores.push(scoreOfTail(end.beyond, true));
    window.values.push(size);
  };
  const rounding = 2 * Number.EPSILON * Math.abs(beyond[0]) * (1 + (first * DAMPING) / cells);
  for (let k = Math.max(Math.floor(earlier.size / step) - first, 0); k < beyond.length; k++) {
    const least = CLEAR * rounding * Math.exp((DAMPING * k) / cells);
    window.faded = !(beyond[k] > least);
    if (window.faded) break;
    if (atoms && k > 0 && atoms[k] > least + 1e-8 * beyond[k]) {
      const middle = (beyond[k - 1] + beyond[k]) / 2;
      add((first + k) * step, middle + atoms[k] / 2);
      add((first + k) * step, Math.max(middle - atoms[k] / 2, beyond[k]));
    }
    add((first + k + 0.5) * step, beyond[k]);
  }
  return window;
}
