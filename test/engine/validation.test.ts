import fc from 'fast-check';
import { expect, it } from 'vitest';
import { checkScenario } from '../../src/engine/planning/check.ts';
import { ScenarioError } from '../../src/index.ts';
import { presets } from '../../src/scenario/presets/index.ts';
import { gbmOption, referenceCase } from '../support/cases.ts';

const assets = (count) => new Array(count).fill({ spot: 100, volatility: 0.2 });
const problem = gbmOption({ type: 'asian', dates: 4 });
const by = (method, rest = {}) => ({ problem, methods: [method], ...rest });

const onRisks = (method, shape = 3) => ({
  problem: { type: 'risk', margins: [{ type: 'pareto', shape }], measures: [{ type: 'var', level: 0.99 }] },
  methods: [method],
});

it.each([
  [[], 'scenario: expected an object, got a list'],
  [{}, 'problem: is missing'],
  [{ problem, sample: 8 }, 'sample: unknown key; did you mean "samples"?'],
  [{ problem, version: 2 }, 'version: this release reads version 1 only'],
  [{ problem, samples: '8' }, 'samples: expected a finite number or a list, got "8"'],
  [{ problem, samples: 2.5 }, 'samples: expected a whole number, got 2.5'],
  [{ problem, samples: [8, 2 ** 31] }, 'samples[1]: 2147483648 is out of range; the limit is 1073741824'],
  [{ problem, seed: -1 }, 'seed: -1 is out of range; it must be at least 0'],
  [{ problem, timeLimit: 5 }, 'timeLimit: applies only to a run with a tolerance'],
  [{ problem, methods: ['sobol'] }, 'methods[0]: expected "auto" or an object, got "sobol"'],
  [{ problem: { type: 'opton' } }, 'problem.type: "opton" is unknown; did you mean "option"?'],
  [
    { problem: gbmOption({}, { assets: [{ spot: 1, vol: 0.2 }] }) },
    'assets[0].vol: unknown key; did you mean "volatility"?',
  ],
  [{ problem: gbmOption({}, { assets: [{ spot: NaN, volatility: 0 }] }) }, 'spot: expected a finite number, got NaN'],
  [{ problem: gbmOption({}, { assets: assets(101) }) }, 'problem.model.assets: has 101 entries; the limit is 100'],
  [
    { problem: gbmOption({}, { assets: assets(5), correlation: -0.5 }) },
    'model.correlation: -0.5 is impossible for 5 assets; the lowest is -0.25',
  ],
  [
    {
      problem: gbmOption(
        {},
        {
          assets: assets(2),
          correlation: [
            [1, 0.2],
            [0.3, 1],
          ],
        },
      ),
    },
    'correlation[1][0]: 0.3 differs from 0.2',
  ],
  [
    {
      problem: gbmOption(
        {},
        {
          assets: assets(3),
          correlation: [
            [1, 0.9, -0.9],
            [0.9, 1, 0.9],
            [-0.9, 0.9, 1],
          ],
        },
      ),
    },
    'not positive semidefinite',
  ],
  [{ problem: gbmOption({ times: [0.5, 0.5] }) }, 'problem.payoff.times[1]: 0.5 does not come after 0.5'],
  [{ problem: gbmOption({ maturity: 0, dates: 3 }) }, 'problem.payoff.dates: 3 fixings do not fit'],
  [{ problem: gbmOption({ weights: [1, 2] }) }, 'problem.payoff.weights: has 2 entries for 1 assets'],
  [
    { problem: gbmOption({ dates: 5000 }, { assets: assets(100) }) },
    'payoff.dates: 5000 dates of 100 assets pass the limit',
  ],
  [by({ points: 'sobl' }), 'methods[0].points: "sobl" is unknown; did you mean "sobol"?'],
  [by({ points: 'lattice', randomize: 'owen' }), '"owen" makes no sense for lattice points; use shift, none'],
  [by({ points: 'sobol', generator: 3 }), 'generator: does not apply to sobol points; it goes with korobov'],
  [by({ points: 'lattice', vector: [1, 3] }), 'vector: has 2 entries for 4 dimensions'],
  [by({ points: 'lcg', modulus: 64, multiplier: 5, increment: 64 }), 'increment: 64 must be below the modulus'],
  [by({ points: 'lcg', start: 0 }), 'start: is 0, which a generator without an increment never leaves'],
  [by({ points: 'grid', cuts: [65536, 65536] }), 'cuts: make 4294967296 cells'],
  [by({ blockSize: 2, blockSizes: [1, 3] }), 'blockSizes: is given beside blockSize'],
  [by({ importance: true, thresholds: [0.9] }), 'methods[0].thresholds: apply to copulas'],
  [onRisks({ thresholds: [0.9] }), 'thresholds: apply only with importance or stratify'],
  [onRisks({ stratify: true, thresholds: [0.99, 0.9] }), 'thresholds: must increase, but 0.9 follows 0.99'],
  [onRisks({ stratify: true, thresholds: [0.9, 1] }), 'methods[0].thresholds[1]:'],
  [onRisks({ control: 'geometric' }), 'control: a portfolio has no geometric counterpart'],
  [onRisks({ control: 'underlying' }, 1.8), 'control: risk 1 has infinite variance'],
  [by({ sampler: 'frailty' }), 'methods[0].sampler: applies to copulas'],
  [by({ lhsd: 'centre', preintegrate: true }), 'methods[0].preintegrate: leaves a direction out'],
  [by({ lhsd: 'centre' }, { samples: 2 ** 20 + 1 }), 'samples: 1048577 is too many; LHSD ranks at most 1048576'],
  [by({ strata: 16 }, { samples: 8 }), 'samples: 8 is too few; it takes at least 16'],
  [by({ randomize: 'none' }, { tolerance: 0.1 }), 'methods[0].randomize: unrandomized points give no interval'],
  [
    { problem: referenceCase('spread-dempster-hong').problem, methods: [{ control: 'geometric' }] },
    'a spread has no geometric average',
  ],
  [
    { problem: gbmOption({ dates: 3000 }, { assets: assets(10) }), methods: [{}] },
    '21201 dimensions and 30000 are needed; set blockSize or padAfter',
  ],
])('refuses %#, naming the field and the cause', (scenario, message) => {
  expect(() => checkScenario(scenario)).toThrow(message);
});

