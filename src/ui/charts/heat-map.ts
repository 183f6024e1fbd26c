import { range } from 'd3';
import { nothing, svg } from 'lit';
import { shortened, type Axis } from '../kit/axes.ts';
import { rounded } from '../kit/number-text.ts';
import type { Plot } from '../kit/plot-spec.ts';

/** Cells narrower than this many pixels have no room for their number. */
const READABLE_CELL = 24;

interface HeatMap {
  title: string;
  caption: string;
  matrix: number[][];
  names: string[];
  /** The size of the entry that gets the full colour. */
  reach: number;
  selected?: [number, number];
  onPick?(row: number, column: number): void;
}

/** A square matrix: blue for positive entries, orange for negative ones. */
export function heatMap({ title, caption, matrix, names, reach, selected, onPick }: HeatMap): Plot {
  const size = matrix.length;
  const axis = (domain: [number, number]): Axis => ({
    label: '',
    domain,
    ticks: range(1, size + 1),
    plain: true,
    format: (place) => shortened(names[place - 1], 12),
  });
  const indexAt = (place: number): number => Math.min(Math.max(Math.round(place), 1), size) - 1;
  const cells = matrix.flatMap((row, i) => row.map((value, j) => ({ i, j, value })));
  return {
    title,
    caption,
    height: 'square',
    x: { ...axis([0.5, size + 0.5]), slanted: true },
    y: axis([size + 0.5, 0.5]),
    paint(context, { width }, color) {
      const [positive, negative] = [color('var(--positive)'), color('var(--negative)')];
      const side = width / size;
      const gap = side > 8 ? 1 : 0;
      for (const { i, j, value } of cells) {
        context.fillStyle = value < 0 ? negative : positive;
        context.globalAlpha = Math.min(1, 0.05 + Math.abs(value) / reach);
        context.fillRect(j * side + gap, i * side + gap, side - gap, side - gap);
      }
    },
    marks({ x, y, width }) {
      const side = width / size;
      const label = (value: number): string =>
        value
          .toFixed(2)
          .replace(/^-?0\.00/, '0')
          .replace('.00', '')
          .replace('0.', side < 36 ? '.' : '0.');
      return svg`
        ${side < READABLE_CELL ? nothing : cells.map(({ i, j, value }) => svg`<text x=${x(j + 1)} y=${y(i + 1) + 4} text-anchor="middle" font-size="10.5" fill="var(--text)">${label(value)}</text>`)}
        ${selected && svg`<rect x=${x(selected[1] + 0.5)} y=${y(selected[0] + 0.5)} width=${side} height=${side} fill="none" stroke="var(--text)" stroke-width="2" />`}`;
    },
    tips: (x, y) => `${names[indexAt(y)]} and ${names[indexAt(x)]}\n${rounded(matrix[indexAt(y)][indexAt(x)], 4)}`,
    onPick: (x, y) => onPick?.(indexAt(y), indexAt(x)),
  };
}
