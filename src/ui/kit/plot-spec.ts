/** What a view says of a plot, for plot.ts to draw and plot-export.ts to save. */
import type { Provenance } from '../../io/export/index.ts';
import type { Axis, Frame } from './axes.ts';

/** A tooltip at a place in the data. Its first line is bold. */
export interface Tip {
  x: number;
  y: number;
  text: string;
}

export interface Region {
  x: [number, number];
  y: [number, number];
}

export interface Plot {
  title: string;
  /** One line on what is shown. */
  caption?: string;
  x: Axis;
  y: Axis;
  /** In pixels with the axes: 280 unless set. */
  height?: number | 'square';
  legend?: { series: number; label: string }[];
  /** Lit `svg` templates, clipped to the frame. Colour them with attributes, such as `fill="var(--accent)"`. */
  marks?(frame: Frame): unknown;
  /** Draws under the marks, where there are too many for SVG. `color` turns `var(--accent)` into a canvas colour. */
  paint?(context: CanvasRenderingContext2D, frame: Frame, color: (css: string) => string): void;
  /** The nearest tip follows the pointer, and the arrow keys step through them. A function is asked at the pointer. */
  tips?: Tip[] | ((x: number, y: number) => string | undefined);
  /** Called while a rectangle is dragged out, and with nothing after a plain click. */
  onBrush?(region: Region | undefined): void;
  /** Called with the place of a click. */
  onPick?(x: number, y: number): void;
  provenance?: Provenance;
}
