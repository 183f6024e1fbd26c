import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import ExcelJS from 'exceljs';
import { describe, expect, it } from 'vitest';
import { progressDisplay } from '../../src/cli/progress.ts';
import { run } from '../../src/index.ts';
import {
  call,
  CALL_PRICE,
  cliCommand,
  preloading,
  scratch,
  start,
  startInterruptible,
  waysToInterrupt,
} from '../support/cli.ts';

const { folder, cli } = scratch({
  'call.json': call,
  'broken.json': '{\n  "problem": {},\n  "seed": 1,\n}',
  'huge.json': Buffer.alloc(2 ** 24 + 1, ' '),
});
const untimed = ({ rows, ...rest }) => ({
  ...rest,
  rows: rows.map((row) => ({ ...row, seconds: 0, efficiencyRatio: 0 })),
});

function expectPrice({ estimate, standardError }) {
  expect(Math.abs(estimate - CALL_PRICE)).toBeLessThan(4 * standardError);
}

describe.concurrent('run', () => {
  it("prints the library's result and nothing else, through npm and from the user's folder", async () => {
    const npm = ['npm', 'run', '-s', '--prefix', resolve('.'), 'cli', '--'];
    const { done } = start([...npm, ...'run call.json --backend cpu --format json'.split(' ')], { cwd: folder });
    const { code, stdout } = await done;
    expect(code).toBe(0);
    expect(untimed(JSON.parse(stdout))).toEqual(untimed(await run(call, { backend: 'cpu' })));
    JSON.parse(stdout).rows.forEach(expectPrice);
  });

  it('ends by itself on the GPU, with more output than a pipe holds, from UTF-16 on standard input', async () => {
    const strikes = Array.from({ length: 64 }, (_, i) => 100 + i / 4);
    const problem = { ...call.problem, payoff: { ...call.problem.payoff, strikes } };
    const input = Buffer.from(`\ufeff${JSON.stringify({ ...call, problem, replicates: 100 })}`, 'utf16le');
    const { code, stdout, stderr } = await cli('run - --backend gpu --format json --quiet', { input });
    expect([code, stderr]).toEqual([0, '']);
    expect(stdout.length).toBeGreaterThan(2 ** 17);
    expect(JSON.parse(stdout)).toMatchObject({ backend: 'gpu', rows: { length: 128 } });
    expectPrice(JSON.parse(stdout).rows[64]);
  });

  it('takes the format from the name of --out', async () => {
    expect(await cli('run call.json -b cpu --out result.xlsx')).toMatchObject({ code: 0, stdout: '' });
    const [sheet] = (await new ExcelJS.Workbook().xlsx.load(readFileSync(join(folder, 'result.xlsx')))).worksheets;
    expectPrice({ estimate: sheet.getCell('E3').value, standardError: sheet.getCell('G3').value });
  });

  it('without an adapter falls back and says so, unless told to use one', async () => {
    const env = preloading('no-adapter');
    const { stdout, stderr } = await cli('run call.json --format csv', { env });
    expect(stdout).toMatch(/^method,output,samples,.*\n.*,cpu,/);
    expect(stderr).toContain('note: Computed in float64');
    expect(await cli('run call.json --backend gpu', { env })).toMatchObject({
      code: 1,
      stdout: '',
      stderr: expect.stringContaining('no GPU adapter'),
    });
  });

  it.for([
    ['run broken.json', 'broken.json, line 4, column 1: broken JSON: remove the comma'],
    ['run absent.json', 'absent.json: there is no such file'],
    ['run huge.json', 'huge.json: is too large; the limit is 16 MiB'],
    ['run -', 'sample: unknown key; did you mean "samples"?'],
    ['run call.json --out absent/result.csv', '--out absent/result.csv: there is no such'],
    ['run call.json --format yaml', 'Allowed choices are csv'],
    ['run call.json --shard 0/4', 'counting from 1'],
  ])('exits 2 with the cause for %s', async ([line, cause]) => {
    const input = JSON.stringify({ ...call, sample: 8 });
    expect(await cli(line, { input })).toEqual({ code: 2, stdout: '', stderr: expect.stringContaining(cause) });
  });
});

it.for(waysToInterrupt)('keeps the finished rows after Ctrl-C, sent as a %s', async (way) => {
  const endless = { ...call, methods: [{ points: 'random' }], samples: [64, 2 ** 30], replicates: 1024 };
  // Standard error passes for a terminal, so that the bar shows when the long row is under way.
  const env = { NODE_OPTIONS: '--import=data:text/javascript,process.stderr.isTTY=true', TERM: 'xterm' };
  const command = [...cliCommand, ...'run - --backend cpu --format json'.split(' ')];
  const { child, done, interrupt } = startInterruptible(command, { input: JSON.stringify(endless), env }, way);
  for (let bars = 0; bars < 30; bars++) {
    if (/left/.test(String(await once(child.stderr, 'data')))) break;
  }
  interrupt();
  interrupt();
  const { code, stdout } = await done;
  expect(code).toBe(130);
  expect(JSON.parse(stdout)).toMatchObject({
    rows: [{ samples: 64, replicates: 1024 }],
    notes: ['The run was stopped with 1 row finished.'],
  });
});

it('draws a bar that fits a terminal, and wipes it', () => {
  let text = '';
  const display = progressDisplay(false, { isTTY: true, columns: 48, write: (piece) => (text += piece) }, 'xterm');
  display.show(0.25, 185);
  display.clear();
  expect(text.split('\r\u001b[K')).toEqual(['', `${'█'.repeat(5)}${'░'.repeat(15)} 25%, 3 min 5 s left`, '']);
});

describe('shards', () => {
  it('merge, in any order, to the bits of the whole run, and not when one is missing, repeated or foreign', async () => {
    const other = JSON.stringify({ ...call, seed: 2 });
    await Promise.all([
      cli('run call.json -b cpu --shard 1/2 --format json --out 1.json'),
      cli('run call.json -b cpu --shard 2/2 --out 2.json'),
      cli('run - -b cpu --shard 2/2 --out other.json', { input: other }),
    ]);
    const lines = [
      '2.json 1.json --format json',
      '2.json',
      '1.json 2.json 1.json',
      '1.json other.json',
      '1.json call.json',
    ];
    const [whole, ...refused] = await Promise.all(lines.map((line) => cli(`merge ${line}`)));
    expect(untimed(JSON.parse(whole.stdout))).toEqual(untimed(await run(call, { backend: 'cpu' })));
    const causes = [
      'shard 1/2 is missing',
      '1.json: shard 1/2 is repeated',
      'other.json: is from another scenario',
      'call.json, shard: is missing',
    ];
    expect(refused).toEqual(causes.map((cause) => ({ code: 2, stdout: '', stderr: expect.stringContaining(cause) })));
  });
});
