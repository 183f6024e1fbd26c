/** Plots of what the back end made: points, paths and losses. */
import { area, line, range } from 'd3';
import { svg } from 'lit';
import type { Row } from '../../engine/results/result.ts';
import { counted } from '../../io/counted.ts';
import { domainOf } from '../kit/axes.ts';
import { rounded } from '../kit/number-text.ts';
import type { Plot } from '../kit/plot-spec.ts';
import { paintDots } from '../kit/plot.ts';
import { seriesColor } from '../kit/series.ts';
import { methodName } from '../rows/method-words.ts';
import { estimateText } from '../rows/wording.ts';
import type { Fan, Pair, TailCurve } from '../worker/sampling.ts';

const MARGIN_BINS = 16;
const MARGIN_HEIGHT = 14;
/** The share of the frame that is kept free for the marginal histograms. */
const MARGIN_ROOM = 0.12;

function binCounts(values: Float64Array): number[] {
  const counts = new Array<number>(MARGIN_BINS).fill(0);
  for (const value of values) counts[Math.min(MARGIN_BINS - 1, Math.floor(value * MARGIN_BINS))]++;
  return counts;
}

/** Two coordinates in the unit square, with a histogram of each along the edge: flat when it is stratified. */
export function scatterPlot(title: string, caption: string, [xs, ys]: Pair, labels: string[], series: number): Plot {
  const axis = (label: string): Plot['x'] => ({ label, domain: [0, 1 + MARGIN_ROOM], ticks: [0, 0.5, 1], plain: true });
  const color = seriesColor(series);
  return {
    title,
    caption,
    height: 'square',
    x: axis(labels[0]),
    y: axis(labels[1]),
    paint(context, frame, resolve) {
      context.fillStyle = resolve(color);
      paintDots(context, frame, xs, ys);
    },
    marks({ x, y }) {
      const side = x(1 / MARGIN_BINS);
      const bars = (values: Float64Array): number[] =>
        binCounts(values).map((count) => (MARGIN_HEIGHT * MARGIN_BINS * count) / values.length);
      return svg`
        ${range(0, 1.01, 0.25).map((at) => svg`<path d="M${x(at)},${y(0)}V${y(1)}M0,${y(at)}H${x(1)}" stroke="var(--grid)" />`)}
        <g fill=${color} opacity="0.45">
          ${bars(xs).map((bar, i) => svg`<rect x=${i * side + 0.5} y=${y(1) - 3 - bar} width=${side - 1} height=${bar} />`)}
          ${bars(ys).map((bar, i) => svg`<rect x=${x(1) + 3} y=${y(0) - (i + 1) * side + 0.5} width=${bar} height=${side - 1} />`)}
        </g>`;
    },
    tips: Array.from(xs, (x, i) => ({ x, y: ys[i], text: `Sample ${i + 1}\n${x.toFixed(4)}, ${ys[i].toFixed(4)}` })),
  };
}

export function fanPlot({ times, paths, low, median, high, samples, label }: Fan, series: number): Plot {
  const color = seriesColor(series);
  return {
    title: 'Sample paths',
    caption: `${counted(paths.length, 'path')}, and the middle 90% of ${counted(samples)}.`,
    height: 230,
    x: { label: 'Years', domain: domainOf(times, { room: 0 }) },
    y: { label, domain: domainOf([...paths.flat(), ...low, ...high]) },
    paint(context, { x, y }, resolve) {
      Object.assign(context, { strokeStyle: resolve(color), globalAlpha: 0.5, lineWidth: 0.7 });
      for (const path of paths) {
        context.beginPath();
        path.forEach((value, date) => context.lineTo(x(times[date]), y(value)));
        context.stroke();
      }
    },
    marks: ({ x, y }) => svg`
      <path d=${area<number>(
        (time) => x(time),
        (_, i) => y(low[i]),
        (_, i) => y(high[i]),
      )(times)} fill=${color} opacity="0.12" />
      <path d=${line<number>(
        (time) => x(time),
        (_, i) => y(median[i]),
      )(times)} fill="none" stroke="var(--text)" stroke-width="1.2" />`,
    tips: times.map((x, i) => ({
      x,
      y: median[i],
      text: `${rounded(x)} years\nMedian ${rounded(median[i], 4)}\n90% from ${rounded(low[i], 4)} to ${rounded(high[i], 4)}`,
    })),
  };
}

/** The probability that the total loss passes each amount, with the run's estimates of VaR and ES marked. */
export function tailPlot({ losses, survival, samples, gross }: TailCurve, measures: Row[], source: Row): Plot {
  const series = source.methodIndex;
  const marked = measures.toSorted((a, b) => a.estimate - b.estimate);
  const [least, most] = domainOf([...losses, ...(gross?.losses ?? []), ...marked.map(({ estimate }) => estimate)], {
    room: 0,
  });
  const log = least > 0 && most > 30 * least;
  const percent = (share: number): string => `${rounded(100 * share, 2)}%`;
  return {
    title: 'Tail of the loss',
    caption:
      `From ${counted(samples, 'sample')} (${methodName(source)}). ${gross ? 'The full line is net, and the dotted line gross. ' : ''}${marked.length > 0 ? "The marks are the run's best estimates." : ''}`.trim(),
    x: { label: 'Total loss', log, domain: domainOf([least, most], { log, room: 0.02 }) },
    y: {
      label: 'Probability of a larger loss',
      log: true,
      domain: domainOf([...survival, ...(gross?.survival ?? [])], { log: true, room: 0.02 }),
      format: percent,
    },
    marks: ({ x, y, width, height }) => svg`
      <path d=${area<number>(
        (loss) => x(loss),
        height,
        (_, i) => y(survival[i]),
      )(losses)} fill=${seriesColor(series)} opacity="0.1" />
      <path d=${line<number>(
        (loss) => x(loss),
        (_, i) => y(survival[i]),
      )(losses)} fill="none" stroke=${seriesColor(series)} stroke-width="1.8" />
      ${
        gross &&
        svg`<path d=${line<number>(
          (loss) => x(loss),
          (_, i) => y(gross.survival[i]),
        )(
          gross.losses,
        )} fill="none" stroke="var(--muted)" stroke-width="1.8" stroke-dasharray="1 4" stroke-linecap="round" />`
      }
      ${marked.map((row, place) => {
        const across = x(row.estimate);
        const leftward = across > 0.6 * width;
        const top = 15 * (leftward ? marked.length - 1 - place : place);
        return svg`<path d="M${across},${top}V${height}" stroke="var(--text)" stroke-dasharray="4 3" />
          <text class="halo" x=${across + (leftward ? -5 : 5)} y=${top + 10} text-anchor=${leftward ? 'end' : 'start'} fill="var(--text)">${row.output}: ${estimateText(row)}</text>`;
      })}`,
    tips: losses.map((x, i) => ({
      x,
      y: survival[i],
      text: `Loss ${rounded(x, 4)}\nPassed with probability ${percent(survival[i])}`,
    })),
  };
}
