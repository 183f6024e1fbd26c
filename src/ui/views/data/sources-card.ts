import { html, nothing, type TemplateResult } from 'lit';
import type { Source } from '../../../io/read/source.ts';
import { icon, iconButton } from '../../kit/index.ts';

interface SourcesCard {
  sources: Source[];
  dragging?: boolean;
  onChoose(files: File[]): void;
  onRemove(source: Source): void;
}

/** Where files come in, and the list of those that have. */
export function sourcesCard({ sources, dragging, onChoose, onRemove }: SourcesCard): TemplateResult {
  const browse = ({ currentTarget }: Event): void =>
    (currentTarget as HTMLElement).parentElement!.querySelector<HTMLElement>('[type=file]')!.click();
  const choose = ({ target }: Event): void => {
    const picker = target as HTMLInputElement;
    onChoose([...picker.files!]);
    picker.value = '';
  };
  return html`<section class="card stack" aria-label="Price files">
    <div class="drop-zone ${dragging ? 'over' : ''}">
      <strong>Drop price files here</strong>
      <span class="help">CSV, text or xlsx, as you downloaded them</span>
      <button type="button" class=${sources.length === 0 ? 'primary' : ''} @click=${browse}>
        ${icon('open')}Choose files
      </button>
      <input type="file" multiple hidden aria-label="Price files" @change=${choose} />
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
            ${sources.map((source) => html`<li><span>${source.name}</span>${iconButton('close', `Remove ${source.name}`, () => onRemove(source))}</li>`)}
          </ul>`
    }
  </section>`;
}
