import { html, type TemplateResult } from 'lit';

const outlines = {
  add: 'M8 3v10M3 8h10',
  calendar: 'M2.5 4h11v9.5h-11zM2.5 7h11M5.5 2.5v3M10.5 2.5v3',
  close: 'M4 4l8 8M12 4l-8 8',
  copy: 'M6 6h7.5v7.5H6zM10 3.5v-1H2.5V10h1',
  down: 'M4.5 6.5L8 10l3.5-3.5',
  download: 'M8 2.5V10M5 7.2l3 3 3-3M3 13.2h10',
  help: 'M8 2a6 6 0 100 12A6 6 0 008 2zM6.2 6.5A1.8 1.8 0 118 8.2V9M8 11.2v.1',
  link: 'M6.5 9.5l3-3M7.3 4.5l1-1a3 3 0 014.2 4.2l-1 1M8.7 11.5l-1 1a3 3 0 01-4.2-4.2l1-1',
  open: 'M2 12.5v-9h4l1.5 1.7H14v7.3z',
  pin: 'M5.5 2.5h5M6.5 2.5v4L4 9.5h8l-2.5-3v-4M8 9.5V14',
  play: 'M5 3l8 5-8 5z',
  redo: 'M10.5 3l3 3-3 3M13.5 6H6a3.5 3.5 0 000 7h3',
  stop: 'M4 4h8v8H4z',
  theme: 'M8 2.2a5.8 5.8 0 100 11.6A5.8 5.8 0 008 2.2zM8 2.2v11.6M8 5.5l2.4-2.4M8 9l4.5-4.5M8 12.5l5.6-5.6',
  widen: 'M2 8h12M4.5 5.5L2 8l2.5 2.5M11.5 5.5L14 8l-2.5 2.5',
  undo: 'M5.5 3l-3 3 3 3M2.5 6H10a3.5 3.5 0 010 7H7',
};

export type IconName = keyof typeof outlines;

export function icon(name: IconName): TemplateResult {
  return html`<svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path d=${outlines[name]} /></svg>`;
}

export function iconButton(name: IconName, label: string, action: () => void, disabled = false): TemplateResult {
  return html`<button
    type="button"
    class="quiet"
    aria-label=${label}
    title=${label}
    ?disabled=${disabled}
    @click=${action}
  >
    ${icon(name)}
  </button>`;
}
