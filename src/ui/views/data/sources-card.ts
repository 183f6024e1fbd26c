import { html, nothing, type TemplateResult } from 'lit';
import type { Source } from '../../../io/read/source.ts';
import { icon, iconButton } from '../../kit/index.ts';

interface SourcesCard {
  label: string;
  invitation: string;
  formats: string;
  sources: Source[];
  roleOf?(source: Source): string;
  dragging?: boolean;
  onChoose(files: File[]): void;
  onRemove(source: Source): void;
}

/** Where files come in, and the list of those that have. */
export function sourcesCard(card: SourcesCard): TemplateResult {
  const { label, invitation, formats, sources, roleOf, dragging, onChoose, onRemove } = card;
  const browse = ({ currentTarget }: Event): void =>
    (currentTarget as HTMLElement).parentElement!.querySelector<HTMLElement>('[type=file]')!.click();
  const choose = ({ target }: Event): void => {
    const picker = target as HTMLInputElement;
    onChoose([...picker.files!]);
    picker.value = '';
  };
  return html`<section class="card stack" aria-label=${label}>
    <div class="drop-zone ${dragging ? 'over' : ''}">
      <strong>${invitation}</strong>
      <span class="help">${formats}, as you downloaded them</span>
      <button type="button" class=${sources.length === 0 ? 'primary' : ''} @click=${browse}>
        ${icon('open')}Choose files
      </button>
      <input type="file" multiple hidden aria-label=${label} @change=${choose} />
      <textarea
        rows="1"
        aria-label="Paste cells from a spreadsheet"
        placeholder="or paste cells from a spreadsheet"
        @input=${(event: Event) => ((event.target as HTMLTextAreaElement).value = '')}
      ></textarea>
    </div>
    ${
      sources.length === 0
        ? nothing
        : html`<ul class="sources">
            ${sources.map((source) => html`<li><span>${roleOf ? `${roleOf(source)}: ` : ''}${source.name}</span>${iconButton('close', `Remove ${source.name}`, () => onRemove(source))}</li>`)}
          </ul>`
    }
  </section>`;
}
