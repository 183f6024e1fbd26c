/**
 * LHSD with importance sampling, equation (9) of Packham (2014). Ranks give each column a standard normal score. That is
 * taken to the same quantile of the sampling law's margin, and the likelihood ratio is that of the sample so moved.
 */
import type { ShaderPart } from '../compiler/shader-part.ts';
import { sum } from '../math/matrix.ts';
import { Recent } from '../math/recent.ts';
import { SCORE_LIMIT, scoreOfTail } from '../math/scores.ts';
import type { Lead } from './tail-lead.ts';
import { mixture, ownMasses, samplingMargins, type LeadDensity } from './tail-margins.ts';
import { MOST_STRATA } from './tail-strata.ts';

/** Cells of 1/16 in the score, in each of which a parabola stands for the quantile. */
const EVEN_CELLS = 256;
/** Room for those, and for the cuts that the thresholds add. */
const ROOM = EVEN_CELLS + MOST_STRATA;

/** The ends and middles of the cells. A margin has a kink at each threshold. */
function knotsFor({ rises }: LeadDensity): Float64Array {
  const even = Array.from({ length: EVEN_CELLS + 1 }, (_, i) => SCORE_LIMIT * ((2 * i) / EVEN_CELLS - 1));
  const ends = Float64Array.from(new Set([...even, ...rises.map(({ score }) => score)])).sort();
  return Float64Array.from({ length: 2 * ends.length - 1 }, (_, i) => (ends[i >> 1] + ends[(i + 1) >> 1]) / 2);
}

/** The normal score of a law at each knot. */
function scoresOf(rough: Float64Array): number[] {
  // Far out, rounding can leave a mass below 0.
  const masses = rough.map((mass) => Math.max(mass, 0));
  const [below, above] = [[0], [0]];
  masses.forEach((mass, cell) => {
    below.push(below[cell] + mass);
    above.push(above[cell] + masses[masses.length - 1 - cell]);
  });
  const total = sum(masses);
  return above
    .reverse()
    .map((beyond, knot) => scoreOfTail(Math.min(beyond, below[knot]) / total, beyond < below[knot]));
}

/** For each cell, the b for which t + b t (1 - t) goes through its middle knot. Within -1 to 1, that keeps rising. */
function bendsOf(scores: number[]): number[] {
  return Array.from({ length: (scores.length + 1) / 2 }, (_, cell) => {
    const [from, middle, to] = scores.slice(2 * cell, 2 * cell + 3);
    const share = (middle - from) / (to - from);
    return Math.min(Math.max((0.5 - share) / (share * (1 - share)), -1), 1) || 0;
  });
}

function quantileTables(lead: Lead, density: LeadDensity, stepCount: number): ShaderPart {
  const knots = knotsFor(density);
  const margins = samplingMargins(lead, density, knots);
  const distinct = [...new Set(margins)];
  // Only one step of a path is drawn from the tail.
  const scores = distinct.map((masses) => scoresOf(mixture([1, stepCount - 1], [masses, ownMasses(knots)])));
  const atEnds = (_: number, knot: number): boolean => knot % 2 === 0;
  return {
    integers: { lawCells: (knots.length - 1) / 2 },
    tables: {
      lawKnot: knots.filter(atEnds),
      lawScore: scores.flatMap((own) => own.filter(atEnds)),
      lawBend: scores.flatMap(bendsOf),
      lawTable: Uint32Array.from(margins, (masses) => distinct.indexOf(masses)),
    },
  };
}

const recentTables = new Recent<ShaderPart>(4);

/** Defines `fn driftStep(step: u32)` and `fn driftFinish()`, for a kernel that has the lead's strata. */
export function tailRanksPart(lead: Lead, density: LeadDensity, stepCount: number): ShaderPart {
  const { kind, copula, direction } = lead;
  const along = kind === 'direction';
  // Two copulas can have the same parameters, so one value of a pair's distribution function tells their families apart.
  const family = copula.elliptical ? 'elliptical' : copula.cdf(direction.map((_, i) => (i < 2 ? 0.9 : 1)));
  const key = JSON.stringify([kind, family, copula.parameters, copula.flipped, direction, density, stepCount]);
  const { integers, tables } = recentTables.get(key, () => quantileTables(lead, density, stepCount));
  return {
    files: ['copulas/tail-ranks'],
    constants: { LAW_ROOM: ROOM, LAW_ALONG: along },
    integers,
    tables: { ...tables, lawLoading: direction },
    carried: { lawDensities: 1 },
  };
}
