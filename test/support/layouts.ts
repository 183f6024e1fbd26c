/** One made-up asset, with the other columns that real files put beside its close. */
import { normals, uniforms, weekdays } from './prices.ts';

const TICKS_A_DAY = 16;
const LONGEST_AVERAGE = 20;

/**
 * Columns of equal length, oldest first. The price follows a Brownian motion through each day, and `overnight` is the
 * share of its deviation that falls between a close and the next open.
 */
export function quoteColumns({ count = 120, spot = 50, volatility = 0.25, overnight = 0.4, seed = 1 } = {}) {
  const uniform = uniforms(seed);
  const normal = normals(uniform);
  const daily = volatility / Math.sqrt(252);
  const round = (value, decimals = spot < 5 ? 5 : 2) => Number(value.toFixed(decimals));
  let price = spot;
  let activity = 0;
  const days = Array.from({ length: LONGEST_AVERAGE + count + 1 }, () => {
    const ticks = [(price *= Math.exp(overnight * daily * normal()))];
    while (ticks.length <= TICKS_A_DAY) {
      ticks.push((price *= Math.exp(daily * Math.sqrt((1 - overnight ** 2) / TICKS_A_DAY) * normal())));
    }
    activity = 0.6 * activity + 0.3 * normal();
    const mean = ticks.reduce((a, b) => a + b) / ticks.length;
    const [open, high, low, close, vwap] = [ticks[0], Math.max(...ticks), Math.min(...ticks), price, mean].map((x) =>
      round(x),
    );
    return { open, high, low, close, vwap, volume: Math.round(3e5 * Math.exp(activity)) };
  });
  const dates = weekdays(count);
  const column = (value) => dates.map((_, i) => value(days[LONGEST_AVERAGE + i], LONGEST_AVERAGE + i, i));
  const average = (length) =>
    column((_, at) =>
      round(days.slice(at - length + 1, at + 1).reduce((total, { close }) => total + close, 0) / length),
    );
  const growth = (day, at) => day.close / days[at - 1].close - 1;
  return {
    date: dates,
    ...Object.fromEntries(
      ['open', 'high', 'low', 'close', 'vwap', 'volume'].map((key) => [key, column((day) => day[key])]),
    ),
    previous: column((_, at) => days[at - 1].close),
    next: column((_, at) => days[at + 1].close),
    lagged: column((_, at, i) => (i === 0 ? '' : days[at - 1].close)),
    target: column((_, at, i) => (i === count - 1 ? '' : days[at + 1].close)),
    change: column((day, at) => round(day.close - days[at - 1].close)),
    return: column((day, at) => round(growth(day, at), 6)),
    percent: column((day, at) => `${round(100 * growth(day, at), 2)}%`),
    range: column((day) => round(day.high - day.low)),
    turnover: column((day) => round(day.volume * day.vwap, 2)),
    trades: column((day) => Math.round((day.volume / 2000) * (0.8 + 0.4 * uniform()))),
    marketValue: column((day) => Math.round((4e9 * day.close) / spot)),
    shortAverage: average(5),
    longAverage: average(LONGEST_AVERAGE),
    dividend: column((_, at) => (at % 60 === 30 ? 0.35 : 0)),
    row: column((_, __, i) => i + 1),
    code: column(() => 600519),
    dayOfMonth: dates.map((date) => Number(date.slice(8))),
    weekday: dates.map((date) => new Date(date).getUTCDay()),
    unix: dates.map((date) => Date.parse(date) / 1000),
    time: column(() => '17:30'),
    numericTime: column(() => 173000),
  };
}

/** Rows of the columns with these keys, under a header if one is given. */
export function rowsOf(columns, keys, header?) {
  const rows = columns.date.map((_, i) => keys.map((key) => columns[key][i]));
  return header ? [header, ...rows] : rows;
}

/** The textbook estimate from prices one period apart. */
export function sampleVolatility(prices, periodsPerYear = 252) {
  const returns = prices.slice(1).map((price, i) => Math.log(price / prices[i]));
  const mean = returns.reduce((a, b) => a + b) / returns.length;
  return Math.sqrt((periodsPerYear * returns.reduce((total, r) => total + (r - mean) ** 2, 0)) / (returns.length - 1));
}
