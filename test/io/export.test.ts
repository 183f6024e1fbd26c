import ExcelJS from 'exceljs';
import fc from 'fast-check';
import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import manifest from '../../package.json';
import {
  displayTable,
  exportTable,
  formatNumber,
  formatSeconds,
  formatToError,
  formatWithError,
  jsonText,
  resultTable,
  toCsv,
  toTsv,
} from '../../src/io/export/index.ts';

const row = {
  output: 'call 100',
  samples: 8192,
  replicates: 16,
  estimate: 5.660123456789012,
  standardDeviation: 0.0124,
  standardError: 0.0031,
  low: 5.6535,
  high: 5.6667,
  varianceRatio: 1234.5,
  efficiencyRatio: null,
  seconds: 0.25,
  notes: [],
};
const scenario = { version: 1, name: '100% <b>', seed: 0 };
const table = resultTable({
  scenario,
  backend: 'gpu',
  adapter: 'Some, "adapter"',
  notes: [],
  rows: [
    { ...row, method: '=1+1' },
    { ...row, method: 'a_b & c | d\n\u001b[31m', estimate: -2, notes: ['Biased.', 'Few hits.'] },
  ],
});
const readCsv = (text) => Papa.parse(text, { header: true, skipEmptyLines: true, delimiter: ',' }).data;

