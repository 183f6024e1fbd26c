import { html, type TemplateResult } from 'lit';
import { PageElement, state } from '../kit/element.ts';
import { readNumberPreference, writePreference } from '../kit/preferences.ts';

const WIDTHS = { least: 320, usual: 420, wide: 760, keyStep: 40, leftForResults: 420 };

/** The edge between the inputs and the results. It is dragged, or moved by the arrow keys, and keeps its place. */
export class Splitter extends PageElement {
  static override properties = { width: state };
  declare private width?: number;

  constructor() {
    super();
    this.width = readNumberPreference('form-width');
  }

  private get most(): number {
    return Math.max(WIDTHS.least, innerWidth - WIDTHS.leftForResults);
  }

  private get current(): number {
    return this.width ?? Math.round(Math.min(WIDTHS.usual, Math.max(WIDTHS.least, 0.33 * innerWidth)));
  }

  /** Opens the inputs wide, or puts them back. */
  toggle(): void {
    this.resize(this.current >= Math.min(WIDTHS.wide, this.most) ? undefined : WIDTHS.wide);
  }

  private resize(width: number | undefined): void {
    this.width = width === undefined ? undefined : Math.round(Math.min(Math.max(width, WIDTHS.least), this.most));
    writePreference('form-width', String(this.width ?? ''));
  }

  private drag(event: PointerEvent): void {
    if ((event.target as Element).hasPointerCapture(event.pointerId)) this.resize(event.clientX);
  }

  private step(event: KeyboardEvent): void {
    const move = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (move) this.resize(this.current + move * WIDTHS.keyStep);
  }

  protected override updated(): void {
    this.closest<HTMLElement>('.workbench')!.style.setProperty('--chosen-width', this.width ? `${this.width}px` : null);
  }

  override render(): TemplateResult {
    return html`<div
      role="separator"
      tabindex="0"
      aria-label="Width of the inputs"
      aria-orientation="vertical"
      aria-valuemin=${WIDTHS.least}
      aria-valuemax=${this.most}
      aria-valuenow=${this.current}
      title="Drag to resize the inputs"
      @pointerdown=${(event: PointerEvent) => (event.target as Element).setPointerCapture(event.pointerId)}
      @pointermove=${this.drag}
      @dblclick=${this.toggle}
      @keydown=${this.step}
    ></div>`;
  }
}

customElements.define('sc-splitter', Splitter);
