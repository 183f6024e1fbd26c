/** Prices one scenario warm, and prints its best time as JSON. Arguments: FILE BACKEND REPEATS. */
import { readFileSync } from 'node:fs';
import process from 'node:process';
import { run, type Scenario } from '../src/index.ts';

const [file, backend, repeats] = process.argv.slice(2) as [string, 'gpu' | 'cpu', string];

async function timed(scenario: Scenario): Promise<{ name: string; seconds: number; estimate: number }> {
  let result = await run(scenario, { backend });
  let seconds = Infinity;
  for (let repeat = 0; repeat < Number(repeats); repeat++) {
    const start = performance.now();
    result = await run(scenario, { backend });
    seconds = Math.min(seconds, (performance.now() - start) / 1000);
  }
  return { name: result.adapter, seconds, estimate: result.rows[0].estimate };
}

const scenario = JSON.parse(readFileSync(file, 'utf8'));
const { greeks, ...problem } = scenario.problem;
const priceSeconds = greeks && (await timed({ ...scenario, problem })).seconds;
console.log(JSON.stringify({ ...(await timed(scenario)), priceSeconds }));
