import { nothing, svg } from 'lit';
import type { Row } from '../../engine/results/result.ts';
import { domainOf, shortened } from '../kit/axes.ts';
import type { Plot } from '../kit/plot-spec.ts';
import { marker, seriesColor } from '../kit/series.ts';
import { narrowest } from '../rows/comparison.ts';
import { methodName } from '../rows/method-words.ts';
import { estimateText, intervalText, sizeText } from '../rows/wording.ts';

const ROW_HEIGHT = 40;
const CHARACTER_WIDTH = 6.2;

/** One interval a method, over a band that marks the narrowest. */
export function forestPlot(rows: Row[], pinned: Row | undefined): Plot {
  const entries = [...rows, ...(pinned ? [pinned] : [])].map((row, place) => ({
    row,
    place,
    hollow: place === rows.length,
    label: place === rows.length ? `Pinned: ${methodName(row)}` : methodName(row),
    ends: [row.low ?? row.estimate, row.high ?? row.estimate],
  }));
  const best = entries.length > 1 && entries.find(({ row }) => row === narrowest(rows));
  return {
    title: '95% intervals',
    caption: best ? "The band is this run's narrowest interval." : 'Each holds the true value about 19 times in 20.',
    height: Math.max(314, entries.length * ROW_HEIGHT + 48),
    x: {
      label: `Estimate of ${rows[0]?.output ?? 'the output'}`,
      domain: domainOf(entries.flatMap(({ ends }) => ends)),
    },
    y: { label: '', domain: [entries.length - 0.6, -0.6], ticks: [], plain: true },
    marks: ({ x, y, width, height }) => svg`
      ${best ? svg`<rect x=${x(best.ends[0]) - 0.5} width=${x(best.ends[1]) - x(best.ends[0]) + 1} height=${height} fill=${seriesColor(best.row.methodIndex)} opacity="0.25" />` : nothing}
      ${entries.map(({ row, place, hollow, label, ends: [low, high] }) => {
        const room = Math.max(8, Math.floor(width / CHARACTER_WIDTH) - estimateText(row).length - 2);
        return svg`
          <text class="halo" y=${y(place) - 11} fill="var(--text)">${shortened(label, room)}</text>
          <text class="halo" x=${width} y=${y(place) - 11} text-anchor="end">${estimateText(row)}</text>
          <path d="M${x(low)},${y(place) - 4}v8m0,-4H${x(high)}m0,-4v8" fill="none" stroke=${seriesColor(row.methodIndex)} stroke-width="1.6" />
          ${marker(row.methodIndex, x(row.estimate), y(place), hollow)}`;
      })}`,
    tips: entries.map(({ row, place, label }) => ({
      x: row.estimate,
      y: place,
      text: `${label}\n${intervalText(row)}\n${sizeText(row)}`,
    })),
  };
}
