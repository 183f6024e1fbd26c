import { scaleUtc, utcFormat } from 'd3';
import { svg } from 'lit';
import type { History } from '../../../io/prices/index.ts';
import { domainOf, rounded, seriesColor, type Frame, type Plot } from '../../kit/index.ts';
import { DAY_MS } from '../../kit/time-text.ts';

const MOST_IN_LEGEND = 16;

const dateOf = (day: number): Date => new Date(day * DAY_MS);

/** Of the days that share a pixel, the lowest and the highest price, so that a spike is never thinned away. */
function outline(days: number[], levels: number[], { x, y }: Frame): string {
  const points: string[] = [];
  for (let start = 0, end = 0; start < days.length; start = end) {
    let [low, high] = [start, start];
    for (; end < days.length && x(days[end]) < x(days[start]) + 1; end++) {
      if (levels[end] < levels[low]) low = end;
      if (levels[end] > levels[high]) high = end;
    }
    for (const i of new Set([Math.min(low, high), Math.max(low, high)])) {
      points.push(`${x(days[i]).toFixed(1)},${y(levels[i]).toFixed(1)}`);
    }
  }
  return `M${points.join('L')}`;
}

function dateAxis(days: number[]): Plot['x'] {
  const domain = [days[0], days.at(-1)!] as const;
  const ticks = scaleUtc()
    .domain(domain.map(dateOf))
    .ticks(Math.min(8, days.length - 1));
  const everyTick = (test: (date: Date) => boolean): boolean =>
    ticks.every((date) => date.getUTCDate() === 1 && test(date));
  const format = utcFormat(
    everyTick((date) => date.getUTCMonth() === 0) ? '%Y' : everyTick(() => true) ? '%b %Y' : '%Y-%m-%d',
  );
  return {
    label: 'Date',
    domain,
    ticks: ticks.map((date) => date.getTime() / DAY_MS),
    format: (day) => format(dateOf(day)),
  };
}

function nearest(values: number[], target: number): number {
  return values.reduce((best, value, i) => (Math.abs(value - target) < Math.abs(values[best] - target) ? i : best), 0);
}

export function seriesPlot({ days, assets }: History): Plot {
  const { dated } = assets[0];
  const levels = assets.map(({ prices }) => prices.map((price) => (100 * price) / prices[0]));
  const range = domainOf(levels.flat(), { log: true });
  return {
    title: 'Prices',
    caption: 'Each series starts at 100. A sudden step may be a split or an error in the file.',
    x: dated ? dateAxis(days) : { label: 'Period', domain: [days[0], days.at(-1)!] },
    y: { label: 'Price, first date = 100', domain: range, log: range[1] > 5 * range[0] },
    height: 300,
    legend: assets.slice(0, MOST_IN_LEGEND).map(({ name }, i) => ({ series: i + 1, label: name })),
    marks: (frame) =>
      levels.map(
        (line, i) =>
          svg`<path d=${outline(assets[i].days, line, frame)} fill="none" stroke=${seriesColor(i + 1)} stroke-width="1.4" stroke-linejoin="round" />`,
      ),
    tips(day, level) {
      const places = assets.map((asset) => nearest(asset.days, day));
      const closest = nearest(
        levels.map((line, i) => Math.log(line[places[i]] / level)),
        0,
      );
      const { name, prices, days: own } = assets[closest];
      const at = places[closest];
      return `${name}\n${dated ? utcFormat('%Y-%m-%d')(dateOf(own[at])) : `Period ${own[at]}`}: ${rounded(prices[at], 7)}`;
    },
  };
}
