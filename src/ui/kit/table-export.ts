import { html, type TemplateResult } from 'lit';
import type { Table } from '../../io/export/index.ts';
import { copyText } from './clipboard.ts';
import { download } from './download.ts';
import { icon, iconButton } from './icons.ts';
import './menu.ts';
import type { MenuItem } from './menu.ts';
import { attempt } from './messages.ts';
import { titleWithScenario } from './scenario-title.ts';

const LABELS = { csv: 'CSV', xlsx: 'Excel', markdown: 'Markdown', latex: 'LaTeX', json: 'JSON' };
const SHOWN_FORMATS = ['csv', 'xlsx', 'markdown', 'latex'] as const;
const FULL_FORMATS = ['csv', 'xlsx', 'json'] as const;

/** The writers are fetched when first used. */
const writers = () => import('../../io/export/index.ts');

interface Full {
  /** Where it has more rows or columns than are on show. */
  table?(): Table;
  /** A file to give in place of the table's own JSON. */
  json?(): string;
}

/** The copy button and export menu of a table, which is made only when it is asked for. */
export function exportButtons(title: string, shown: () => Table, full: Full = {}): TemplateResult {
  const item = (format: keyof typeof LABELS, isFull: boolean): MenuItem => {
    const label = LABELS[format];
    const save = async (): Promise<void> => {
      const { exportFormats, exportTable } = await writers();
      const { extension, mediaType } = exportFormats[format];
      const table = isFull ? (full.table ?? shown)() : { ...shown(), asShown: true };
      const name = titleWithScenario(title, table.provenance?.scenario);
      const content = format === 'json' && full.json ? full.json() : await exportTable(table, format);
      download(isFull ? `${name} full` : name, extension, content, mediaType);
    };
    return {
      group: isFull ? 'Every digit, for programs' : 'As shown',
      label: isFull ? `Full table as ${label}` : label,
      action: () => attempt('The table could not be saved', save),
    };
  };
  return html`${iconButton('copy', `Copy table: ${title}`, () =>
      copyText(
        'Table',
        writers().then(({ toTsv }) => toTsv(shown())),
      ),
    )}
    <sc-menu
      label="Export table: ${title}"
      look="quiet"
      .face=${html`${icon('download')}Export`}
      .items=${[...SHOWN_FORMATS.map((format) => item(format, false)), ...FULL_FORMATS.map((format) => item(format, true))]}
    ></sc-menu>`;
}
