import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ExcelJS from 'exceljs';
import { beforeAll, describe, expect, it } from 'vitest';
import { program } from '../../src/cli/program.ts';
import { chain, european, layouts, SPOT, TODAY } from '../support/chains.ts';
import { claimRows } from '../support/claims.ts';
import { call, CALL_PRICE, preloading, scratch } from '../support/cli.ts';
import { delimited, priceRows } from '../support/prices.ts';

const { folder, cli } = scratch({
  'call.json': call,
  'product.json': { problem: { type: 'formula', formula: 'x[1] * x[2]', dimensions: 2 } },
  'risk.json': {
    problem: { type: 'risk', margins: [{ type: 'lognormal' }, { type: 'lognormal' }], measures: [{ type: 'mean' }] },
  },
  'prices.csv': delimited([['Date', 'Acme', 'Bolt'], ...priceRows(100)]),
  'claims.csv': delimited([['Date', 'Building', 'Contents'], ...claimRows(400)]),
  'chain.csv': layouts.yfinance(chain((option) => european(option, 0.25))),
  'rates.csv': 'Tenor,Rate\n1Y,4%\n2Y,4%\n',
  'matrix.csv': '1,0.5\n0.5,1\n',
});

describe('when another program has the file of --out open', () => {
  const env = preloading('locked-file');
  const argumentsOf = {
    run: 'call.json -b cpu',
    solve: 'call.json -b cpu --field problem.model.rate --target 11',
    losses: 'risk.json -b cpu --samples 64',
    merge: 'shard.json',
    presets: 'asian-basket',
    fit: 'prices.csv',
    claims: 'claims.csv --columns Building',
    correlation: 'matrix.csv',
    calibrate: `chain.csv --rates rates.csv --spot ${SPOT} --date ${TODAY} --model gbm`,
    points: '-n 8 -b cpu',
    paths: '--dates 4',
    'lattice search': '--n 101',
    analyze: 'product.json --samples 256 -b cpu',
    'lhsd-limit': 'product.json --samples 64 --replicates 50 -b cpu',
    schema: '',
  };
  beforeAll(async () => {
    writeFileSync(join(folder, 'shard.json'), (await cli('run call.json -b cpu --shard 1/1')).stdout);
  });

  const withOut = (parent, words = []) =>
    parent.commands.flatMap((command) => {
      const name = [...words, command.name()];
      return command.options.some(({ long }) => long === '--out') ? [name.join(' ')] : withOut(command, name);
    });

  it.for(withOut(program()))('%s keeps what it would have printed, says where, and exits 1', async (command) => {
    const line = `${command} ${argumentsOf[command]}`.trim();
    const format = ['losses', 'points'].includes(command) ? 'csv' : 'json';
    const { code, stderr } = await cli(`${line} --out locked.${format}`, { env });
    const message = /could not be written: another program has it open\. The result is in (.*)/;
    expect([code, stderr]).toEqual([1, expect.stringMatching(message)]);

    const { stdout } = await cli(format === 'csv' || command === 'schema' ? line : `${line} --format json`);
    const untimed = (text) => text.replace(/"(seconds|efficiencyRatio)": [^,\n]+/g, '');
    expect(stdout.length).toBeGreaterThan(20);
    expect(untimed(readFileSync(message.exec(stderr)[1], 'utf8'))).toBe(untimed(stdout));
  });

  it('a workbook is kept beside it, and the open one is left as it was', async () => {
    writeFileSync(join(folder, 'locked.xlsx'), 'in Excel');
    const kept = join(folder, 'locked (2).xlsx');
    expect((await cli('run call.json -b cpu --out locked.xlsx', { env })).stderr).toContain(kept);
    const [sheet] = (await new ExcelJS.Workbook().xlsx.load(readFileSync(kept))).worksheets;
    expect(sheet.getCell('E3').value).toBeCloseTo(CALL_PRICE, 1);
    expect(readFileSync(join(folder, 'locked.xlsx'), 'utf8')).toBe('in Excel');
  });
});

it.runIf(process.platform === 'linux')('falls back to float64 where Dawn finds no Vulkan driver', async () => {
  const none = join(folder, 'none.json');
  const env = { VK_ICD_FILENAMES: none, VK_DRIVER_FILES: none };
  const { stdout, stderr } = await cli('run call.json --format json', { env });
  expect(JSON.parse(stdout).backend).toBe('cpu');
  expect(stderr).toContain('note: Computed in float64');
});