it('fills in defaults, and takes its own output back unchanged', () => {
  const scenario = checkScenario(by({}));
  expect(scenario).toMatchObject({ version: 1, samples: 8192, replicates: 16, seed: 1 });
  expect(scenario.methods).toEqual([{ points: 'sobol', randomize: 'owen', path: 'pca' }]);
  for (const preset of presets) {
    const checked = JSON.parse(JSON.stringify(checkScenario(preset.scenario)));
    expect(checkScenario(checked)).toEqual(checked);
  }
});

const pathsOf = (value) =>
  value && typeof value === 'object'
    ? Object.keys(value).flatMap((key) => [[key], ...pathsOf(value[key]).map((rest) => [key, ...rest])])
    : [];

it('answers any damage to a preset with a named error, never a crash', () => {
  const damage = fc.oneof(
    fc.jsonValue({ maxDepth: 2 }),
    fc.constantFrom(undefined, NaN, Infinity, -1, 0, 1e-300, 1e300, [], [[]], {}),
  );
  let refused = 0;
  const property = fc.property(fc.constantFrom(...presets), fc.nat(), damage, (preset, pick, value) => {
    const scenario = JSON.parse(JSON.stringify(preset.scenario));
    const paths = pathsOf(scenario);
    const path = paths[pick % paths.length];
    path.slice(0, -1).reduce((parent, key) => parent[key], scenario)[path.at(-1)] = value;
    try {
      checkScenario(scenario);
    } catch (error) {
      expect(error).toBeInstanceOf(ScenarioError);
      expect(error.field).not.toBe('');
      expect(error.reason).not.toMatch(/Invalid input|undefined|\[object/);
      refused++;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
  expect(refused).toBeGreaterThan(1000);
});
