/** Runs a study where WebGPU can be had. Arguments: STUDY [SwiftShader | lavapipe | float64]... [the study's own]... */
import { runOn, type Route } from '../scripts/adapters.ts';

const ADAPTERS: Route[] = ['SwiftShader', 'lavapipe'];

const [study, ...words] = process.argv.slice(2);
const ROUTES: Route[] = [...ADAPTERS, 'float64'];
const chosen = ROUTES.filter((route) => words.includes(route));
const usual = ['adapters', 'rounding'].includes(study) ? ADAPTERS : ADAPTERS.slice(0, 1);
const own = words.filter((word) => !ROUTES.includes(word as Route));

try {
  for (const route of chosen.length > 0 ? chosen : usual)
    console.log(await runOn(route, `studies/${study}.ts`, ...own));
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
}
