/** What the tables of curves and surfaces have in common. */
import { range } from 'd3';
import { html, nothing, type ReactiveControllerHost, type TemplateResult } from 'lit';
import { significant } from '../../../math/significant.ts';
import type { Time } from '../../../problems/market/dates.ts';
import { icon } from '../../kit/icons.ts';
import { isDate, timeText, yearsOf } from '../../kit/time-text.ts';
import { valuationDateOf } from '../dates.ts';
import type { Field } from '../field.ts';
import { monthsAfter } from './schedule.ts';

/** The rows or columns that are on show. A box for each of a thousand would freeze the page. */
export class Pages {
  private page = 0;
  private readonly host: ReactiveControllerHost;
  private readonly size: number;

  constructor(host: ReactiveControllerHost, size: number) {
    this.host = host;
    this.size = size;
  }

  /** Turns to the page of a place, if there is one. */
  show(place: number): void {
    if (place >= 0) this.page = Math.floor(place / this.size);
    this.host.requestUpdate();
  }

  places(count: number): number[] {
    const first = this.size * Math.max(0, Math.min(this.page, Math.ceil(count / this.size) - 1));
    return range(first, Math.min(first + this.size, count));
  }

  /** A list of the pages, each named by its first and last label. */
  chooser(title: string, labels: unknown[]): unknown {
    if (labels.length <= this.size) return nothing;
    const [shown] = this.places(labels.length);
    const turn = async ({ target }: Event): Promise<void> => {
      this.show(this.size * (target as HTMLSelectElement).selectedIndex);
      await this.host.updateComplete;
      // Turning the page discards any unreadable text, so the form must look for such text again.
      target!.dispatchEvent(new CustomEvent('text-fault', { bubbles: true }));
    };
    const text = (at: number): string => timeText(labels[Math.min(at, labels.length - 1)]);
    return html`<select aria-label="${title} on show" @change=${turn}>
      ${range(0, labels.length, this.size).map((first) => html`<option .selected=${first === shown}>${title} ${text(first)} to ${text(first + this.size - 1)}</option>`)}
    </select>`;
  }
}

export function linkButton(label: string, action: () => void, disabled = false): TemplateResult {
  return html`<button type="button" class="link" ?disabled=${disabled} @click=${action}>
    ${label.startsWith('Add') ? icon('add') : nothing}${label}
  </button>`;
}

/** A year after the last of some times. */
export function nextTime(times: Time[]): Time {
  const last = times.at(-1) ?? -0.5;
  return isDate(last) ? monthsAfter(last, 12) : significant(Number(last) + 1, 12) || 1;
}

export function yearsOfAll(field: Field, times: unknown[]): number[] {
  const valuationDate = valuationDateOf(field);
  return times.map((time) => yearsOf(time, valuationDate));
}

/** The order that sorts some numbers, unless they are in it. */
export function sortingOrder(numbers: number[]): number[] | undefined {
  if (!numbers.some((number, at) => number < numbers[at - 1])) return undefined;
  return [...numbers.keys()].sort((a, b) => numbers[a] - numbers[b]);
}

/** The list indices on the path from a field to its fault, unless the fault was there `before`. */
export function newFaultPlaces(field: Field, before: unknown): number[] {
  const { fault } = field.form;
  if (!field.hasFault || fault!.field === (before as Field | undefined)?.form.fault?.field) return [];
  return Array.from(fault!.field.slice(field.id.length).matchAll(/\[(\d+)\]/g), ([, place]) => Number(place));
}
