import { area, groups, line } from 'd3';
import { svg } from 'lit';
import type { Row } from '../../engine/results/result.ts';
import { domainOf, type Axis } from '../kit/axes.ts';
import type { Plot } from '../kit/plot-spec.ts';
import { marker, seriesColor } from '../kit/series.ts';
import { methodName } from '../rows/method-words.ts';
import { estimateText, ratioText } from '../rows/wording.ts';

export interface SweepPoint {
  x: number;
  row: Row;
}

function linesPlot(
  points: SweepPoint[],
  x: Axis,
  value: (row: Row) => number,
  banded: boolean,
): Pick<Plot, 'x' | 'legend' | 'marks' | 'tips' | 'height'> {
  const methods = groups(points, ({ row }) => row.methodIndex);
  return {
    x,
    height: 260,
    legend: methods.map(([series, [{ row }]]) => ({ series, label: methodName(row) })),
    marks: (frame) =>
      methods.map(([series, own]) => {
        const across = (point: SweepPoint): number => frame.x(point.x);
        const band = area<SweepPoint>(
          across,
          ({ row }) => frame.y(row.low ?? row.estimate),
          ({ row }) => frame.y(row.high ?? row.estimate),
        );
        return svg`<path d=${banded ? band(own) : ''} fill=${seriesColor(series)} opacity="0.16" />
          <path d=${line<SweepPoint>(across, ({ row }) => frame.y(value(row)))(own)} fill="none" stroke=${seriesColor(series)} stroke-width="1.4" />
          ${own.map((point) => marker(series, across(point), frame.y(value(point.row))))}`;
      }),
    tips: points.map((point) => ({
      x: point.x,
      y: value(point.row),
      text: `${methodName(point.row)}\n${x.label}: ${x.format!(point.x)}\n${estimateText(point.row)}\nVariance ratio ${ratioText(point.row.varianceRatio)}`,
    })),
  };
}

/** The estimate and the variance ratio against a swept parameter. */
export function sweepPlots(points: SweepPoint[], x: Axis, output?: string): Plot[] {
  const rated = points.filter(({ row }) => row.varianceRatio);
  const name = x.label.charAt(0).toLowerCase() + x.label.slice(1);
  const plots: Plot[] = [
    {
      ...linesPlot(points, x, (row) => row.estimate, true),
      title: `Estimate against ${name}`,
      caption: 'Bands are 95% intervals.',
      y: {
        label: output ? `Estimate of ${output}` : 'Estimate',
        domain: domainOf(points.flatMap(({ row }) => [row.low ?? row.estimate, row.high ?? row.estimate])),
      },
    },
    {
      ...linesPlot(rated, x, (row) => row.varianceRatio!, false),
      title: `Variance ratio against ${name}`,
      caption: "Plain Monte Carlo's variance over the method's. Higher is better.",
      y: {
        label: 'Variance ratio',
        log: true,
        domain: domainOf(
          rated.map(({ row }) => row.varianceRatio!),
          { log: true },
        ),
      },
    },
  ];
  return rated.length > 0 ? plots : plots.slice(0, 1);
}
