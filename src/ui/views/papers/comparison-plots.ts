import { group, line as lineThrough } from 'd3';
import { svg } from 'lit';
import type { Provenance } from '../../../io/export/index.ts';
import type { Line } from '../../../papers/kind.ts';
import type { Comparison } from '../../../papers/reproduce.ts';
import { domainOf, marker, rounded, seriesColor, type Plot } from '../../kit/index.ts';

/** A logarithmic axis cannot reach 0. */
const barOf = ({ y, reach }: { y: number; reach: number }): number[] => [Math.max(y - reach, y / 10), y + reach];

/** The log-log plots that a table asks for: ours as curves, references dashed, and what is printed as hollow marks. */
export function comparisonPlots({ plot, lines }: Comparison, provenance?: Provenance): Plot[] {
  if (!plot) return [];
  const { x, y, panels = '' } = plot;
  return Array.from(
    group(lines, ({ keys }) => keys[panels]),
    ([panel, members]): Plot => {
      const varying = Object.keys(members[0].keys).filter(
        (key) => key !== x && members.some(({ keys }) => keys[key] !== members[0].keys[key]),
      );
      const labelOf = ({ keys }: Line): string => varying.map((key) => keys[key]).join(', ') || y;
      const curves = Array.from(group(members, labelOf), ([label, curve], series) => {
        const pointsOf = (part: 'ours' | 'printed' | 'reference') =>
          curve
            .map(({ keys, figures }) => ({
              x: Number(keys[x]),
              y: Math.abs(Number(figures[y]?.[part])),
              reach: part === 'ours' ? 2 * (figures[y]?.error ?? 0) : 0,
            }))
            .filter((point) => point.x > 0 && point.y > 0)
            .map((point) => ({ ...point, text: `${label}, ${part}\n${x} ${point.x}: ${rounded(point.y)}` }));
        return {
          label,
          series,
          ours: pointsOf('ours'),
          printed: pointsOf('printed'),
          reference: pointsOf('reference'),
        };
      });
      const tips = curves.flatMap(({ ours, printed, reference }) => [...ours, ...printed, ...reference]);
      const across = [...new Set(members.map(({ keys }) => Number(keys[x])))].sort((a, b) => a - b);
      const heights = tips.flatMap(barOf);
      return {
        title: `${y} against ${x.toLowerCase()}${panel === undefined ? '' : `: ${panel}`}`,
        caption: [
          curves.some(({ printed }) => printed.length > 0) && 'Printed figures are hollow.',
          curves.some(({ reference }) => reference.length > 0) && 'References are dashed.',
          tips.some(({ reach }) => reach > 0) && 'Bars are two standard errors each way.',
        ]
          .filter(Boolean)
          .join(' '),
        x: { label: x, log: true, domain: domainOf(across, { log: true }), ticks: across },
        y: { label: y, log: true, domain: domainOf(heights, { log: true }) },
        legend: curves.map(({ label, series }) => ({ label, series })),
        tips,
        provenance,
        marks: (frame) =>
          curves.map(({ series, ours, printed, reference }) => {
            const [path, dashed] = [ours, reference].map((points) =>
              lineThrough()(points.map((point) => [frame.x(point.x), frame.y(point.y)])),
            );
            const bars = ours.map((point) => `M${frame.x(point.x)},${barOf(point).map(frame.y).join('V')}`).join('');
            return svg`<path d=${(path ?? '') + bars} fill="none" stroke=${seriesColor(series)} stroke-width="1.5" />
              <path d=${dashed ?? ''} fill="none" stroke=${seriesColor(series)} stroke-dasharray="5 4" />
              ${printed.map((point) => marker(series, frame.x(point.x), frame.y(point.y), true))}
              ${ours.map((point) => marker(series, frame.x(point.x), frame.y(point.y)))}`;
          }),
      };
    },
  );
}
