import { html, nothing, type TemplateResult } from 'lit';
import { PageElement, property } from './element.ts';
import { loadPart } from './messages.ts';
import { neighbour } from './neighbour.ts';

export interface MenuItem {
  label: string;
  help?: string;
  /** A heading, shown above the first of a run of items that share it. */
  group?: string;
  action(): void;
}

const GAP = 8;

/** A button that opens a list of actions. The browser closes it on Escape or a click elsewhere. */
class Menu extends PageElement {
  static override properties = { label: {}, look: {}, face: property, items: property, load: property };
  /** The button's accessible name. */
  declare label: string;
  /** The button's class. */
  declare look?: string;
  /** What the button shows. */
  declare face: unknown;
  declare items?: MenuItem[];
  /** Gives the items when the menu opens, in place of `items`. */
  declare load?: () => Promise<MenuItem[]>;

  private get list(): HTMLElement {
    return this.querySelector('.menu')!;
  }

  /** Below the button, or above it near the foot of the window, and growing toward the middle of the page. */
  private place(): void {
    const button = this.querySelector('button')!.getBoundingClientRect();
    const { clientWidth: width, clientHeight: height } = document.documentElement;
    const above = height - button.bottom < Math.min(240, button.top);
    const leftward = button.left > width / 2;
    Object.assign(this.list.style, {
      top: above ? '' : `${button.bottom + 4}px`,
      bottom: above ? `${height - button.top + 4}px` : '',
      left: leftward ? '' : `${button.left}px`,
      right: leftward ? `${width - button.right}px` : '',
      maxHeight: `${(above ? button.top : height - button.bottom) - 2 * GAP}px`,
      maxWidth: `${(leftward ? button.right : width - button.left) - GAP}px`,
    });
  }

  private open(): void {
    this.place();
    if (this.load) loadPart(this.load().then((items) => (this.items = items)));
  }

  private step(event: KeyboardEvent): void {
    const move = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!move || !this.list.matches(':popover-open')) return;
    event.preventDefault();
    const buttons = [...this.list.querySelectorAll('button')];
    neighbour(buttons, buttons.indexOf(event.target as HTMLButtonElement), move)?.focus();
  }

  private choose(item: MenuItem): void {
    this.list.hidePopover();
    item.action();
  }

  override render(): TemplateResult {
    return html`<button
        type="button"
        class=${this.look ?? ''}
        aria-label=${this.label}
        popovertarget=${this.uid}
        @keydown=${this.step}
      >
        ${this.face ?? this.label}
      </button>
      <div class="menu" id=${this.uid} popover @beforetoggle=${this.open} @keydown=${this.step}>
        ${this.items?.map((item, at, items) => html`${item.group === items[at - 1]?.group ? nothing : html`<p class="menu-group">${item.group}</p>`}<button type="button" @click=${() => this.choose(item)}>${item.label}${item.help ? html`<span class="help">${item.help}</span>` : nothing}</button>`)}
      </div>`;
  }
}

customElements.define('sc-menu', Menu);
