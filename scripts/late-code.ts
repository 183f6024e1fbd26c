/**
 * Keeps set-up code that a plain task never calls out of the site's first load. The registries import every component,
 * because the schema needs them all, so a bundler cannot see what is rare.
 *
 * In the site's build, the engine imports a stand-in for each module below, whose functions pass their calls on. The
 * modules themselves join `src/ui/kit/rare.ts`, which a worker fetches before any other task.
 */
import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { normalizePath, type Plugin } from 'vite';

/** List a module only if none of its functions is called while other modules load, as one that makes a field is. */
const LATE: Record<string, string> = {
  'compiler/derive': 'differentiate',
  copulas: 'driver groups-driver source spearman frailty-laws derivatives block odds-chain',
  formula: 'check values wgsl',
  margins: 'curve-part gamma-quantile student-quantile knots loss',
  'margins/compound': 'claim total',
  'problems/models': 'heston-mean',
  'problems/option/greeks': 'evaluator index inputs',
  'problems/payoffs': 'formula-jumps formula-softening formula-vocabulary',
  'problems/risk': 'bands cautions evaluator outputs pilot',
  'problems/smile': 'fit moves dupire',
};

const source = (path: string): string => normalizePath(resolve(import.meta.dirname, '../src', path));
const FILES = Object.entries(LATE).flatMap(([folder, names]) =>
  names.split(' ').map((name) => source(`${folder}/${name}.ts`)),
);
const RARE = source('ui/kit/rare.ts');
const STAND_IN = '\0late:';
/** The module that holds the real functions, once they have come. */
const ARRIVED = '\0late-functions';

const functionsOf = (file: string): string[] =>
  readFileSync(file, 'utf8').match(/(?<=^export (async )?function\*? )\w+/gm) ?? [];

export const lateCode: Plugin = {
  name: 'late-code',
  apply: 'build',
  enforce: 'pre',
  resolveId(path, importer) {
    if (path === ARRIVED) return path;
    if (!importer || !path.startsWith('.')) return;
    const from = normalizePath(importer);
    if (from.startsWith(source('ui')) || FILES.includes(from)) return;
    const place = FILES.indexOf(normalizePath(resolve(dirname(from), path)));
    if (place >= 0) return STAND_IN + place;
  },
  load(id) {
    if (id === ARRIVED) return 'export const arrived = [];';
    if (id.startsWith(STAND_IN)) {
      const place = Number(id.slice(STAND_IN.length));
      const passOn = (name: string, at: number): string =>
        `export const ${name} = (...given) => arrived[${place}][${at}](...given);`;
      return [`import { arrived } from '${ARRIVED}';`, ...functionsOf(FILES[place]).map(passOn)].join('\n');
    }
    if (normalizePath(id) !== RARE) return;
    const imports = FILES.map((file, place) => `import * as late${place} from ${JSON.stringify(file)};`);
    const lists = FILES.map((file, place) => `[${functionsOf(file).map((name) => `late${place}.${name}`)}]`);
    return [
      readFileSync(id, 'utf8'),
      `import { arrived } from '${ARRIVED}';`,
      ...imports,
      `arrived.push(${lists});`,
    ].join('\n');
  },
};
