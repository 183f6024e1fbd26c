/**
 * Finds the value of one number at which an output meets a target. Every trial has the same points, so the estimate is
 * a steady function of the number. The answer's interval holds the values at which the output's own holds the target.
 */
import * as z from 'zod';
import { CrossingSearch } from '../math/crossing.ts';
import { significant } from '../math/significant.ts';
import { ScenarioError } from '../pipeline/errors.ts';
import { fields, quoted, suggestion } from '../pipeline/fields.ts';
import { numberAt } from '../scenario/number-at.ts';
import { parseWith } from '../scenario/parse.ts';
import type { FullScenario, Scenario } from '../scenario/schema.ts';
import { checkScenario } from './planning/check.ts';
import type { Result, Row, RunOptions } from './results/result.ts';
import { run } from './run.ts';

const goalSchema = fields({
  /** The number to move, such as `problem.payoff.coupon`. The search starts from its value in the scenario. */
  field: z.string().max(500),
  target: z.number(),
  /** The name of a row, or of a Greek. It is the first row unless given. */
  output: z.string().max(500).optional(),
});

export type Goal = z.input<typeof goalSchema>;

export interface Solution extends Required<Goal>, Pick<Result, 'backend' | 'adapter' | 'notes'>, Pick<Row, 'warnings'> {
  value: number;
  /** The 95% interval. An end is null where the output has no interval, or no value takes it clear of the target. */
  low: number | null;
  high: number | null;
  /** The scenario with that value in it. */
  scenario: FullScenario;
}

/** A run to a tolerance takes other sizes at each value, so its search has these samples. */
const SEARCH_SAMPLES = 4096;
/** A search ends within this share of the output's half-width. */
const CLOSE = 0.02;

function placeOf({ rows }: Result, output?: string): number {
  const names = rows.map((row) => row.output);
  const place = names.includes(output ?? names[0])
    ? names.indexOf(output ?? names[0])
    : names.findIndex((name) => name.endsWith(`: ${output}`));
  if (place < 0) throw new ScenarioError('output', `${quoted(output)} is not a row; ${suggestion(output, names)}`);
  return place;
}

/** The first method at the largest size, with Greeks only if the output is one. */
function lean(scenario: FullScenario, output = ''): FullScenario {
  const { problem, methods, samples } = scenario;
  const isAsked = (greek: string): boolean => new RegExp(`(^|: )${greek}( |$)`).test(output);
  return {
    ...scenario,
    problem: problem.type === 'option' ? { ...problem, greeks: problem.greeks?.filter(isAsked) } : problem,
    methods: [methods[0]],
    samples: Math.max(...[samples].flat()),
  };
}

function faultOf(scenario: FullScenario): ScenarioError | undefined {
  try {
    checkScenario(scenario);
    return undefined;
  } catch (error) {
    if (error instanceof ScenarioError) return error;
    throw error;
  }
}

const halfWidthOf = ({ high, estimate }: Row): number => (high ?? estimate) - estimate;

/** Rejects with a `ScenarioError` for bad input, and for a target that no value reaches. */
export async function solve(scenario: Scenario, goal: Goal, options: RunOptions = {}): Promise<Solution> {
  const { field, target, output } = parseWith(goalSchema, goal);
  if (!field.startsWith('problem.'))
    throw new ScenarioError('field', `${quoted(field)} is not in the problem; write it as in problem.payoff.coupon`);
  const whole = checkScenario(scenario);
  const own = numberAt(lean(whole, output), field);
  if (faultOf(own.with(own.value + 0.5))?.reason.includes('whole number'))
    throw new ScenarioError('field', `${field} is a whole number, so no value of it may meet the target`);
  const fixed = whole.tolerance === undefined;
  const sizes = fixed ? {} : { tolerance: undefined, timeLimit: undefined, samples: SEARCH_SAMPLES };
  let latest = await run({ ...own.with(own.value), ...sizes }, options);
  // A strike is in its row's name, so the row is followed by its place. "auto" and the back end are chosen once.
  const place = placeOf(latest, output);
  const [{ settings, estimate, output: name }, { backend, adapter, notes }] = [latest.rows[place], latest];
  const trialAt = (value: number): FullScenario => ({ ...own.with(value), ...sizes, methods: [settings] });
  const search = new CrossingSearch(
    [own.value, estimate],
    async (value) => (latest = await run(trialAt(value), { ...options, backend })).rows[place].estimate,
    (value) => !faultOf(trialAt(value)),
  );
  const closeness = (): number => CLOSE * halfWidthOf(latest.rows[place]) + 1e-12 * Math.abs(target);
  // The half-width at the answer may be far from that at the start.
  const rough = await search.find(target, closeness());
  const found = rough === undefined ? undefined : await search.find(target, closeness(), rough);
  if (found === undefined) {
    const [values, reached] = [0, 1].map((at) => {
      const list = search.points.map((point) => point[at]);
      return `${significant(Math.min(...list), 4)} to ${significant(Math.max(...list), 4)}`;
    });
    throw new ScenarioError(
      'target',
      `${name} does not reach ${target}: it stays from ${reached} as ${field} goes from ${values}`,
    );
  }

  // The scenario's own run gives the output and its interval there. The search's curve turns those into values.
  const row = (await run(fixed ? trialAt(found) : own.with(found), { ...options, backend })).rows[place];
  const margin = halfWidthOf(row);
  const reach = Math.max(margin, fixed ? 0 : 2 * halfWidthOf(latest.rows[place]));
  const beside: (number | undefined)[] = [];
  for (const side of reach > 0 ? [-1, 1] : [])
    beside.push(await search.find(target + side * reach, CLOSE * reach, found));
  const valueFor = (rise: number): number =>
    found + ((beside[rise > 0 ? 1 : 0] ?? NaN) - found) * Math.abs(rise / reach);
  const offset = fixed ? 0 : target - row.estimate;
  const value = Number.isNaN(valueFor(offset)) ? found : valueFor(offset);
  const ends = row.high === null ? [] : [valueFor(offset - margin), valueFor(offset + margin)];
  return {
    field,
    target,
    output: name,
    value,
    low: ends.find((end) => end <= value) ?? null,
    high: ends.find((end) => end >= value) ?? null,
    warnings: row.warnings,
    scenario: numberAt(whole, field).with(value),
    backend,
    adapter,
    notes,
  };
}
