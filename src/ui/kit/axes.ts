import { range, ticks } from 'd3';
import { nothing, svg, type SVGTemplateResult } from 'lit';
import { rounded } from './number-text.ts';

export interface Axis {
  label: string;
  domain: readonly [number, number];
  log?: boolean;
  /** Where the ticks go, if not at round numbers. */
  ticks?: readonly number[];
  format?(value: number): string;
  /** No grid lines. */
  plain?: boolean;
  /** For the names along an x axis: they are written at a slant, so that all of them fit. */
  slanted?: boolean;
}

/** A scale never changes: `domain` and `range` give a new one. */
export interface Scale {
  (value: number): number;
  invert(pixel: number): number;
  domain(ends: [number, number]): Scale;
  range(pixels: [number, number]): Scale;
}

/** d3's own scales would bring its colour and format modules into the first load. */
function scaleOf({ domain, log }: Pick<Axis, 'domain' | 'log'>, from: number, to: number): Scale {
  const [place, value] = log ? [Math.log, Math.exp] : [Number, Number];
  const [start, span] = [place(domain[0]), place(domain[1]) - place(domain[0]) || 1];
  return Object.assign((data: number) => from + ((place(data) - start) / span) * (to - from), {
    invert: (pixel: number) => value(start + ((pixel - from) / (to - from)) * span),
    domain: (ends: [number, number]) => scaleOf({ domain: ends, log }, from, to),
    range: (pixels: [number, number]) => scaleOf({ domain, log }, ...pixels),
  });
}

/** The area inside the axes. `x` and `y` take data to pixels from its top left corner. */
export interface Frame {
  x: Scale;
  y: Scale;
  width: number;
  height: number;
}

interface Tick {
  value: number;
  text: string;
}

export interface Layout extends Frame {
  left: number;
  top: number;
  outerWidth: number;
  outerHeight: number;
  xTicks: Tick[];
  yTicks: Tick[];
}

const TOP = 8;
const RIGHT = 14;
const BOTTOM = 40;
const CHARACTER_WIDTH = 6.6;

export function shortened(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}

/** A domain that holds the values with some room at each end, also when they are all equal or there are none. */
export function domainOf(values: Iterable<number>, { log = false, room = 0.05 } = {}): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    const place = log ? Math.log(value) : value;
    if (Number.isFinite(place)) [low, high] = [Math.min(low, place), Math.max(high, place)];
  }
  if (low > high) [low, high] = [0, 1];
  const margin = high > low ? (high - low) * room : log ? 0.7 : Math.abs(low) * 0.01 || 1;
  return log ? [Math.exp(low - margin), Math.exp(high + margin)] : [low - margin, high + margin];
}

/** On a logarithmic scale, the finest of 1-2-5, 1-3 and whole decades that fits, unless it spans very little. */
function roundTicks({ domain, log }: Axis, count: number): number[] {
  const [low, high] = domain.toSorted((a, b) => a - b);
  if (!log || high < 3 * low) return ticks(low, high, log ? count / 2 : count);
  const decades = range(Math.floor(Math.log10(low)), Math.ceil(Math.log10(high)) + 1);
  const choices = [[1, 2, 3, 5, 7], [1, 2, 5], [1, 3], [1]].map((digits) =>
    decades
      .flatMap((power) => digits.map((digit) => Number(`${digit}e${power}`)))
      .filter((tick) => tick >= low && tick <= high),
  );
  return choices.find(({ length }) => length <= count) ?? choices[3];
}

function ticksOf(axis: Axis, count: number): Tick[] {
  const values = axis.ticks ?? roundTicks(axis, count);
  const stride = axis.ticks || axis.log ? Math.ceil(values.length / (count + 1)) : 1;
  const decimals = Math.max(0, ...values.map((value) => rounded(value, 12).split('.')[1]?.length ?? 0));
  const even = !axis.log && decimals > 0 && values.every((value) => !rounded(value).includes('e'));
  const format = axis.format ?? ((value: number) => (even ? value.toFixed(decimals) : rounded(value, 12)));
  return values.filter((_, index) => index % stride === 0).map((value) => ({ value, text: format(value) }));
}

const longest = (labels: Tick[]): number => CHARACTER_WIDTH * Math.max(0, ...labels.map(({ text }) => text.length));

export function layOut(xAxis: Axis, yAxis: Axis, outerWidth: number, wanted: number | 'square'): Layout {
  const roughHeight = wanted === 'square' ? outerWidth : wanted;
  const yTicks = ticksOf(
    yAxis,
    yAxis.ticks && !yAxis.log ? roughHeight / 18 : Math.min(7, Math.max(2, roughHeight / 48)),
  );
  const left = Math.ceil(longest(yTicks)) + (yAxis.label ? 28 : 10);
  const width = Math.max(20, outerWidth - left - RIGHT);
  const height = wanted === 'square' ? width : wanted - TOP - BOTTOM;
  const tickWidth = xAxis.slanted ? 16 : longest(ticksOf(xAxis, 5)) + (xAxis.ticks ? 18 : 42);
  const xTicks = ticksOf(xAxis, Math.max(2, Math.floor(width / tickWidth)));
  const [x, y] = [scaleOf(xAxis, 0, width), scaleOf(yAxis, height, 0)];
  const bottom = xAxis.slanted ? 18 + Math.SQRT1_2 * longest(xTicks) : BOTTOM;
  return { x, y, width, height, left, top: TOP, outerWidth, outerHeight: height + TOP + bottom, xTicks, yTicks };
}

export function drawAxes(xAxis: Axis, yAxis: Axis, layout: Layout): SVGTemplateResult {
  const { x, y, width, height, left } = layout;
  const crisp = (pixel: number): number => Math.round(pixel) + 0.5;
  return svg`
    ${layout.yTicks.map(
      ({ value, text }) => svg`
      ${yAxis.plain ? nothing : svg`<path d="M0,${crisp(y(value))}h${width}" stroke="var(--grid)" />`}
      <text x="-7" y=${y(value) + 4} text-anchor="end">${text}</text>`,
    )}
    ${layout.xTicks.map(
      ({ value, text }) => svg`
      <path d="M${crisp(x(value))},${xAxis.plain ? height : 0}V${height + 4}" stroke="var(--grid)" />
      <text transform="translate(${x(value)},${height + (xAxis.slanted ? 13 : 17)}) rotate(${xAxis.slanted ? -45 : 0})" text-anchor=${xAxis.slanted ? 'end' : 'middle'}>${text}</text>`,
    )}
    <path d="M0,${crisp(height)}h${width}" stroke="var(--line-strong)" />
    <text x=${width / 2} y=${height + 35} text-anchor="middle">${xAxis.label}</text>
    <text transform="translate(${11 - left},${height / 2}) rotate(-90)" text-anchor="middle">${yAxis.label}</text>`;
}
