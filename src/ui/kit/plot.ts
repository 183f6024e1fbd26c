import { least } from 'd3';
import { html, nothing, svg, type TemplateResult } from 'lit';
import { drawAxes, layOut, type Frame, type Layout } from './axes.ts';
import { PageElement, property, state } from './element.ts';
import { icon } from './icons.ts';
import './menu.ts';
import { attempt } from './messages.ts';
import { neighbour } from './neighbour.ts';
import type { Plot, Tip } from './plot-spec.ts';
import { swatch } from './series.ts';

const TIP_REACH = 48;
/** Marks may pass the frame by a marker's radius. */
const BLEED = 6;
const darkScheme = matchMedia('(prefers-color-scheme: dark)');

/** Axes, legend, tooltips and export around the marks of `plot`. It is drawn again when given another object. */
class PlotElement extends PageElement {
  static override properties = { plot: property, controls: property, width: state, tip: state };
  declare plot?: Plot;
  /** A template that goes between the title and the plot. */
  declare controls?: unknown;
  declare private width?: number;
  declare private tip?: Tip;
  private layout?: Layout;
  private painted?: { plot: Plot; width?: number };
  private brush?: { from: [number, number]; moved: boolean };
  private readonly observer = new ResizeObserver(([{ contentRect }]) =>
    requestAnimationFrame(() => (this.width = Math.floor(contentRect.width) || this.width)),
  );

  private readonly repaint = (): void => {
    this.painted = undefined;
    this.requestUpdate();
  };

  override connectedCallback(): void {
    super.connectedCallback();
    this.observer.observe(this);
    darkScheme.addEventListener('change', this.repaint);
    addEventListener('theme-change', this.repaint);
    this.repaint();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.observer.disconnect();
    darkScheme.removeEventListener('change', this.repaint);
    removeEventListener('theme-change', this.repaint);
  }

  protected override updated(): void {
    const { plot, layout, width } = this;
    const canvas = this.querySelector('canvas');
    if (!plot?.paint || !canvas || !layout || (this.painted?.plot === plot && this.painted.width === width)) return;
    this.painted = { plot, width };
    const density = Math.max(2, devicePixelRatio);
    canvas.width = Math.round(layout.width * density);
    canvas.height = Math.round(layout.height * density);
    // This keeps the canvas off the GPU, where it would queue behind the simulation.
    const context = canvas.getContext('2d', { willReadFrequently: true })!;
    context.scale(density, density);
    plot.paint(context, layout, (css) => {
      canvas.style.color = css;
      return getComputedStyle(canvas).color;
    });
  }

  private pixelOf(event: PointerEvent): [number, number] {
    const box = (event.currentTarget as Element).getBoundingClientRect();
    const { left, top, width, height } = this.layout!;
    const within = (pixel: number, size: number): number => Math.min(Math.max(pixel, 0), size);
    return [within(event.clientX - box.left - left, width), within(event.clientY - box.top - top, height)];
  }

  private press(event: PointerEvent): void {
    const from = this.pixelOf(event);
    this.plot!.onPick?.(this.layout!.x.invert(from[0]), this.layout!.y.invert(from[1]));
    if (!this.plot!.onBrush) return this.move(event);
    (event.currentTarget as Element).setPointerCapture(event.pointerId);
    this.brush = { from, moved: false };
  }

  private release(): void {
    if (this.brush && !this.brush.moved) this.plot!.onBrush?.(undefined);
    this.brush = undefined;
  }

  private move(event: PointerEvent): void {
    const { x, y } = this.layout!;
    const { tips = [], onBrush } = this.plot!;
    const [across, down] = this.pixelOf(event);
    const at = { x: x.invert(across), y: y.invert(down) };
    if (this.brush) {
      const span = (a: number, b: number): [number, number] => [Math.min(a, b), Math.max(a, b)];
      this.brush.moved = true;
      onBrush?.({ x: span(x.invert(this.brush.from[0]), at.x), y: span(y.invert(this.brush.from[1]), at.y) });
    } else if (typeof tips === 'function') {
      const text = tips(at.x, at.y);
      this.tip = text ? { ...at, text } : undefined;
    } else {
      const distance = (tip: Tip): number => Math.hypot(x(tip.x) - across, y(tip.y) - down);
      const nearest = least(tips, distance);
      this.tip = nearest && distance(nearest) < TIP_REACH ? nearest : undefined;
    }
  }

