import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { icon } from './icons.ts';
import { isDate } from './time-text.ts';

/** A button for the browser's own calendar. Its box is not shown, because it drops a date that is half typed. */
export function calendar(label: string, value: unknown, pick: (date: string) => void): TemplateResult {
  const show = ({ currentTarget }: Event): void =>
    ((currentTarget as Element).nextElementSibling as HTMLInputElement).showPicker();
  return html`<button
      type="button"
      class="quiet"
      aria-label="Choose ${label.toLowerCase()} from a calendar"
      @click=${show}
    >
      ${icon('calendar')}
    </button>
    <input
      type="date"
      .value=${live(isDate(value) ? value : '')}
      @change=${({ target }: Event) => pick((target as HTMLInputElement).value)}
    />`;
}
