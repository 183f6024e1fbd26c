import { bin, deviation, line, max, mean, range } from 'd3';
import { svg } from 'lit';
import type { Row } from '../../engine/results/result.ts';
import { counted } from '../../io/counted.ts';
import { formatToError } from '../../io/export/index.ts';
import { domainOf } from '../kit/axes.ts';
import type { Plot } from '../kit/plot-spec.ts';
import { marker, seriesColor } from '../kit/series.ts';

const HEIGHT = 230;
const MOST_MARKS = 400;

function momentsOf({ replicateEstimates: values }: Row): { centre: number; spread: number } {
  return { centre: mean(values) ?? 0, spread: deviation(values) ?? 0 };
}

/** The replicates' estimates, under the normal density that the interval assumes. */
export function histogramPlot(row: Row): Plot {
  const values = row.replicateEstimates;
  const { centre, spread } = momentsOf(row);
  const domain = domainOf([...values, centre - 3 * spread, centre + 3 * spread], { room: 0.01 });
  const count = 2 * Math.ceil(2 + Math.min(18, Math.sqrt(values.length) / 2)) + 1;
  const step = (domain[1] - domain[0]) / count;
  const bins = bin()
    .domain(domain)
    .thresholds(range(1, count).map((index) => domain[0] + index * step))(values);
  const expected = (z: number): number =>
    (values.length * step * Math.exp((-z * z) / 2)) / (spread * Math.sqrt(2 * Math.PI));
  const curve = spread > 0 ? range(-3, 3.01, 0.1) : [];
  const top =
    Math.max(
      max(bins, ({ length }) => length)!,
      spread > 0 ? expected(0) : 0,
      1,
    ) * 1.08;
  return {
    title: 'Replicates',
    caption: `${counted(values.length, 'estimate')}, and the normal curve.`,
    height: HEIGHT,
    x: { label: 'Estimate of one replicate', domain, plain: true },
    y: { label: 'Replicates', domain: [0, top], ticks: top < 6 ? range(Math.ceil(top)) : undefined },
    marks: ({ x, y }) => svg`
      ${bins.map(({ x0, x1, length }) => svg`<rect x=${x(x0!) + 0.5} y=${y(length)} width=${Math.max(0, x(x1!) - x(x0!) - 1)} height=${y(0) - y(length)} fill=${seriesColor(row.methodIndex)} opacity="0.7" />`)}
      <path d=${line()(curve.map((z) => [x(centre + z * spread), y(expected(z))])) ?? ''} fill="none" stroke="var(--text)" stroke-width="1.2" />`,
    tips: bins.map(({ x0, x1, length }) => ({
      x: (x0! + x1!) / 2,
      y: length,
      text: `${counted(length, 'replicate')}\n${formatToError(x0!, step)} to ${formatToError(x1!, step)}`,
    })),
  };
}

/** The sorted replicates against `scores`, the quantiles that as many standard normals would have. */
export function quantilePlot(row: Row, scores: number[]): Plot {
  const { centre, spread } = momentsOf(row);
  const sorted = row.replicateEstimates.slice(0, scores.length).sort((a, b) => a - b);
  const stride = Math.ceil(sorted.length / MOST_MARKS);
  const points = sorted
    .map((y, rank) => ({ x: scores[rank], y, rank }))
    .filter(({ rank }) => rank % stride === 0 || Math.min(rank, sorted.length - 1 - rank) < 20);
  const domain = domainOf(scores, { room: 0.08 });
  return {
    title: 'Normal Q-Q plot',
    caption: 'Normal replicates lie along the line.',
    height: HEIGHT,
    x: { label: 'Standard normal quantile', domain },
    y: { label: 'Estimate of one replicate', domain: domainOf([...sorted, ...domain.map((z) => centre + z * spread)]) },
    marks: ({ x, y }) => svg`
      <path d=${line()(domain.map((z) => [x(z), y(centre + z * spread)]))} stroke="var(--text)" />
      ${points.map((point) => marker(row.methodIndex, x(point.x), y(point.y)))}`,
    tips: points.map(({ x, y, rank }) => ({
      x,
      y,
      text: `${formatToError(y, spread)}\nRank ${rank + 1} of ${sorted.length}`,
    })),
  };
}