  private step(event: KeyboardEvent): void {
    const { tips } = this.plot!;
    const move = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 }[event.key];
    if (event.key === 'Escape') this.tip = undefined;
    if (!move || !Array.isArray(tips)) return;
    event.preventDefault();
    // Two tips may read the same, and a plot that was drawn again has new ones.
    const index = tips.includes(this.tip!)
      ? tips.indexOf(this.tip!)
      : tips.findIndex(({ text }) => text === this.tip?.text);
    this.tip = neighbour(tips, index, move);
  }

  private save(format: 'svg' | 'png'): Promise<void> {
    return attempt('The plot could not be saved', async () =>
      (await import('./plot-export.ts')).savePlot(this, format),
    );
  }

  private renderTip({ x, y, left, top, outerWidth }: Layout): unknown {
    if (!this.tip) return nothing;
    const across = left + x(this.tip.x);
    const style = `left: ${across}px; top: ${top + y(this.tip.y) - 10}px; translate: ${(-100 * across) / outerWidth}% -100%`;
    return html`<div class="tip" style=${style} .textContent=${this.tip.text}></div>`;
  }

  private renderFrame(plot: Plot, layout: Layout): TemplateResult {
    const { left, top, width, height, outerWidth, outerHeight } = layout;
    const hide = (): void => (this.tip = undefined);
    return html`<div class="plot ${plot.onBrush ? 'brushable' : ''}">
      ${plot.paint ? html`<canvas style="left: ${left}px; top: ${top}px; width: ${width}px; height: ${height}px"></canvas>` : nothing}
      <svg
        width=${outerWidth}
        height=${outerHeight}
        role="img"
        aria-label="${plot.title}. ${plot.caption ?? ''}"
        tabindex=${Array.isArray(plot.tips) ? 0 : nothing}
        @pointerdown=${this.press}
        @pointermove=${this.move}
        @pointerup=${this.release}
        @pointercancel=${this.release}
        @pointerleave=${hide}
        @blur=${hide}
        @keydown=${this.step}
      >
        <g transform="translate(${left},${top})">
          <clipPath id="${this.uid}-frame">
            <rect x=${-BLEED} y=${-BLEED} width=${width + 2 * BLEED} height=${height + 2 * BLEED} />
          </clipPath>
          ${drawAxes(plot.x, plot.y, layout)}
          <g class="marks" clip-path="url(#${this.uid}-frame)">${plot.marks?.(layout)}</g>
          ${this.tip ? svg`<circle cx=${layout.x(this.tip.x)} cy=${layout.y(this.tip.y)} r="7" fill="none" stroke="var(--text)" />` : nothing}
        </g>
      </svg>
      <div aria-live="polite">${this.renderTip(layout)}</div>
    </div>`;
  }

  override render(): unknown {
    const { plot, width } = this;
    if (!plot) return nothing;
    this.layout = width ? layOut(plot.x, plot.y, width, plot.height ?? 280) : undefined;
    const formats = (['svg', 'png'] as const).map((format) => ({
      label: format.toUpperCase(),
      action: () => this.save(format),
    }));
    return html`<div class="card-head">
        <div>
          <h2>${plot.title}</h2>
          <p class="help">${plot.caption}</p>
        </div>
        <div class="row">
          <sc-menu
            label="Export plot: ${plot.title}"
            look="quiet"
            .face=${icon('download')}
            .items=${formats}
          ></sc-menu>
        </div>
      </div>
      ${this.controls} ${this.layout ? this.renderFrame(plot, this.layout) : nothing}
      ${
        plot.legend
          ? html`<ul class="legend">
              ${plot.legend.map(({ series, label }) => html`<li>${swatch(series)}${label}</li>`)}
            </ul>`
          : nothing
      }`;
  }
}

customElements.define('sc-plot', PlotElement);

/** Paints a scatter of any size, with dots that shrink as they multiply. */
export function paintDots(
  context: CanvasRenderingContext2D,
  frame: Frame,
  xs: ArrayLike<number>,
  ys: ArrayLike<number>,
): void {
  const size = Math.min(5, Math.max(1, (0.22 * Math.min(frame.width, frame.height)) / Math.sqrt(xs.length)));
  for (let i = 0; i < xs.length; i++) {
    const [x, y] = [frame.x(xs[i]), frame.y(ys[i])];
    if (size < 2.5) {
      context.fillRect(x - size / 2, y - size / 2, size, size);
    } else {
      context.beginPath();
      context.arc(x, y, size / 2, 0, 2 * Math.PI);
      context.fill();
    }
  }
}
