import { svg } from 'lit';
import type { Boundary } from '../../pipeline/exercise.ts';
import { domainOf } from '../kit/axes.ts';
import { rounded } from '../kit/number-text.ts';
import type { Plot } from '../kit/plot-spec.ts';
import { marker, seriesColor } from '../kit/series.ts';

export interface ExerciseTerms {
  /** What the option is on, such as "Basket". */
  underlying: string;
  right: 'call' | 'put';
  strike: number;
  today: number;
}

const SERIES = { strike: 0, today: 1, boundary: 3 };

/** The level at which the fitted rule exercises, by date. The line breaks where it never does. */
export function boundaryPlot({ times, levels }: Boundary, { underlying, right, strike, today }: ExerciseTerms): Plot {
  const points = levels.flatMap((level, at) => (level === null ? [] : [{ at, time: times[at], level }]));
  const gaps = points.length < levels.length ? ' A date without a point has no exercise.' : '';
  return {
    title: 'Exercise boundary',
    caption: `The fitted rule exercises ${right === 'put' ? 'below' : 'above'} the line.${gaps}`,
    height: 260,
    x: { label: 'Years from today', domain: domainOf([0, ...times], { room: 0.02 }) },
    y: { label: underlying, domain: domainOf([strike, today, ...points.map(({ level }) => level)], { room: 0.1 }) },
    legend: [
      { series: SERIES.boundary, label: 'Boundary' },
      { series: SERIES.strike, label: 'Strike (dashed)' },
      { series: SERIES.today, label: "Today's level" },
    ],
    marks({ x, y, width }) {
      const line = points.map(
        ({ at, time, level }, i) => `${points[i - 1]?.at === at - 1 ? 'L' : 'M'}${x(time)},${y(level)}`,
      );
      const color = seriesColor(SERIES.boundary);
      return svg`<path d="M0,${y(strike)}h${width}" stroke=${seriesColor(SERIES.strike)} stroke-width="1.6" stroke-dasharray="5 3" />
        <path d=${line.join('')} fill="none" stroke=${color} stroke-width="2" />
        ${points.map(({ time, level }) => svg`<circle cx=${x(time)} cy=${y(level)} r="2.5" fill=${color} />`)}
        ${marker(SERIES.today, x(0), y(today))}`;
    },
    tips: [
      { x: 0, y: today, text: `Today\n${rounded(today, 5)}` },
      ...points.map(({ time, level }) => ({
        x: time,
        y: level,
        text: `At ${rounded(time, 4)} yr\n${rounded(level, 4)}`,
      })),
    ],
  };
}
