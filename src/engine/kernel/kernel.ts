/** Joins the stages of a pipeline into the one kernel that both back ends compile. */
import { atPrecision, entriesOf, type Precision, type ShaderPart } from '../../compiler/shader-part.ts';
import { unrollingOf } from '../../compiler/compile.ts';
import { stratumWidth } from '../../math/fraction.ts';
import { replicateKey } from '../../math/hash.ts';
import type { Pipeline } from './pipeline.ts';

export interface Kernel {
  /** The fused entry, or those before and after the rank step. */
  entries: string[];
  /**
   * The numbers that a path keeps between blocks of steps, for its source and for its problem. Derivatives add theirs
   * when the kernel is compiled.
   */
  sourceState: number;
  problemState: number;
  /** With `replay`, the source keeps nothing and walks again from the start for each block. */
  parts(replay: boolean): ShaderPart[];
}

/** What a back end gives a kernel. Ranks take the place of their columns. */
function fromBackend(carried: number): ShaderPart {
  return {
    inputs: ['replicate', 'firstStep', 'lastStep'],
    buffers: {
      values: { storage: 'values', type: 'f32' },
      wholeValues: { storage: 'values', type: 'u32' },
      columns: { storage: 'columns', type: 'f32' },
      ranks: { storage: 'columns', type: 'u32' },
      carry: { storage: 'carry', type: 'f32', used: carried },
    },
  };
}

/** What shaders/engine/carry.wgsl keeps itself. */
const OWN_STATE = 2;

/** Over this many steps, a wide row repays the time that it takes to compile it unrolled. */
const MANY_STEPS = 32;

type Arrays = [name: string, length: number][];

const sizeOf = (arrays: Arrays): number => arrays.reduce((total, [, length]) => total + length, 0);

/** Defines `fn save<Name>()` and `fn load<Name>()`, which keep some arrays in `carry` from `first` on. */
function carrying(name: string, arrays: Arrays, first: number): ShaderPart {
  const copy = (statement: (element: string, kept: string) => string): string =>
    arrays
      .map(([array, length], at) => {
        const line = statement(`${array}[i]`, `carry[${first + sizeOf(arrays.slice(0, at))}u + i]`);
        return `for (var i = 0u; i < ${length}u; i++) { // unroll\n${line}\n}`;
      })
      .join('\n');
  return {
    code:
      `fn save${name}() {\n${copy((element, kept) => `${kept} = ${element};`)}\n}\n` +
      `fn load${name}() {\n${copy((element, kept) => `${element} = ${kept};`)}\n}`,
  };
}

function rankingPart({ plan, source, rankQuantiles }: Pipeline, replay: boolean): ShaderPart {
  const [rankWidthHigh, rankWidthLow] = stratumWidth(plan.samples);
  return {
    files: ['engine/ranked'],
    constants: { REPLAY: replay, RANK_CENTRED: !!rankQuantiles },
    integers: { rankWidthHigh, rankWidthLow },
    tables: {
      columnDeviation: source.deviations ?? new Float64Array(source.steps).fill(1),
      rankQuantile: rankQuantiles ?? [],
    },
  };
}

/**
 * The kernel for some replicates of a seed. Its input `replicate` is a position among them. One that is `cut` takes a
 * block of steps at each launch, as one with a rank step always does.
 */
export function kernelOf(
  { pipeline, seed, replicates }: { pipeline: Pipeline; seed: number; replicates: number[] },
  precision: Precision,
  cut = false,
): Kernel {
  const { plan, coordinates, source, ranked, drift, evaluator, channels } = pipeline;
  const sourceParts = atPrecision(source.shader(), precision);
  const problemParts = atPrecision([drift, ...evaluator.shader()], precision);
  const sourceArrays = entriesOf(sourceParts, 'carried');
  const problemArrays = entriesOf(problemParts, 'carried');
  const problemState = OWN_STATE + sizeOf(problemArrays);
  const isTooWide = (eager: boolean): boolean => source.width > unrollingOf(precision, eager).outer;
  const unrollsEagerly = source.steps >= MANY_STEPS && isTooWide(false) && !isTooWide(true);
  const shared: ShaderPart = {
    unrollsEagerly,
    constants: {
      WIDTH: source.width,
      ROW_UNROLLED: !isTooWide(unrollsEagerly),
      RESULTS: plan.probe ? 1 : channels.results,
      PROBED: !!plan.probe,
      WEIGHTED: channels.weight !== undefined,
      GUARDED: channels.fault !== undefined,
      NORMAL_MARGIN: source.margin === 'normal',
    },
    integers: { stepCount: source.steps, sampleCount: plan.samples },
    tables: { replicateKeys: Uint32Array.from(replicates.flatMap((replicate) => [...replicateKey(seed, replicate)])) },
  };
  const keeping = (replay: boolean): ShaderPart[] => [
    { files: ['engine/carry'] },
    carrying('Problem', problemArrays, OWN_STATE),
    carrying('Source', replay ? [] : sourceArrays, problemState),
  ];
  return {
    entries: ranked ? ['produce', 'consume'] : ['simulate'],
    sourceState: sizeOf(sourceArrays),
    problemState,
    parts: (replay) => [
      ...coordinates,
      ...sourceParts,
      ...problemParts,
      ...(ranked || cut ? keeping(replay) : []),
      ranked ? rankingPart(pipeline, replay) : { files: ['engine/fused'], constants: { CUT: cut } },
      shared,
      fromBackend(problemState + (replay ? 0 : sizeOf(sourceArrays))),
    ],
  };
}
