import { afterEach, expect, it, vi } from 'vitest';
import { buildSchedule } from '../../src/ui/form/market/schedule.ts';
import { parseTime, parseTimeList, timeText, today } from '../../src/ui/kit/time-text.ts';

const build = (start, end, frequency, roll = 'modified-following', holidays = []) =>
  buildSchedule({ start, end, frequency, roll, holidays }).join(' ');

afterEach(() => vi.unstubAllEnvs());

// 31 July 2027 is a Saturday.
it.each([
  ['following', '2027-08-02'],
  ['modified-following', '2027-07-30'],
  ['preceding', '2027-07-30'],
])('rolls the end of a month by the rule %s, and keeps to month ends after it', (roll, july) => {
  expect(build('2027-06-30', '2027-08-31', 'monthly', roll)).toBe(`2027-06-30 ${july} 2027-08-31`);
});

it('returns to the 30th after February, knows leap years, and ends with a short period', () => {
  expect(build('2027-12-30', '2028-04-10', 'monthly')).toBe('2027-12-30 2028-01-31 2028-02-29 2028-03-30 2028-04-10');
  expect(build('2028-02-29', '2030-02-28', 'yearly')).toBe('2028-02-29 2029-02-28 2030-02-28');
  expect(build('2027-01-15', '2027-10-15', 'quarterly')).toBe('2027-01-15 2027-04-15 2027-07-15 2027-10-15');
  expect(build('2027-01-15', '2027-10-15', 'half-yearly')).toBe('2027-01-15 2027-07-15 2027-10-15');
});

it.each(['America/Los_Angeles', 'Europe/Berlin', 'Pacific/Kiritimati'])(
  'passes over Easter, and the change of clocks in it, in %s',
  (zone) => {
    vi.stubEnv('TZ', zone);
    const easter = ['2027-03-26', '2027-03-29'];
    expect(build('2027-03-24', '2027-03-31', 'daily', 'following', easter)).toBe(
      '2027-03-24 2027-03-25 2027-03-30 2027-03-31',
    );
    expect(build('2027-03-19', '2027-04-02', 'weekly', 'following', easter)).toBe('2027-03-19 2027-03-30 2027-04-02');
    expect(build('2027-03-19', '2027-03-29', 'weekly', 'following', easter)).toBe('2027-03-19 2027-03-30');
    expect([0, 23].map((hour) => today(new Date(2027, 0, 15, hour, 30)))).toEqual(['2027-01-15', '2027-01-15']);
  },
);

it('reads years, tenors and dates as they are typed, and refuses other dates', () => {
  expect(parseTimeList('0,5; 9M 2027-06-18,2028-02-29, 3')).toEqual([0.5, 0.75, '2027-06-18', '2028-02-29', 3]);
  expect(parseTimeList('0.25,0.5')).toEqual([0.25, 0.5]);
  expect([1 / 12, 14 / 365, 30 / 365, 0.25, Math.PI].map(timeText)).toEqual(['1M', '2W', '30D', '0.25', '3.14159']);
  expect(() => parseTime('2027-02-29')).toThrow('"2027-02-29" is not a date of the calendar');
  expect(() => parseTimeList('1.2.2027')).toThrow('"1.2.2027" is not a time');
});
