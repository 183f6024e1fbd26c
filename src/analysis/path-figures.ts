/**
 * Figures 7.1 to 7.3 of Scharwitzl (2014), for one standard Brownian motion on equally spaced dates: the stages in
 * which a construction builds a path, and the eigenvalues and eigenvectors of the path's covariance.
 */
import * as z from 'zod';
import { dot, sum } from '../math/matrix.ts';
import { normalQuantile } from '../math/normal.ts';
import { backward } from '../paths/construction.ts';
import { constructions } from '../paths/index.ts';
import { ScenarioError } from '../pipeline/errors.ts';
import { fields } from '../pipeline/fields.ts';
import { parseWith } from '../scenario/parse.ts';
import { pathLimits, pathNames, type PathName } from './path-choices.ts';
import { samplePoints } from './points.ts';

const requestSchema = fields({
  dates: z.int().min(2).max(pathLimits.dates).default(64),
  maturity: z.number().min(pathLimits.maturity[0]).max(pathLimits.maturity[1]).default(1),
  /** The construction whose stages are shown. */
  path: z.enum(pathNames).default('bridge'),
  /** Each is a number of normals. Left out, they are those of her Figure 7.1, as far as the dates go. */
  stages: z.array(z.int().min(1)).min(1).max(pathLimits.stages).optional(),
  /** How many eigenvectors. Left out, they are the four of her Figure 7.3, as far as the dates go. */
  vectors: z.int().min(1).max(pathLimits.vectors).optional(),
  seed: z.int().min(0).default(1),
});

export type PathRequest = z.input<typeof requestSchema>;

export interface PathFigures {
  request: Required<PathRequest>;
  times: number[];
  /** The path's level at each date. */
  levels: number[];
  /**
   * The levels when only the first `normals` are drawn and the others are 0, and the dates (from 0) that are then
   * final.
   */
  stages: { normals: number; levels: number[]; fixed: number[] }[];
  /** In falling order. */
  eigenvalues: number[];
  /** Of unit length, with a positive first entry. */
  eigenvectors: number[][];
  /** Entry k - 1 is the share of the summed variance of all dates that the first k normals carry: her (7.20). */
  shares: Record<'eigenvalues' | PathName, number[]>;
}

/** The construction as a matrix. Entry [k][date] is what the normal of dimension k adds to the level at that date. */
function columnsOf(path: PathName, times: Float64Array): Float64Array[] {
  const construction = constructions[path]({ times, factor: Float64Array.of(1), scales: Float64Array.of(1) });
  const columns = Array.from(times, () => new Float64Array(times.length));
  for (let date = 0; date < times.length; date++) {
    const level = new Float64Array(times.length).fill(1, date, date + 1);
    backward(construction, level).forEach(
      (slope, draw) => (columns[construction.dimensions?.[draw] ?? draw][date] = slope),
    );
  }
  return columns;
}

/** A slope that is this small beside the square root of the date's time is rounding. */
const ROUNDING = 1e-12;

function stageOf(
  columns: Float64Array[],
  times: Float64Array,
  draws: number[],
  normals: number,
): PathFigures['stages'][number] {
  const [drawn, later] = [columns.slice(0, normals), columns.slice(normals)];
  const dates = [...times.keys()];
  return {
    normals,
    levels: dates.map((date) => sum(drawn.map((column, k) => column[date] * draws[k]))),
    fixed: dates.filter((date) => later.every((column) => Math.abs(column[date]) < ROUNDING * Math.sqrt(times[date]))),
  };
}

/** The closed form for equal steps, which she takes from Akesson and Lehoczky. `pca` finds only the leading ones. */
function eigenvaluesOf(dates: number, step: number): number[] {
  return Array.from({ length: dates }, (_, k) => step / (2 * Math.sin(((2 * k + 1) * Math.PI) / (4 * dates + 2))) ** 2);
}

function unitVector(column: Float64Array): number[] {
  const length = Math.sign(column[0]) * Math.sqrt(dot(column, column));
  return Array.from(column, (entry) => entry / length);
}

function checkRequest(input: unknown): Required<PathRequest> {
  const request = parseWith(requestSchema, input);
  const { dates, stages = [1, 2, 4, 8].filter((stage) => stage <= dates), vectors = Math.min(4, dates) } = request;
  const last = Math.max(...stages);
  if (last > dates)
    throw new ScenarioError('stages', `a path of ${dates} dates takes only ${dates} normals, not ${last}`);
  if (vectors > dates)
    throw new ScenarioError('vectors', `${dates} dates have only ${dates} eigenvectors, not ${vectors}`);
  return { ...request, stages: [...new Set(stages)], vectors };
}

/** All in float64. The path is the first sample of `random` points under the seed, as a run would build it. */
export async function pathFigures(input: PathRequest, signal?: AbortSignal): Promise<PathFigures> {
  const request = checkRequest(input);
  const { dates, maturity, path, stages, vectors, seed } = request;
  const points = await samplePoints(
    { method: { points: 'random' }, samples: 2, dimensions: dates, seed },
    { backend: 'cpu', signal },
  );
  const draws = points.columns.map(([uniform]) => normalQuantile(uniform));
  const times = Float64Array.from({ length: dates }, (_, date) => (maturity * (date + 1)) / dates);
  const matrices = { walk: columnsOf('walk', times), bridge: columnsOf('bridge', times), pca: columnsOf('pca', times) };
  const eigenvalues = eigenvaluesOf(dates, maturity / dates);
  const total = sum(times);
  const sharesOf = (variances: number[]): number[] => variances.map((_, k) => sum(variances.slice(0, k + 1)) / total);
  const carried = (name: PathName): number[] => sharesOf(matrices[name].map((column) => dot(column, column)));
  return {
    request,
    times: [...times],
    levels: stageOf(matrices[path], times, draws, dates).levels,
    stages: stages.map((normals) => stageOf(matrices[path], times, draws, normals)),
    eigenvalues,
    eigenvectors: matrices.pca.slice(0, vectors).map(unitVector),
    shares: {
      eigenvalues: sharesOf(eigenvalues),
      walk: carried('walk'),
      bridge: carried('bridge'),
      pca: carried('pca'),
    },
  };
}
