import { svg } from 'lit';
import type { Row } from '../../engine/results/result.ts';
import { domainOf } from '../kit/axes.ts';
import { rounded } from '../kit/number-text.ts';
import type { Plot } from '../kit/plot-spec.ts';
import { marker, seriesColor } from '../kit/series.ts';
import { estimateText } from '../rows/wording.ts';

/** An option when all spots are multiplied by each `scale`. */
export interface ValueCurve {
  values: { scale: number; row: Row }[];
  payoffs: { scale: number; payoff: number }[];
}

const SERIES = { payoff: 0, value: 3 };

/** Value and payoff against the spot. With several assets there is no `spot`, and the axis is a share of today's. */
export function valuePlot({ values, payoffs }: ValueCurve, today: Row, spot: number | undefined): Plot {
  const at = (scale: number): number => scale * (spot ?? 1);
  const place = (x: number): string => (spot ? rounded(x, 6) : `${rounded(100 * x, 4)}%`);
  const lows = values.map(({ scale, row }) => [at(scale), row.low ?? row.estimate]);
  const highs = values.map(({ scale, row }) => [at(scale), row.high ?? row.estimate]);
  const paid = payoffs.map(({ scale, payoff }) => [at(scale), payoff]);
  const valued = values.map(({ scale, row }) => [at(scale), row.estimate]);
  return {
    title: 'Value and payoff against spot',
    caption: `The ring is the estimate of ${today.output} at today's spot. The payoff is for prices that go to that level and stay there.`,
    height: 260,
    x: {
      label: spot ? 'Spot' : "All spots, as a share of today's",
      domain: domainOf(
        valued.map(([x]) => x),
        { room: 0.01 },
      ),
      format: place,
    },
    y: { label: 'Value', domain: domainOf([...lows, ...highs, ...paid].map(([, y]) => y)) },
    legend: [
      { series: SERIES.value, label: 'Value today, with its 95% band' },
      ...(paid.length > 0 ? [{ series: SERIES.payoff, label: 'Payoff (dashed)' }] : []),
    ],
    marks({ x, y }) {
      const line = (points: number[][]): string => points.map(([a, b]) => `${x(a)},${y(b)}`).join(' ');
      return svg`<polyline points=${line(paid)} fill="none" stroke=${seriesColor(SERIES.payoff)} stroke-width="1.6" stroke-dasharray="5 3" />
        <polygon points=${line([...lows, ...highs.toReversed()])} fill=${seriesColor(SERIES.value)} opacity="0.2" />
        <polyline points=${line(valued)} fill="none" stroke=${seriesColor(SERIES.value)} stroke-width="2" />
        ${marker(SERIES.payoff, x(at(1)), y(today.estimate), true)}`;
    },
    tips: values.map(({ scale, row }) => ({
      x: at(scale),
      y: row.estimate,
      text: `Spot ${place(at(scale))}\nValue ${estimateText(row)}`,
    })),
  };
}
