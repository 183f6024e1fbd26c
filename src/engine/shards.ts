/** A run cut into shares of its replicates, for a scheduler to spread over machines. */
import * as z from 'zod';
import { ScenarioError, within } from '../pipeline/errors.ts';
import { methodSchema } from '../pipeline/method.ts';
import { warningCodes } from '../pipeline/notes.ts';
import { parseWith } from '../scenario/parse.ts';
import type { Scenario } from '../scenario/schema.ts';
import type { RowData } from './results/row-data.ts';
import { checkScenario, prepareScenario } from './planning/check.ts';
import type { Result, RunOptions } from './results/result.ts';
import { runReplicates } from './run.ts';
import { rowsOf } from './results/table.ts';

const SHARD_VERSION = 1;

const poolSchema = z.object({
  bands: z.array(z.tuple([z.number(), z.number(), z.number(), z.number()])).min(1),
  chance: z.number(),
  grain: z.number(),
  of: z.enum(['quantile', 'mean']),
  offset: z.number(),
  sign: z.number(),
});

const rowDataSchema = z.object({
  method: z.string(),
  methodIndex: z.int(),
  settings: methodSchema.required({ points: true }),
  output: z.string(),
  samples: z.int(),
  seconds: z.number(),
  notes: z.array(z.string()),
  warnings: z.array(z.object({ code: z.enum(warningCodes), message: z.string() })).default([]),
  skewness: z.number().default(0),
  lastStratum: z.object({ skewness: z.number(), variance: z.number() }).optional(),
  estimates: z.array(
    z.object({
      value: z.number(),
      plainVariance: z.number().catch(NaN),
      hits: z.number(),
      floor: z.number(),
      bias: z.number().optional(),
      centring: z.number().optional(),
      sizeBias: z.number().optional(),
      stepGaps: z.array(z.number()).optional(),
      bracket: z.number().optional(),
      grain: z.number().optional(),
      leap: z.number().optional(),
      gridError: z.number().optional(),
      pool: poolSchema.optional(),
      fit: z.tuple([z.number(), z.number()]).optional(),
    }),
  ),
  boundary: z.object({ times: z.array(z.number()), levels: z.array(z.number().nullable()) }).optional(),
  hasInterval: z.boolean(),
  isTail: z.boolean(),
  plainVariance: z.union([z.literal('own'), z.number(), z.null()]),
});

const shardSchema = z.object({
  shard: z.object(
    {
      version: z.literal(SHARD_VERSION, { error: `this release reads version ${SHARD_VERSION} only` }),
      index: z.int().min(1),
      count: z.int().min(1),
      cells: z.array(rowDataSchema),
      baseline: z.object({ seconds: z.number(), variances: z.record(z.string(), z.number().catch(NaN)) }).nullable(),
    },
    { error: 'is missing, so this is not the JSON of a run with --shard' },
  ),
  scenario: z.unknown(),
  backend: z.enum(['gpu', 'cpu']),
  adapter: z.string(),
  version: z.string(),
  notes: z.array(z.string()),
});

/** The result of a share of the replicates, with what merging needs. */
export type Shard = Result & Pick<z.output<typeof shardSchema>, 'shard'>;

/** Runs the share `index` of `count`, counting from 1. */
export async function runShard(
  scenario: Scenario,
  { index, count }: { index: number; count: number },
  options: RunOptions = {},
): Promise<Shard> {
  const checked = await prepareScenario(scenario, options.signal);
  const { replicates, tolerance } = checked.scenario;
  if (tolerance !== undefined)
    throw new ScenarioError(
      'tolerance',
      'a run that chooses its own sizes cannot be sharded; set samples and replicates',
    );
  if (!(Number.isInteger(index) && Number.isInteger(count) && index >= 1 && index <= count)) {
    throw new ScenarioError('shard', `${index}/${count} is not one of 1/${count} to ${count}/${count}`);
  }
  if (count > replicates)
    throw new ScenarioError('shard', `${count} shards are more than the ${replicates} replicates that they share`);
  const [first, end] = [index - 1, index].map((share) => Math.floor((share * replicates) / count));
  const report = await runReplicates(
    checked,
    Array.from({ length: end - first }, (_, i) => first + i),
    options,
  );
  return {
    ...report.result(),
    shard: { version: SHARD_VERSION, index, count, cells: report.rows, baseline: report.baseline },
  };
}

/** The result of the whole run. Errors name a shard by its place in the list, as `shards[2]`. */
export function mergeShards(inputs: unknown[]): Result {
  if (inputs.length === 0) throw new ScenarioError('shards', 'there are none to merge');
  const shards = inputs.map((input, at) => {
    const parsed = parseWith(shardSchema, input, `shards[${at}]`);
    return { ...parsed, scenario: within(`shards[${at}].scenario`, () => checkScenario(parsed.scenario)) };
  });
  const [first] = shards;
  const { count } = first.shard;
  const outline = ({ shard }: typeof first): string =>
    JSON.stringify(shard.cells.map(({ settings, output, samples }) => [settings, output, samples]));
  shards.forEach((one, at) => {
    const refuse = (reason: string): never => {
      throw new ScenarioError(`shards[${at}]`, reason);
    };
    if (JSON.stringify(one.scenario) !== JSON.stringify(first.scenario))
      refuse('is from another scenario than the first shard');
    if (one.shard.count !== count || one.shard.index > count)
      refuse(`is shard ${one.shard.index}/${one.shard.count}, and the first is one of ${count}`);
    if (shards.findIndex(({ shard }) => shard.index === one.shard.index) < at)
      refuse(`shard ${one.shard.index}/${count} is repeated`);
    if (one.backend !== first.backend)
      refuse(`ran on the ${one.backend} back end, and the first shard on the ${first.backend}`);
    if (one.version !== first.version)
      refuse(`is from release ${one.version}, and the first shard from ${first.version}`);
    if (outline(one) !== outline(first)) refuse('has other rows than the first shard');
  });
  const ordered = shards.toSorted((a, b) => a.shard.index - b.shard.index);
  if (shards.length < count) {
    const gap = ordered.findIndex(({ shard }, at) => shard.index !== at + 1);
    const others = count - shards.length - 1;
    throw new ScenarioError(
      'shards',
      `shard ${(gap < 0 ? shards.length : gap) + 1}/${count} is missing${others ? `, and ${others} more` : ''}`,
    );
  }
  const rows = ordered[0].shard.cells.map((row, at): RowData => ({
    ...row,
    seconds: ordered.reduce((total, { shard }) => total + shard.cells[at].seconds, 0),
    estimates: ordered.flatMap(({ shard }) => shard.cells[at].estimates),
  }));
  return {
    scenario: first.scenario,
    backend: first.backend,
    adapter: [...new Set(ordered.map(({ adapter }) => adapter))].join('; '),
    rows: rowsOf(rows, rows, ordered[0].shard.baseline),
    notes: [...new Set(ordered.flatMap(({ notes }) => notes))],
    version: first.version,
  };
}
