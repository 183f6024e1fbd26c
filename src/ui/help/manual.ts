import { html, type TemplateResult } from 'lit';
import { unsafeHTML } from 'lit/directives/unsafe-html.js';
import { select } from '../kit/choices.ts';
import { PageElement, state } from '../kit/element.ts';
import { iconButton } from '../kit/icons.ts';
import './manual.css';
import { chapters, pageHtml, TOPIC_LINK } from './pages.ts';

/** The project's docs in a dialog. They are part of the site, so they open offline. */
export class Manual extends PageElement {
  static override properties = { topic: state };
  /** A page, and perhaps a heading after a #. */
  declare private topic?: string;

  async show(topic: string): Promise<void> {
    this.topic = topic;
    await this.updateComplete;
    const dialog = this.querySelector('dialog')!;
    if (!dialog.open) dialog.showModal();
    const article = this.querySelector('article')!;
    const heading = [...article.querySelectorAll('[data-heading]')].find(
      (one) => one.getAttribute('data-heading') === topic.split('#')[1],
    );
    article.scrollTop = 0;
    heading?.scrollIntoView();
    article.focus({ preventScroll: true });
  }

  private follow(event: MouseEvent): void {
    const target = (event.target as Element).closest('a')?.getAttribute('href');
    if (!target?.startsWith(TOPIC_LINK)) return;
    event.preventDefault();
    void this.show(target.slice(TOPIC_LINK.length));
  }

  override render(): TemplateResult {
    const [page] = (this.topic ?? chapters[0].page).split('#');
    const options = chapters.map(({ page: value, title: label }) => ({ value, label }));
    const close = (): void => this.querySelector('dialog')!.close();
    return html`<dialog
      class="manual"
      aria-label="Manual"
      @click=${(event: Event) => event.target === event.currentTarget && close()}
    >
      <div class="manual-head">
        <h2>Manual</h2>
        ${select({ label: 'Page of the manual', value: page, options, onChange: (next) => void this.show(next) })}
        ${iconButton('close', 'Close the manual', close)}
      </div>
      <article tabindex="0" @click=${this.follow}>${unsafeHTML(pageHtml(page))}</article>
    </dialog>`;
  }
}

customElements.define('sc-manual', Manual);
