import { nothing, svg, type SVGTemplateResult } from 'lit';
import type { Row } from '../../engine/results/result.ts';
import { counted } from '../../io/counted.ts';
import { domainOf, type Frame } from '../kit/axes.ts';
import { duration, rounded } from '../kit/number-text.ts';
import type { Plot } from '../kit/plot-spec.ts';
import { marker, seriesColor } from '../kit/series.ts';
import { byMethod, fitPowerLaw } from '../rows/comparison.ts';
import { methodName } from '../rows/method-words.ts';
import { estimateText, sizeText } from '../rows/wording.ts';

export type Against = 'samples' | 'time';

interface Point {
  x: number;
  y: number;
  row: Row;
}

/** A deviation from fewer replicates than this is too rough to plot beside finished ones. */
const FEWEST_REPLICATES = 4;
const SLOPE_LABEL_WIDTH = 48;

function pointsOf(rows: Row[], against: Against): Point[][] {
  const enough = Math.min(FEWEST_REPLICATES, Math.max(...rows.map(({ replicates }) => replicates)));
  const usable = rows.filter(
    (row) => row.standardDeviation && (against === 'samples' || row.seconds > 0) && row.replicates >= enough,
  );
  return byMethod(usable).map((own) =>
    own.map((row) => ({
      x: against === 'samples' ? row.samples : row.seconds / row.replicates,
      y: row.standardDeviation!,
      row,
    })),
  );
}

/** Slopes of -1/2 and -1 in the top right corner, which falling errors leave empty. */
function referenceSlopes({ x, y, width, height }: Frame): SVGTemplateResult[] {
  const end = width - SLOPE_LABEL_WIDTH;
  const fall = (run: number): number => y(y.invert(0) * (x.invert(end - run) / x.invert(end)));
  const run = 0.3 * width * Math.min(1, (0.3 * height) / fall(0.3 * width));
  return [0.5, 1].map((power) => {
    const down = power * fall(run);
    return svg`<path d="M${end - run},4l${run},${down}" stroke="var(--muted)" stroke-dasharray="2 3" />
      <text class="halo" x=${end + 4} y=${7 + (power === 1 ? Math.max(down, down / 2 + 11) : down)} font-size="10">slope ${power === 1 ? '−1' : '−½'}</text>`;
  });
}

/** Times hold a fixed cost at small sizes, so a power law is fitted against samples only. */
function series(points: Point[], { x, y }: Frame, against: Against, pinned: boolean): SVGTemplateResult {
  const { methodIndex } = points[0].row;
  const fit = against === 'samples' ? fitPowerLaw(points) : undefined;
  const corners = points.map((point) => `${x(point.x)},${y(fit ? fit.scale * point.x ** fit.slope : point.y)}`);
  return svg`<g opacity=${pinned ? 0.6 : 1}>
    <path d="M${corners.join('L')}" fill="none" stroke=${seriesColor(methodIndex)} stroke-width=${pinned ? 1 : 1.6} stroke-dasharray=${pinned ? '4 3' : nothing} />
    ${points.map((point) => marker(methodIndex, x(point.x), y(point.y), pinned))}
  </g>`;
}

/** The deviation of one replicate against its size or its time, on logarithmic axes, with fitted slopes. */
export function convergencePlot(rows: Row[], pinnedRows: Row[], against: Against, planned: number[]): Plot {
  const [own, pinned] = [pointsOf(rows, against), pointsOf(pinnedRows, against)];
  const all = [...own, ...pinned].flat();
  const sizes = [...new Set([...planned, ...all.map(({ row }) => row.samples)])].sort((a, b) => a - b);
  const tip =
    (prefix: string) =>
    ({ x, y, row }: Point) => ({
      x,
      y,
      text: `${prefix}${methodName(row)}\n${sizeText(row)}\nDeviation ${rounded(y, 2)}${row.seconds > 0 ? `, in ${duration(row.seconds / row.replicates)}` : ''}\n${estimateText(row)}`,
    });
  const several = own.some(({ length }) => length > 1) || planned.length > 1;
  const fitted = several
    ? 'Lower is better. Lines are fitted power laws.'
    : 'Choose Convergence under Sampling to get slopes.';
  return {
    title: `Error against ${against}`,
    caption:
      (against === 'time' ? 'Lower and further left is better.' : fitted) +
      (pinned.length > 0 ? ' Hollow marks are pinned.' : ''),
    x:
      against === 'samples'
        ? {
            label: 'Samples in a replicate',
            log: true,
            domain: domainOf(sizes, { log: true }),
            ticks: sizes,
            format: counted,
          }
        : {
            label: 'Time for a replicate',
            log: true,
            domain: domainOf(
              all.map(({ x }) => x),
              { log: true },
            ),
            format: duration,
          },
    y: {
      label: 'Deviation of a replicate',
      log: true,
      domain: domainOf(
        all.map(({ y }) => y),
        { log: true, room: 0.12 },
      ),
    },
    legend: own.map((points) => {
      const slope = against === 'samples' && fitPowerLaw(points)?.slope.toFixed(2).replace('-', '−');
      return {
        series: points[0].row.methodIndex,
        label: methodName(points[0].row) + (slope ? `: slope ${slope}` : ''),
      };
    }),
    marks: (frame) => [
      referenceSlopes(frame),
      pinned.map((points) => series(points, frame, against, true)),
      own.map((points) => series(points, frame, against, false)),
    ],
    tips: [...own.flat().map(tip('')), ...pinned.flat().map(tip('Pinned: '))],
  };
}
