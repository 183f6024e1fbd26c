/** The Markdown of docs/ as HTML. No text of a user's comes through here. */
import { Marked, Renderer } from 'marked';

/** How a link to another part of the manual starts. */
export const TOPIC_LINK = '#/manual/';

const FIRST_PAGES = [
  'first-price',
  'page',
  'choosing-a-method',
  'own-data',
  'products',
  'markets',
  'smile',
  'calibration',
  'greeks',
  'risk',
  'capital',
  'claims',
  'formulas',
];

const files = import.meta.glob<string>('../../../docs/*.md', { eager: true, query: '?raw', import: 'default' });
const texts = new Map(Object.entries(files).map(([path, text]) => [/([^/]+)\.md$/.exec(path)![1], text]));

export const chapters = [...new Set([...FIRST_PAGES, ...texts.keys()])].map((page) => ({
  page,
  title: /^# (.*)/.exec(texts.get(page)!)![1],
}));

function anchorOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\w -]/g, '')
    .replaceAll(' ', '-');
}

export function pageHtml(page: string): string {
  const marked = new Marked({
    renderer: {
      heading({ tokens, text, depth }) {
        const tag = `h${depth + 1}`;
        return `<${tag} data-heading="${anchorOf(text)}">${this.parser.parseInline(tokens)}</${tag}>`;
      },
      link({ href, tokens }) {
        const text = this.parser.parseInline(tokens);
        const [, target = page, anchor = ''] = /^(?:([\w-]+)\.md)?(#.*)?$/.exec(href) ?? [href, ''];
        // Anything else is a file of the repository, or outside it.
        return texts.has(target) ? `<a href="${TOPIC_LINK}${target}${anchor}">${text}</a>` : text;
      },
      table(token) {
        const table = Renderer.prototype.table.call(this, token).replaceAll('<th></th>', '<td></td>');
        return `<div class="scroll" tabindex="0">${table.replace('<table>', '<table class="data">')}</div>`;
      },
      code(token) {
        return Renderer.prototype.code.call(this, token).replace('<pre>', '<pre tabindex="0">');
      },
    },
  });
  return marked.parse(texts.get(page)!, { async: false });
}