describe('numbers', () => {
  it.each([
    [5.660123, 0.0031, '5.6601'],
    [5.66, 0.0031, '5.6600'],
    [123456.7, 2500, '123500'],
    [5.660123, 0.00996, '5.660'],
    [-0.00001, 0.1, '0.00'],
    [1.23456e-9, 2.1e-12, '1.2346e-9'],
    [0.99999999995, 2e-10, '0.99999999995'],
    [5.66012345, null, '5.660123'],
  ])('%s with error %s is %s', (value, error, text) => expect(formatToError(value, error)).toBe(text));

  it('never moves a value by more than a twentieth of its error', () => {
    const exponent = fc.double({ min: -20, max: 20, noNaN: true });
    const property = fc.property(exponent, fc.double({ min: -12, max: 2, noNaN: true }), (size, relative) => {
      const [value, error] = [10 ** size, 10 ** (size + relative)];
      return Math.abs(Number(formatToError(value, error)) - value) <= 0.0505 * error;
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });

  it('keeps whole numbers and significant zeros', () => {
    expect([131071, 1234.5, 0.2, 9.996, 1.5e-7].map((value) => formatNumber(value, 3))).toEqual([
      '131071',
      '1235',
      '0.200',
      '10.0',
      '1.50e-7',
    ]);
    expect(formatWithError(5.660123, 0.0031)).toBe('5.6601 ± 0.0031');
    expect([0.0384, 4.24, 185, 7300].map(formatSeconds)).toEqual(['38 ms', '4.2 s', '3 min 5 s', '2 h 1 min']);
  });

  it('shows percentages and fixed decimals', () => {
    const columns = [
      { key: 'share', percent: true, decimals: 1 },
      { key: 'change', decimals: 2 },
    ];
    expect(displayTable({ title: '', columns, rows: [[0.2567, -0.001]] }).rows).toEqual([['25.7%', '0.00']]);
  });
});

describe('a result', () => {
  it('is a plain CSV with every digit, its provenance, and no formula', () => {
    const [first, second] = readCsv(toCsv(table));
    expect(Object.keys(first).slice(0, 13).join()).toBe(
      'method,output,samples,replicates,estimate,standardDeviation,standardError,low,high,varianceRatio,efficiencyRatio,seconds,notes',
    );
    expect(first).toMatchObject({ method: "'=1+1", estimate: '5.660123456789012', efficiencyRatio: '', seed: '0' });
    expect(second).toMatchObject({ estimate: '-2', adapter: 'Some, "adapter"', version: manifest.version });
    expect(JSON.parse(first.scenario)).toEqual(scenario);
    expect(toTsv(table).split('\n')[1]).toMatch(/^'=1\+1\tcall 100\t8192\t/);
  });

  it('splits a scenario that is too long for one cell', () => {
    const long = { weights: Array.from({ length: 9000 }, (_, i) => -i / 7) };
    const [first] = readCsv(toCsv({ ...table, provenance: { scenario: long } }));
    const pieces = Object.keys(first).flatMap((key) => (key.startsWith('scenario') ? [first[key]] : []));
    expect(Math.max(...pieces.map((piece) => piece.length))).toBeLessThan(32_767);
    expect(pieces.join('')).toBe(JSON.stringify(long));
  });

  it('is a workbook with real numbers, in which text stays text', async () => {
    const workbook = await new ExcelJS.Workbook().xlsx.load(await exportTable(table, 'xlsx'));
    const [sheet, about] = workbook.worksheets;
    expect([sheet.getCell('A2').value, sheet.getCell('A2').type]).toEqual(['=1+1', ExcelJS.ValueType.String]);
    expect(sheet.getCell('A3').value).toMatch(/^a_b & c/);
    expect(sheet.getCell('E2').value).toBe(row.estimate);
    const facts = Object.fromEntries(about.getSheetValues().flatMap((cells) => [cells.slice(1)]));
    expect(facts).toMatchObject({ seed: 0, version: manifest.version, scenario: JSON.stringify(scenario) });
  });

  it('is JSON with one object a row', async () => {
    const json = JSON.parse(await exportTable(table, 'json'));
    expect(json).toMatchObject({ scenario, seed: 0, version: manifest.version, adapter: 'Some, "adapter"' });
    expect(json.rows[0]).toMatchObject({ method: '=1+1', estimate: row.estimate, efficiencyRatio: null });
  });

  it('is Markdown in which a name cannot add a cell or a tag', async () => {
    const text = await exportTable(table, 'markdown');
    expect(text).toContain('### 100% \\<b\\>');
    expect(text).toContain('| a\\_b \\& c \\| d \\[31m |');
    expect(text).toContain('(1) Biased. Few hits.');
    expect(text).toContain(JSON.stringify(scenario));
  });

  it('is LaTeX in which a name cannot add a cell or a command', async () => {
    const text = await exportTable({ ...table, notes: ['\\input{x}'] }, 'latex');
    expect(text).toContain('\\caption{100\\% \\textless{}b\\textgreater{}}');
    expect(text).toContain('a\\_b \\& c \\textbar{} d');
    expect(text).toContain('\\textbackslash{}input\\{x\\}');
    expect(text).toContain(`% ${JSON.stringify(scenario)}\n`);
  });

  it('is LaTeX that splits a large table into pages, with each cell once beside the name of its row', async () => {
    const places = [...Array(60).keys()];
    const large = {
      title: 'Large',
      columns: [{ key: 'Name' }, ...places.map((j) => ({ key: `c${j}` }))],
      rows: places.map((i) => [`r${i}`, ...places.map((j) => 100_000 + 100 * i + j)]),
    };
    const parts = (await exportTable(large, 'latex')).split('\\begin{tabular}').slice(1);
    const found = parts.flatMap((part) => {
      const [headers, ...lines] = part.match(/^ +.* & .*(?= \\\\$)/gm).map((line) => line.trim().split(' & '));
      // In the smallest type a digit is 3.99 points wide and a line 8 high, on a page of 345 by 550.
      expect((headers.length - 1) * (6 * 3.99 + 4) + 24).toBeLessThan(345);
      expect(lines.length * 8).toBeLessThan(500);
      return lines.flatMap(([name, ...cells]) => cells.map((cell, j) => `${name} ${headers[j + 1]} ${cell}`));
    });
    const wanted = large.rows.flatMap(([name, ...cells]) => cells.map((cell, j) => `${name} c${j} ${cell}`));
    expect(found.sort()).toEqual(wanted.sort());
    const small = { ...large, columns: large.columns.slice(0, 3), rows: [['r', 1, 2]] };
    expect((await exportTable(small, 'latex')).match(/\\normalsize|\\begin\{table\}/g)).toHaveLength(2);
  });

  it('is aligned text whose digits stop at the error, with no terminal codes', async () => {
    const lines = (await exportTable(table, 'table')).split('\n');
    expect(lines[4]).toMatch(/^=1\+1 +call 100 +8192 +16 +5\.6601 +0\.012 /);
    expect(lines[4].indexOf('5.6601') + 6).toBe(lines[5].indexOf('-2.0000') + 7);
    expect(lines.join('')).not.toContain('\u001b');
  });
});

it('writes JSON that parses to the same value', () => {
  const property = fc.property(fc.jsonValue(), (value) => {
    expect(JSON.stringify(JSON.parse(jsonText(value)))).toBe(JSON.stringify(value));
  });
  fc.assert(property, { seed: 1 });
  expect(jsonText({ a: [1, -2.5e-9] })).toBe('{\n  "a": [1, -2.5e-9]\n}\n');
});
