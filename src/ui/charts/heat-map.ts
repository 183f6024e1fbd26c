import { range } from 'd3';
import { nothing, svg } from 'lit';
import { shortened, type Axis } from '../kit/axes.ts';
import { rounded } from '../kit/number-text.ts';
import type { Plot } from '../kit/plot-spec.ts';

/** Cells smaller than this many pixels have no room for their number. */
const READABLE_CELL = { width: 24, height: 14 };
const HEIGHT = { row: 26, axes: 48, most: 420 };

interface HeatMap {
  title: string;
  caption: string;
  /** Null leaves a cell empty. */
  matrix: (number | null)[][];
  names: string[];
  /** The names of the columns, if they are not those of the rows. */
  columns?: string[];
  /** The size of the entry that gets the full colour. */
  reach: number;
  selected?: [number, number];
  /** What is written in a cell, if not its entry to two decimals. */
  text?(row: number, column: number): string;
  tip?(row: number, column: number): string;
  onPick?(row: number, column: number): void;
}

function axisOf(names: string[], domain: [number, number]): Axis {
  const format = (place: number): string => shortened(names[place], 12);
  return { label: '', domain, ticks: range(names.length), plain: true, format };
}

function cellText(value: number, width: number): string {
  return value
    .toFixed(Math.abs(value) < 10 ? 2 : 0)
    .replace(/^-?0\.00/, '0')
    .replace('.00', '')
    .replace('0.', width < 36 ? '.' : '0.');
}

/** A matrix: blue for positive entries, orange for negative ones. */
export function heatMap({ title, caption, matrix, names, columns, reach, selected, text, tip, onPick }: HeatMap): Plot {
  const across = columns ?? names;
  const indexAt = (place: number, { length }: string[]): number => Math.min(Math.max(Math.round(place), 0), length - 1);
  const cells = matrix.flatMap((row, i) => row.flatMap((value, j) => (value === null ? [] : { i, j, value })));
  return {
    title,
    caption,
    height: columns ? Math.min(HEIGHT.axes + HEIGHT.row * names.length, HEIGHT.most) : 'square',
    x: { ...axisOf(across, [-0.5, across.length - 0.5]), slanted: true },
    y: axisOf(names, [names.length - 0.5, -0.5]),
    paint(context, frame, color) {
      const [positive, negative] = [color('var(--positive)'), color('var(--negative)')];
      const [width, height] = [frame.width / across.length, frame.height / names.length];
      const gap = Math.min(width, height) > 8 ? 1 : 0;
      for (const { i, j, value } of cells) {
        context.fillStyle = value < 0 ? negative : positive;
        context.globalAlpha = Math.min(1, 0.05 + Math.abs(value) / reach);
        context.fillRect(j * width + gap, i * height + gap, Math.max(width - gap, 1), height - gap);
      }
    },
    marks({ x, y, ...frame }) {
      const [width, height] = [frame.width / across.length, frame.height / names.length];
      const readable = width >= READABLE_CELL.width * (text ? 1.5 : 1) && height >= READABLE_CELL.height;
      return svg`
        ${readable ? cells.map(({ i, j, value }) => svg`<text x=${x(j)} y=${y(i) + 4} text-anchor="middle" font-size="10.5" fill="var(--text)">${text?.(i, j) ?? cellText(value, width)}</text>`) : nothing}
        ${selected && svg`<rect x=${x(selected[1] - 0.5)} y=${y(selected[0] - 0.5)} width=${width} height=${height} fill="none" stroke="var(--text)" stroke-width="2" />`}`;
    },
    tips(x, y) {
      const [row, column] = [indexAt(y, names), indexAt(x, across)];
      return tip?.(row, column) ?? `${names[row]} and ${across[column]}\n${rounded(matrix[row][column] ?? 0, 4)}`;
    },
    onPick: (x, y) => onPick?.(indexAt(y, names), indexAt(x, across)),
  };
}
