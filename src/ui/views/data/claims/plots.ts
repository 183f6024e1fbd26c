import { svg } from 'lit';
import type { Point } from '../../../../io/claims/diagnostics.ts';
import { significant } from '../../../../math/significant.ts';
import { domainOf, rounded, seriesColor, type Frame, type Plot } from '../../../kit/index.ts';
import type { LineReport } from './worker.ts';

function dots(points: Point[], { x, y }: Frame): unknown {
  return points.map(([a, b]) => svg`<circle cx=${x(a)} cy=${y(b)} r="2.5" fill=${seriesColor(1)} opacity="0.75" />`);
}

function tips(points: Point[], across: string, up: string): Plot['tips'] {
  return points.map(([x, y]) => ({ x, y, text: `${across} ${rounded(x, 4)}\n${up} ${rounded(y, 4)}` }));
}

export function quantilePlot({ name, size, quantiles }: LineReport): Plot {
  const domain = domainOf(quantiles.flat(), { log: true });
  const [low, high] = domain;
  const log = high > 10 * low;
  return {
    title: `Q-Q plot of ${name}`,
    caption: `Claims above the line are larger than the ${size} law expects.`,
    x: { label: 'Fitted size', domain, log },
    y: { label: 'Observed size', domain, log },
    marks: (frame) => {
      const { x, y } = frame;
      return svg`<path d="M${x(low)},${y(low)}L${x(high)},${y(high)}" stroke="var(--muted)" />${dots(quantiles, frame)}`;
    },
    tips: tips(quantiles, 'Fitted', 'Observed'),
  };
}

export function meanExcessPlot({ name, threshold, meanExcesses }: LineReport, onPick: (at: number) => void): Plot {
  return {
    title: `Mean excess of ${name}`,
    caption: 'A Pareto tail rises in a straight line. Click to set the threshold.',
    x: { label: 'Threshold', domain: domainOf([threshold, ...meanExcesses.map(([at]) => at)]) },
    y: { label: 'Mean excess', domain: domainOf([0, ...meanExcesses.map(([, excess]) => excess)]) },
    marks: (frame) =>
      svg`<path d="M${frame.x(threshold)},0v1000" stroke="var(--muted)" stroke-dasharray="4 4" />${dots(meanExcesses, frame)}`,
    tips: tips(meanExcesses, 'Threshold', 'Mean excess'),
    onPick: (at) => onPick(Math.max(0, significant(at, 3))),
  };
}
