import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { program } from '../src/cli/program.ts';
import { checkScenario } from '../src/engine/planning/check.ts';
import { run } from '../src/index.ts';
import { presets } from '../src/scenario/presets/index.ts';
import { cliCommand, scratch, start } from './support/cli.ts';
import { fencedBlocks, readMarkdown } from './support/markdown.ts';

const pages = ['README.md', ...readdirSync('docs').map((name) => `docs/${name}`)].filter(
  (path) => path.endsWith('.md') && existsSync(path),
);
const blocks = pages.flatMap(fencedBlocks);

describe('a scenario in the manual', () => {
  const scenarios = blocks.filter(
    ({ language, code }) =>
      language === 'json' && /^\s*\{/.test(code) && code.includes('"problem"') && 'problem' in JSON.parse(code),
  );

  it.for(scenarios)('at $place is valid, and runs at a small size', async ({ code }) => {
    const scenario = checkScenario(JSON.parse(code));
    // A lattice's generator belongs to its size, and each stratum needs its samples.
    const keepsSize = scenario.methods.some(({ generator, vector, strata }) => generator ?? vector ?? strata);
    const samples = Math.min(...[scenario.samples].flat(), keepsSize ? Infinity : 256);
    const { rows } = await run(
      { ...scenario, samples, replicates: 2, tolerance: undefined, timeLimit: undefined },
      { backend: 'cpu' },
    );
    expect(rows.length).toBeGreaterThan(0);
    expect(rows.filter(({ estimate }) => !Number.isFinite(estimate))).toEqual([]);
  });
});

describe('a command in the manual', () => {
  const commands = blocks
    .filter(({ language }) => language === 'sh')
    .flatMap(({ code, place }) =>
      Array.from(
        code.replaceAll('\\\n', '').matchAll(/(?:^|\| )(?:(?:npx )?supercube|npm run -s cli --) ([^|>#\n]+)/gm),
        ([, line]) => ({ line: line.trim(), place }),
      ),
    );

  it.for(commands)('at $place has real options: $line', async ({ line }) => {
    const words = line.match(/"[^"]*"|'[^']*'|\S+/g);
    const accepted = program()
      .configureOutput({ writeOut() {} })
      .hook('preAction', () => Promise.reject({ exitCode: 0 }));
    await expect(accepted.parseAsync(words, { from: 'user' })).rejects.toMatchObject({ exitCode: 0 });
    if (words[0] === 'presets' && /^\w/.test(words[1] ?? '')) expect(presets.map(({ id }) => id)).toContain(words[1]);
  });
});

it.for(pages)('the links of %s lead to files', (page) => {
  const targets = Array.from(readMarkdown(page).matchAll(/\]\((?!\w+:|#)([\w./-]+\.\w+)[)#]/g), ([, target]) => target);
  expect(targets.filter((target) => !existsSync(join(dirname(page), target)))).toEqual([]);
});

/** A folder with a page's titled blocks as files, and a shell there in which `supercube` is a command. */
function workplace(page) {
  const own = fencedBlocks(page);
  const { folder } = scratch(
    Object.fromEntries(own.filter(({ title }) => title).map(({ title, code }) => [title, code])),
  );
  writeFileSync(join(folder, 'supercube'), `#!/bin/sh\nexec "${cliCommand.join('" "')}" "$@"\n`, { mode: 0o755 });
  const env = { PATH: folder + delimiter + process.env.PATH, PARALLEL_HOME: folder };
  async function shell(script) {
    const { code, stdout, stderr } = await start(['bash', '-e', '-o', 'pipefail', '-c', script], { cwd: folder, env })
      .done;
    expect(code, stderr).toBe(0);
    return stdout;
  }
  const examples = own.filter(({ language }) => language === 'sh').map(({ code }) => code);
  return { shell, runExamples: () => shell(examples.join('')) };
}

// The examples are written for bash, which Windows lacks.
describe.concurrent.skipIf(process.platform === 'win32')('the shell examples run', () => {
  const [commandLine, ownData, clusters] = ['command-line', 'own-data', 'clusters'].map((name) =>
    workplace(`docs/${name}.md`),
  );
  const numbers = ({ rows }) =>
    rows.map(({ estimate, low, high, varianceRatio }) => [estimate, low, high, varianceRatio]);
  const expectWholeRun = async (merged) => {
    const whole = await run(JSON.parse(await clusters.shell('cat study.json')), { backend: 'cpu' });
    expect(numbers(JSON.parse(merged))).toEqual(numbers(whole));
  };

  it('for the command line', async () => {
    expect(await commandLine.runExamples()).toContain('x1,x2,x3\n0,0,0\n0.5,0.5,0.5\n0.75,0.25,0.25\n');
  });

  it('for own data', async () => {
    expect(await ownData.runExamples()).toMatch(/bolt .* 1049\.5.*put 100: delta/s);
  });

  it.runIf(process.env.CI || spawnSync('parallel', ['--version']).status === 0)(
    'under GNU parallel, to the bit',
    async () => {
      await clusters.runExamples();
      await expectWholeRun(await clusters.shell('cat merged.json'));
    },
  );

  it('as the tasks of a Slurm array, to the bit', async () => {
    const tasks = 'for task in 1 2; do SLURM_ARRAY_TASK_ID=$task bash shard.sbatch; done';
    await expectWholeRun(await clusters.shell(`${tasks}; supercube merge part-*.json --format json`));
  });
});
