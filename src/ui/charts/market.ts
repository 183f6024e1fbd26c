/** Small plots of a curve and of cash dividends. */
import { range } from 'd3';
import { svg } from 'lit';
import { domainOf } from '../kit/axes.ts';
import { rounded } from '../kit/number-text.ts';
import type { Plot, Tip } from '../kit/plot-spec.ts';
import { seriesColor } from '../kit/series.ts';
import { timeText } from '../kit/time-text.ts';
import type { Points } from '../worker/pastes.ts';

const SERIES = 3;
const HEIGHT = 130;
/** The straight pieces between two points of a curve. */
const PIECES = 8;

export const percentText = (value: number): string => `${rounded(100 * value, 6)}%`;

/** The points that can be drawn, from left to right. */
function tipsOf({ times, values }: Points, years: number[], text: (value: number) => string): Tip[] {
  return [...years.keys()]
    .filter((at) => years[at] >= 0 && Number.isFinite(values[at]))
    .map((at) => ({ x: years[at], y: values[at], text: `At ${timeText(times[at])}\n${text(values[at])}` }))
    .sort((a, b) => a.x - b.x);
}

const yearsAxis = (tips: Tip[]): Plot['x'] => ({ label: 'Years', domain: [0, 1.04 * (tips.at(-1)?.x || 1)] });

/** Between the points, time x value^power is linear, as it is in a run: 1 is for rates and 2 for volatilities. */
export function curvePlot(title: string, points: Points, years: number[], power: number): Plot {
  const tips = tipsOf(points, years, percentText);
  const line = tips.flatMap(({ x, y }, at) => {
    const last = tips[at - 1];
    if (!last || last.x === x)
      return [
        [last?.x ?? 0, y],
        [x, y],
      ];
    const [from, to] = [last.x * last.y ** power, x * y ** power];
    return range(1, PIECES + 1).map((piece) => {
      const time = last.x + ((x - last.x) * piece) / PIECES;
      return [time, ((from + ((to - from) * piece) / PIECES) / time) ** (1 / power)];
    });
  });
  return {
    title: `${title} curve`,
    height: HEIGHT,
    x: yearsAxis(tips),
    y: {
      label: '',
      domain: domainOf(
        tips.flatMap(({ y }) => [y - 0.001, y + 0.001]),
        { room: 0.1 },
      ),
      format: percentText,
    },
    marks: ({ x, y }) => svg`
      <polyline points=${line.map(([a, b]) => `${x(a)},${y(b)}`).join(' ')} fill="none" stroke=${seriesColor(SERIES)} stroke-width="1.6" />
      ${tips.map((tip) => svg`<circle cx=${x(tip.x)} cy=${y(tip.y)} r="2.5" fill=${seriesColor(SERIES)} />`)}`,
    tips,
  };
}

export function paymentsPlot(title: string, points: Points, years: number[]): Plot {
  const tips = tipsOf(points, years, (amount) => rounded(amount, 6));
  return {
    title: `${title} by time`,
    height: HEIGHT,
    x: yearsAxis(tips),
    y: { label: '', domain: [0, 1.1 * Math.max(0, ...tips.map(({ y }) => y)) || 1] },
    marks: ({ x, y }) =>
      tips.map(
        (tip) => svg`<path d="M${x(tip.x)},${y(0)}V${y(tip.y)}" stroke=${seriesColor(SERIES)} stroke-width="4" />`,
      ),
    tips,
  };
}
