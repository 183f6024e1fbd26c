import { expect, it } from 'vitest';
import { toCsv } from '../../src/io/export/index.ts';
import { pageFigure, pageTable } from '../../src/ui/kit/large-numbers.ts';

const table = {
  title: 'Claims',
  columns: [{ key: 'line' }, { key: 'seed' }, { key: 'total', decimals: 1 }, { key: 'share' }],
  rows: [
    ['Above 10000', 20231231, -1234567.5, 0.123456],
    ['Motor', 2024, 9876, 0.5],
  ],
};

it('separates thousands in a column of large amounts, but not in names, seeds or decimals', () => {
  expect(pageTable(table).rows).toEqual([
    ['Above 10000', '20231231', '-1,234,567.5', '0.123456'],
    ['Motor', '2024', '9,876.0', '0.500000'],
  ]);
});

it('leaves them out of the export of what is shown', () => {
  expect(toCsv({ ...table, asShown: true })).toContain('20231231,-1234567.5,0.123456');
});

it('separates them on both sides of a large figure', () => {
  expect(pageFigure('1412000 ± 2300')).toBe('1,412,000 ± 2,300');
  expect(pageFigure('1412.00012 ± 0.00023')).toBe('1412.00012 ± 0.00023');
});
