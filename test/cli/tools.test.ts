import { describe, expect, it } from 'vitest';
import manifest from '../../package.json';
import { program } from '../../src/cli/program.ts';
import { checkScenario } from '../../src/engine/planning/check.ts';
import { presets } from '../../src/scenario/presets/index.ts';
import { delimited, priceRows } from '../support/prices.ts';
import { scratch } from '../support/cli.ts';

const rows = priceRows(60);
const { cli } = scratch({
  'acme.csv': delimited([['Date', 'Open', 'Close'], ...rows.map(([date, price]) => [date, 1, price])]),
  'bolt.txt': delimited(rows.map(([date, , price]) => [date, price]).reverse(), '\t'),
  'short.csv': 'Date,A\n01/02/2024,10\n01/03/2024,11\n01/04/2024,12\n',
  'impossible.csv': '1,1,0\n1,1,1\n0,1,1\n',
});
const json = async (line) => JSON.parse((await cli(line)).stdout);

it('has examples in the help of every command', () => {
  const leaves = (command) => (command.commands.length > 0 ? command.commands.flatMap(leaves) : [command]);
  for (const command of [program(), ...leaves(program())]) {
    let help = '';
    command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
    expect(help).toMatch(new RegExp(`Examples:\\n.*${command.name()}`));
  }
});

describe.concurrent('the command line', () => {
  it('prints its version', async () => {
    expect(await cli('--version')).toEqual({ code: 0, stdout: `${manifest.version}\n`, stderr: '' });
  });

  it('lists the presets, prints one, and suggests the nearest name', async () => {
    const [{ id, scenario }] = presets;
    expect((await cli('presets')).stdout).toMatch(new RegExp(`^${presets.at(-1).id} `, 'm'));
    expect(await json(`presets ${id}`)).toEqual(scenario);
    expect(await cli(`presets ${id}x`)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(`did you mean "${id}"`),
    });
  });

  it('fits a scenario that runs, with the assets in the order of the files, and says what it left out', async () => {
    const { stdout, stderr } = await cli('fit bolt.txt acme.csv --rate 4% --format json');
    expect(checkScenario(JSON.parse(stdout)).problem.model).toMatchObject({
      type: 'gbm',
      rate: 0.04,
      assets: [
        { name: 'bolt', spot: rows[59][2] },
        { name: 'acme', spot: rows[59][1] },
      ],
    });
    expect(stderr).toContain('left out: acme.csv, column "Open"');
  });

  it('names the option that settles an ambiguous file', async () => {
    const { code, stderr } = await cli('fit short.csv --format json');
    expect([code, stderr]).toEqual([
      2,
      expect.stringMatching(/short.csv, line 2: .*--date-order dmy \(day first, 2024-02-01\) or --date-order mdy/),
    ]);
  });

  it('fits the column and the dates that it is told to, and names the option for a date that is none', async () => {
    const { problem } = await json(`fit acme.csv --columns Close --kind prices --to ${rows[29][0]} --format json`);
    expect(problem.model.assets).toMatchObject([{ spot: rows[29][1] }]);
    expect(await cli('fit acme.csv --from May')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('--from: "May" is not a date'),
    });
  });

  it('refuses an impossible correlation matrix with the nearest valid one, and takes that when asked', async () => {
    const refused = await cli('correlation impossible.csv');
    expect(refused).toEqual({
      code: 2,
      stdout: '',
      stderr: expect.stringMatching(/not positive semidefinite.*--nearest.*1\.0000 +0\.7607/s),
    });
    expect((await json('correlation impossible.csv --nearest --format json')).correlation[0][2]).toBeCloseTo(0.1573, 4);
  });
});
