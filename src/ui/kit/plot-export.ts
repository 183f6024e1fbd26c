import { create, type Selection } from 'd3';
import { provenanceLine } from '../../io/export/index.ts';
import { RELEASE } from '../../engine/results/release.ts';
import { download } from './download.ts';
import { titleWithScenario } from './scenario-title.ts';
import { withPngText } from './png-text.ts';
import type { Plot } from './plot-spec.ts';

/** An element that has drawn its plot. */
type PlotElement = HTMLElement & { plot?: Plot };

const MARGIN = 16;
const LINE = 16;
const CHARACTER_WIDTH = 6.2;
const PNG_SCALE = 2;
const PAINT = [
  'fill',
  'stroke',
  'stroke-width',
  'stroke-dasharray',
  'opacity',
  'stop-color',
  'paint-order',
  'font-weight',
];

/** A copy that needs no style sheet. */
function frozen(source: Element): Element {
  const copy = source.cloneNode(false) as Element;
  const style = getComputedStyle(source);
  for (const name of ['class', 'style', 'tabindex', 'role']) copy.removeAttribute(name);
  for (const name of PAINT) {
    if (source.hasAttribute(name) || source.tagName === 'text') copy.setAttribute(name, style.getPropertyValue(name));
  }
  for (const child of source.childNodes) {
    if (child instanceof Element) copy.append(frozen(child));
    else if (child instanceof Text) copy.append(printable(child.data));
  }
  return copy;
}

/** XML has no way to write most control characters. */
function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}

function wrapped(text: string, width: number): string[] {
  return text.match(new RegExp(`\\S.{0,${Math.floor(width / CHARACTER_WIDTH)}}(?=\\s|$)|\\S+`, 'g')) ?? [];
}

/** The plot with its title, legend and provenance, on the page's background. */
function standalone(element: PlotElement, record: string): Selection<SVGSVGElement, undefined, null, undefined> {
  const plot = element.plot!;
  const frame = element.querySelector<SVGSVGElement>('.plot > svg')!;
  const { width, height, left, top } = frame.getBoundingClientRect();
  const { color, fontFamily } = getComputedStyle(element);
  const muted = getComputedStyle(element.querySelector('.help')!).color;
  const root = create('svg').attr('font-family', fontFamily).attr('font-size', 11);
  root.append('title').text(printable(plot.title));
  root.append('metadata').text(record);
  const surface = getComputedStyle(element.closest('.card') ?? document.body).backgroundColor;
  root.append('rect').attr('width', '100%').attr('height', '100%').attr('fill', surface);

  let y = MARGIN;
  const write = (text: string, fill: string, indent = 0): Selection<SVGTextElement, undefined, null, undefined> => {
    y += LINE;
    return root
      .append('text')
      .attr('x', MARGIN + indent)
      .attr('y', y - 4)
      .attr('fill', fill)
      .text(printable(text));
  };
  for (const line of wrapped(plot.title, width * 0.75))
    write(line, color).attr('font-size', 14).attr('font-weight', 600);
  for (const line of wrapped(plot.caption ?? '', width)) write(line, muted);

  const body = root.append('g').attr('transform', `translate(${MARGIN},${y + 8})`);
  const canvas = element.querySelector('canvas');
  if (canvas) {
    const box = canvas.getBoundingClientRect();
    body
      .append('image')
      .attr('x', box.left - left)
      .attr('y', box.top - top)
      .attr('width', box.width)
      .attr('height', box.height)
      .attr('xlink:href', canvas.toDataURL());
  }
  body.node()!.append(frozen(frame.firstElementChild!));
  y += height + 12;

  element.querySelectorAll('.legend path').forEach((shape, index) => {
    root
      .append('g')
      .attr('transform', `translate(${MARGIN + 6},${y + LINE / 2})`)
      .node()!
      .append(frozen(shape));
    write(plot.legend![index].label, color, 18);
  });
  y += 4;
  const origin = provenanceLine({ title: plot.title, columns: [], rows: [], provenance: plot.provenance });
  for (const line of wrapped(origin, width)) write(line, muted).attr('font-size', 9);
  const size = [Math.ceil(width) + 2 * MARGIN, Math.ceil(y) + MARGIN];
  return root
    .attr('width', size[0])
    .attr('height', size[1])
    .attr('viewBox', `0 0 ${size.join(' ')}`);
}

async function rasterized(markup: string): Promise<Uint8Array> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(markup)}`;
  await image.decode();
  const canvas = new OffscreenCanvas(image.width * PNG_SCALE, image.height * PNG_SCALE);
  canvas.getContext('2d', { willReadFrequently: true })!.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer());
}

/** Both formats carry the scenario, seed, version and adapter as JSON: SVG in `metadata`, PNG in a text chunk. */
export async function savePlot(element: PlotElement, format: 'svg' | 'png'): Promise<void> {
  const { title, provenance } = element.plot!;
  const record = JSON.stringify({ version: RELEASE, ...provenance });
  const markup = new XMLSerializer().serializeToString(standalone(element, record).node()!);
  const name = titleWithScenario(title, provenance?.scenario);
  if (format === 'svg') download(name, 'svg', markup, 'image/svg+xml');
  else download(name, 'png', withPngText(await rasterized(markup), 'Supercube', record));
}
