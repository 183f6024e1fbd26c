import { expect, it } from 'vitest';
import { readHolidays, readPoints, readSurface } from '../../src/ui/worker/pastes.ts';

const rates = (text, options = {}) => readPoints({ text, options, largest: 1 });

it.each([
  '6M\t4.5%\n1Y\t4.1%\n2Y\t0.7%\n',
  'Tenor\tRate\r\n6M\t4.5\r\n1Y\t4.1\r\n2Y\t0.7',
  'Zero curve\n\tYears\tRate\n\t2\t0,7\n\t1\t4,1\n\t0,5\t4,5',
  '0,5;4,5 %\n1;4,1 %\n2;0,7 %',
  '0.5,4.5\n1,4.1\n2,0.7',
  'Months\t6\t12\t24\nRate\t4.5\t4.1\t0.7',
  '6M\t1Y\t2Y\n4,5%\t4,1%\t0,7%',
  '4.5\t6M\n4.1\t1Y\n0.7\t2Y',
])('reads one curve from %j', async (text) => {
  expect((await rates(text)).value).toEqual({ times: [0.5, 1, 2], values: [0.045, 0.041, 0.007] });
});

it.each([
  ['6M\t0.5\n1Y\t0.75', '0.5 could mean 0.5% or 50%', { ratesUnit: 'percent' }, { values: [0.005, 0.0075] }],
  ['6M\t0.05\n1Y\t0.04', '0.05 could mean 0.05% or 5%', { ratesUnit: 'fraction' }, { values: [0.05, 0.04] }],
  ['0.5\t1.5\n2\t3', 'down or across', { timesRun: 'across' }, { times: [0.5, 1.5], values: [0.02, 0.03] }],
  ['3\t4%\n6\t5%', 'has no unit', { tenorUnit: 'months' }, { times: [0.25, 0.5] }],
  ['01/02/2027\t4%\n01/03/2027\t5%', '01/02/2027', { dateOrder: 'dmy' }, { times: ['2027-02-01', '2027-03-01'] }],
])('asks about %j, and takes the answer', async (text, doubt, answer, value) => {
  const question = { option: Object.keys(answer)[0] };
  await expect(rates(text)).rejects.toMatchObject({ message: expect.stringContaining(doubt), question });
  expect((await rates(text, answer)).value).toMatchObject(value);
});

it.each([
  ['1Y\t4%\t5%\n2Y\t4%\t5%\n3Y\t4%\t5%', 'has 3 rows and 3 columns'],
  ['1Y\t4%\n2Y\t\n3Y\t5%', 'line 2: "2Y" has no value'],
  ['1Y\t4%\n2Y\tfive\n3Y\t5%', 'line 2: the value "five" is not a number'],
  ['Spot\t4%\n2Y\t5%\n3Y\t5%', 'line 1: the tenor "Spot"'],
])('refuses %j', (text, reason) => expect(rates(text)).rejects.toThrow(reason));

it('reads cash dividends as amounts', async () => {
  const { value } = await readPoints({ text: 'Ex-date\tAmount\n15.11.2027\t0,80 €\n14.05.2027\t2,10 €', options: {} });
  expect(value).toEqual({ times: ['2027-05-14', '2027-11-15'], values: [2.1, 0.8] });
});

it.each([
  '\t45\t50\t55\n3M\t24\t20\t\n1Y\t23\t21\t19,5',
  'Strike\t3M\t1Y\n110%\t\t0.195\n100%\t0.2\t0.21\n90%\t0.24\t0.23',
])('reads one surface from %j', async (text) => {
  expect((await readSurface({ text, options: { spot: 50 } })).value).toEqual({
    times: [0.25, 1],
    strikes: [45, 50, 55],
    volatilities: [
      [0.24, 0.2, null],
      [0.23, 0.21, 0.195],
    ],
  });
});

it('reads holidays beside their names, and passes over no line that it cannot read', () => {
  const read = (text) => readHolidays({ text, options: {} }).value;
  expect(read('Date\tName\n2027-01-01 New Year\n26 March 2027\tGood Friday\n2027-12-24, 2027-12-31\n')).toEqual([
    '2027-01-01',
    '2027-03-26',
    '2027-12-24',
    '2027-12-31',
  ]);
  expect(() => read('2027-01-01\nEaster')).toThrow('line 2: the holiday "Easter" is not a date');
  expect(() => read('2027-01-01\n2027-02-30')).toThrow('line 2');
});
