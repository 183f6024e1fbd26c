import { line } from 'd3';
import { svg, type SVGTemplateResult } from 'lit';
import { pathNames, pathTitles, type PathName } from '../../../analysis/path-choices.ts';
import type { PathFigures } from '../../../analysis/path-figures.ts';
import { pathProvenance } from '../../../analysis/path-tables.ts';
import { counted, domainOf, marker, rounded, seriesColor, type Frame, type Plot } from '../../kit/index.ts';

export const PATH_SERIES: Record<PathName, number> = { walk: 0, bridge: 2, pca: 3 };
const EIGENVALUE_SERIES = 1;
/** More markers than this would hide their line. */
const MOST_MARKERS = 64;

const counting = (length: number): number[] => Array.from({ length }, (_, k) => k + 1);

function curve({ x, y }: Frame, xs: number[], ys: number[], color: string, width = 2): SVGTemplateResult {
  const path = line()(xs.map((at, i) => [x(at), y(ys[i])]));
  return svg`<path d=${path} fill="none" stroke=${color} stroke-width=${width} stroke-linejoin="round" />`;
}

/** Figure 7.1 of Scharwitzl (2014): one plot a stage, all on the same axes. */
export function stagePlots(figures: PathFigures): Plot[] {
  const { request, times, levels, stages } = figures;
  const series = PATH_SERIES[request.path];
  const domain = domainOf([0, ...levels, ...stages.flatMap((stage) => stage.levels)]);
  return stages.map(({ normals, levels: soFar, fixed }) => ({
    title: `After ${counted(normals, 'normal')}`,
    caption: `${fixed.length} of ${counted(times.length, 'date')} fixed. The thin line is the whole path.`,
    x: { label: 'Time', domain: [0, 1.02 * request.maturity] },
    y: { label: 'Level', domain },
    height: 220,
    provenance: pathProvenance(figures),
    tips: times.map((time, date) => ({
      x: time,
      y: soFar[date],
      text: `Date ${date + 1}\nSo far: ${rounded(soFar[date], 4)}\nWhole path: ${rounded(levels[date], 4)}`,
    })),
    marks: (frame) => [
      curve(frame, [0, ...times], [0, ...levels], 'var(--muted)', 0.75),
      curve(frame, [0, ...times], [0, ...soFar], seriesColor(series)),
      fixed.length <= MOST_MARKERS
        ? fixed.map((date) => marker(series, frame.x(times[date]), frame.y(soFar[date])))
        : [],
    ],
  }));
}

/** Her Figure 7.2. */
export function eigenvaluePlot(figures: PathFigures): Plot {
  const { eigenvalues } = figures;
  const ks = counting(eigenvalues.length);
  return {
    title: 'Eigenvalues of the covariance',
    caption: 'Each is the variance of one principal component.',
    x: { label: 'k', domain: [0, ks.length + 1] },
    y: { label: 'Eigenvalue', log: true, domain: domainOf(eigenvalues, { log: true }) },
    provenance: pathProvenance(figures),
    tips: eigenvalues.map((value, k) => ({ x: k + 1, y: value, text: `k = ${k + 1}\n${rounded(value, 6)}` })),
    marks: (frame) => [
      curve(frame, ks, eigenvalues, seriesColor(EIGENVALUE_SERIES)),
      ks.length <= MOST_MARKERS
        ? ks.map((k) => marker(EIGENVALUE_SERIES, frame.x(k), frame.y(eigenvalues[k - 1])))
        : [],
    ],
  };
}

/** Her (7.20), for each construction. */
export function sharePlot(figures: PathFigures): Plot {
  const { shares, times } = figures;
  const ks = counting(times.length);
  const percent = (share: number, digits = 0): string => `${(100 * share).toFixed(digits)}%`;
  return {
    title: "Share of the path's variance",
    caption: 'In the first k normals of each construction.',
    x: { label: 'k', log: true, domain: [0.9, 1.1 * ks.length] },
    y: { label: 'Share of variance', domain: [0, 1.03], format: (share) => percent(share) },
    legend: pathNames.map((name) => ({ series: PATH_SERIES[name], label: pathTitles[name] })),
    provenance: pathProvenance(figures),
    tips: pathNames.flatMap((name) =>
      shares[name].map((share, k) => ({
        x: k + 1,
        y: share,
        text: `${pathTitles[name]}\nk = ${k + 1}: ${percent(share, 2)}`,
      })),
    ),
    marks: (frame) =>
      pathNames.map((name) => [
        curve(frame, ks, shares[name], seriesColor(PATH_SERIES[name])),
        marker(PATH_SERIES[name], frame.x(1), frame.y(shares[name][0])),
      ]),
  };
}

/** Her Figure 7.3. Each vector's marker stands on its first crest. */
export function eigenvectorPlot(figures: PathFigures): Plot {
  const { request, times, eigenvectors } = figures;
  const crestOf = (vector: number[]): number => vector.findIndex((entry, date) => !(vector[date + 1] > entry));
  return {
    title: 'Eigenvectors of the covariance',
    caption: 'Those of the largest eigenvalues, as the principal components construction uses them.',
    x: { label: 'Time', domain: [0, 1.02 * request.maturity] },
    y: { label: 'Entry', domain: domainOf([0, ...eigenvectors.flat()]) },
    legend: eigenvectors.map((_, k) => ({ series: k + 1, label: `v${k + 1}` })),
    provenance: pathProvenance(figures),
    tips: eigenvectors.flatMap((vector, k) =>
      vector.map((entry, date) => ({
        x: times[date],
        y: entry,
        text: `v${k + 1}\nDate ${date + 1}: ${rounded(entry, 4)}`,
      })),
    ),
    marks: (frame) =>
      eigenvectors.map((vector, k) => [
        curve(frame, [0, ...times], [0, ...vector], seriesColor(k + 1)),
        marker(k + 1, frame.x(times[crestOf(vector)]), frame.y(vector[crestOf(vector)])),
      ]),
  };
}
