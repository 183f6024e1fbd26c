/** Prices one scenario warm, and prints its best time as JSON. Arguments: FILE BACKEND REPEATS [TOLERANCE]. */
import { readFileSync } from 'node:fs';
import process from 'node:process';
import { run, type Scenario } from '../src/index.ts';
import type { Timing } from './peers.ts';

const [file, backend, repeats, tolerance] = process.argv.slice(2) as [string, 'gpu' | 'cpu', string, string?];
/** After a run of more seconds than this, no more are timed. */
const LONG_RUN = 3;

/** A compound line's law is remembered, so each run gets counts that differ in their last digits and must compute it again. */
function afresh(scenario: Scenario, repeat: number): Scenario {
  return JSON.parse(JSON.stringify(scenario), (key, value) =>
    key === 'count' ? { ...value, mean: value.mean * (1 - (repeat + 1) * 1e-12) } : value,
  );
}

async function timed(scenario: Scenario): Promise<Timing> {
  let result = await run(scenario, { backend });
  let seconds = Infinity;
  for (let repeat = 0; repeat < Number(repeats); repeat++) {
    const start = performance.now();
    result = await run(afresh(scenario, repeat), { backend });
    seconds = Math.min(seconds, (performance.now() - start) / 1000);
    if (seconds > LONG_RUN) break;
  }
  const [{ estimate, low, high }] = result.rows;
  const error = ((high ?? estimate) - (low ?? estimate)) / 2;
  if (error > (scenario.tolerance ?? Infinity)) throw new Error(`${file} reached only ${error}`);
  return { name: result.adapter, seconds, estimate, error };
}

const scenario = JSON.parse(readFileSync(file, 'utf8'));
if (tolerance) scenario.tolerance = Number(tolerance);
const { greeks, ...problem } = scenario.problem;
const priceSeconds = greeks && (await timed({ ...scenario, problem })).seconds;
console.log(JSON.stringify({ ...(await timed(scenario)), priceSeconds }));
