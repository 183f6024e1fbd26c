import { svg } from 'lit';
import type { Row } from '../../engine/results/result.ts';
import { domainOf, shortened } from '../kit/axes.ts';
import type { Plot } from '../kit/plot-spec.ts';
import { estimateText } from '../rows/wording.ts';

const ROW_HEIGHT = 28;
const MOST_HEIGHT = 2900;
const HALF_BAR = 0.32;

/** A bar for each row's estimate, with its interval. */
export function barPlot(title: string, caption: string, label: string, parts: { label: string; row: Row }[]): Plot {
  const ends = parts.map(({ row }) => [row.low ?? row.estimate, row.high ?? row.estimate]);
  const [low, high] = domainOf([0, ...ends.flat()]);
  return {
    title,
    caption,
    height: Math.min(Math.max(220, parts.length * ROW_HEIGHT + 48), MOST_HEIGHT),
    x: { label, domain: [ends.flat().some((end) => end < 0) ? low : 0, high] },
    y: {
      label: '',
      domain: [parts.length - 0.5, -0.5],
      ticks: [...parts.keys()],
      format: (at) => shortened(parts[at].label, 16),
      plain: true,
    },
    marks: ({ x, y }) =>
      parts.map(({ row: { estimate } }, at) => {
        const [left, right] = [Math.min(estimate, 0), Math.max(estimate, 0)].map(x);
        return svg`<rect x=${left} width=${right - left} y=${y(at - HALF_BAR)} height=${y(HALF_BAR) - y(-HALF_BAR)} fill=${estimate < 0 ? 'var(--negative)' : 'var(--positive)'} />
          <path d="M${x(ends[at][0])},${y(at) - 4}v8m0,-4H${x(ends[at][1])}m0,-4v8" fill="none" stroke="var(--text)" />`;
      }),
    tips: parts.map(({ label, row }, at) => ({ x: row.estimate, y: at, text: `${label}\n${estimateText(row)}` })),
  };
}
