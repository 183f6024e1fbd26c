import * as z from 'zod';
import { lhsdApproach, type Approach } from '../../../analysis/lhsd-approach.ts';
import { pathFigures, type PathFigures, type PathRequest } from '../../../analysis/path-figures.ts';
import { samplePoints, type PointsRequest as Wanted } from '../../../analysis/points.ts';
import { basketOf } from '../../../analysis/variance-share-basket.ts';
import { copulas } from '../../../copulas/index.ts';
import { methodLabel } from '../../../engine/planning/describe.ts';
import { sample } from '../../../engine/sample.ts';
import type { Provenance } from '../../../io/export/index.ts';
import { normalCdf, toUniform } from '../../../math/normal.ts';
import { firstPrimes, nextPrime } from '../../../math/primes.ts';
import { within } from '../../../pipeline/errors.ts';
import {
  methodSchema,
  type Method,
  type PointSetName,
  type Randomization,
  type Sampler,
} from '../../../pipeline/method.ts';
import { blockStarts, pointSetSize } from '../../../points/coordinates.ts';
import { pointSets } from '../../../points/index.ts';
import { parseWith } from '../../../scenario/parse.ts';
import { serve, type TaskContext } from '../../kit/serve.ts';
import type { BackendChoice } from '../../kit/view.ts';
import type { ShownPoints } from './point-plots.ts';

interface OptionField {
  key: keyof Method;
  type: string;
  title: string;
  description: string;
  minimum: number;
  maximum: number;
}

/** What the controls offer, read from the registries. */
export interface Catalogue {
  sets: Record<PointSetName, { randomizations: readonly Randomization[]; options: OptionField[] }>;
  copulas: { type: string; title: string; fields: string[]; taus: [number, number] }[];
}

export type PointsRequest = Wanted & { backend: BackendChoice };

export interface CopulaRequest {
  copula: { type: string };
  /** A sampler that the copula lacks gives way to its default. */
  method: Method;
  samples: number;
  seed: number;
  backend: BackendChoice;
}

export interface LimitRequest {
  problem: unknown;
  output: number;
  backend: BackendChoice;
}

export interface CopulaSample {
  name: string;
  points: Float64Array[];
  sample: Float64Array[];
  sampler?: Sampler;
  samplers: readonly Sampler[];
  provenance: Provenance;
}

const COMMON_OPTIONS = ['blockSize', 'blockSizes', 'padAfter', 'antithetic'] as const;

const copulaOf = (given: unknown): ReturnType<typeof copulas.setUp> =>
  within('copula', () => copulas.setUp(parseWith(copulas.schema, given), 2));

/** The hundredths of tau that a family reaches, by trying them from the outside in. */
function tauRange(copula: object): [number, number] {
  const furthest = (sign: number): number => {
    for (let hundredths = 95; hundredths > 0; hundredths--) {
      try {
        copulaOf({ ...copula, tau: (sign * hundredths) / 100 });
        return (sign * hundredths) / 100;
      } catch {
        // Out of reach.
      }
    }
    return 0;
  };
  return [furthest(-1), furthest(1)];
}

function catalogue(): Catalogue {
  const { properties } = z.toJSONSchema(methodSchema);
  const sets = Object.values(pointSets).map(({ type, randomizations, options = [] }) => {
    const fields = [...options, ...COMMON_OPTIONS].map((key) => ({ key, ...(properties![key] as object) }));
    return [type, { randomizations, options: fields }];
  });
  const families = z.toJSONSchema(copulas.schema, { io: 'input' }).oneOf!.map(({ title, properties = {} }, index) => {
    const [type, fields] = [copulas.types[index], Object.keys(properties)];
    const taus = tauRange({ type, ...(fields.includes('degrees') && { degrees: 4 }) });
    return { type, title: title!, fields, taus };
  });
  return { sets: Object.fromEntries(sets), copulas: families };
}

async function points({ backend, ...request }: PointsRequest, { signal }: TaskContext): Promise<ShownPoints> {
  const made = await samplePoints(request, { backend, signal });
  const { points: set, padAfter = Infinity } = made.settings;
  const starts = blockStarts(made.settings, made.dimensions);
  const block = pointSetSize(made.settings, { samples: 1, dimensions: made.dimensions }).dimensions;
  const primes = firstPrimes(block);
  const baseOf = (axis: number): number =>
    ({ halton: primes[axis], hammersley: primes[axis - 1], faure: nextPrime(block) })[set as string] ?? 2;
  return { ...made, bases: made.axes.map((axis) => (axis < padAfter ? baseOf(axis - starts[axis]) : 2)) };
}

async function copula(
  { copula, samples, seed, backend, ...rest }: CopulaRequest,
  { signal }: TaskContext,
): Promise<CopulaSample> {
  const { samplers } = copulaOf(copula);
  const method = { ...rest.method, sampler: samplers.find((known) => known === rest.method.sampler) };
  const problem = {
    type: 'risk',
    margins: [{ type: 'uniform' }, { type: 'uniform' }],
    copula,
    measures: [{ type: 'mean' }],
  };
  const before = await sample({ problem, method, samples, seed, stage: 'points' }, { backend, signal });
  const after = await sample({ problem, method, samples, seed, stage: 'ranked' }, { backend, signal });
  const { sampler, ...settings } = after.settings;
  return {
    name: methodLabel({ ...settings, lhsd: undefined }),
    points: before.columns.map((column) => column.map(toUniform)),
    sample: after.columns.map((column) => column.map(normalCdf)),
    sampler,
    samplers,
    provenance: {
      scenario: { problem, methods: [after.settings], samples },
      seed,
      backend: after.backend,
      adapter: after.adapter,
    },
  };
}

const paths = (request: PathRequest, { signal }: TaskContext): Promise<PathFigures> => pathFigures(request, signal);

function limit({ problem, output, backend }: LimitRequest, { signal, report }: TaskContext<number>): Promise<Approach> {
  return lhsdApproach({ problem }, { output }, { backend, signal, onProgress: report });
}

const tasks = { catalogue, points, copula, paths, limit, basket: basketOf };

export type Served = typeof tasks;

serve(tasks);
