import { strFromU8, unzipSync } from 'fflate';
import { ScenarioError } from '../../pipeline/errors.ts';
import { SERIAL_EPOCHS } from './days.ts';
import type { Grid, GridRow } from './grid-types.ts';
import { checkSize, TABLE_BYTES } from './source.ts';
import { readDateStyles, readRows, readSharedStrings, type Book } from './worksheet.ts';
import { visitXml } from './xml.ts';

/** The XML of the part at a path. One that is missing is an error, unless there is a `fallback`. */
type Parts = (path: string, fallback?: string) => string;

function unpack(name: string, bytes: Uint8Array): Parts {
  let unpacked = 0;
  const files = unzipSync(bytes, {
    filter(file) {
      unpacked += file.originalSize;
      checkSize(`${name}, unpacked`, unpacked, 4 * TABLE_BYTES);
      return /\.(xml|rels)$/i.test(file.name);
    },
  });
  const byPath = new Map(Object.entries(files).map(([path, file]) => [path.replaceAll('\\', '/').toLowerCase(), file]));
  return (path, fallback) => {
    const file = byPath.get(path.toLowerCase());
    if (file) return strFromU8(file);
    if (fallback) return fallback;
    throw new Error(`${path} is missing`);
  };
}

/** The parts that a part refers to. The empty path stands for the whole package. */
function linksOf(path: string, parts: Parts): { id?: string; kind?: string; path: string }[] {
  const links: ReturnType<typeof linksOf> = [];
  visitXml(parts(path.replace(/[^/]*$/, '_rels/$&.rels')), {
    open(element, attribute) {
      if (element !== 'Relationship' || attribute('TargetMode') === 'External') return;
      const { pathname } = new URL(attribute('Target') ?? '', `file:///${path}`);
      links.push({
        id: attribute('Id'),
        kind: attribute('Type')?.split('/').at(-1),
        path: decodeURI(pathname.slice(1)),
      });
    },
  });
  return links;
}

function sheetsOf(name: string, bytes: Uint8Array, clean: Book['clean']): { sheet: string; rows: GridRow[] }[] {
  const parts = unpack(name, bytes);
  const main = linksOf('', parts).find(({ kind }) => kind === 'officeDocument')?.path ?? 'xl/workbook.xml';
  const links = linksOf(main, parts);
  const book: Book = { name, clean, strings: [], dateStyles: [], epoch: SERIAL_EPOCHS.from1900 };
  for (const { kind, path } of links) {
    if (kind === 'sharedStrings') book.strings = readSharedStrings(parts(path, '<sst/>'));
    if (kind === 'styles') book.dateStyles = readDateStyles(parts(path, '<styleSheet/>'));
  }
  const sheets: { sheet: string; path: string }[] = [];
  visitXml(parts(main), {
    open(element, attribute) {
      if (element === 'workbookPr' && /^\s*(1|true|on)\s*$/i.test(attribute('date1904') ?? ''))
        book.epoch = SERIAL_EPOCHS.from1904;
      const link = element === 'sheet' ? links.find(({ id }) => id === attribute('id')) : undefined;
      // A chart can be a sheet too.
      if (link?.kind === 'worksheet') sheets.push({ sheet: attribute('name') ?? '', path: link.path });
    },
  });
  return sheets.map(({ sheet, path }) => ({ sheet, rows: readRows(parts(path), book) }));
}

/** The sheets that hold anything. */
export function readWorkbook(name: string, bytes: Uint8Array, clean: Book['clean']): Grid[] {
  let sheets;
  try {
    sheets = sheetsOf(name, bytes, clean).filter(({ rows }) => rows.length > 0);
  } catch (error) {
    if (error instanceof ScenarioError) throw error;
    const kind = bytes[0] === 0xd0 ? 'an old .xls workbook, or has a password' : 'damaged, or is not an xlsx workbook';
    throw new ScenarioError(name, `is ${kind}; save it again as xlsx or CSV`);
  }
  if (sheets.length === 0) throw new ScenarioError(name, 'is empty');
  if (sheets.length === 1) return [{ name, rows: sheets[0].rows }];
  return sheets.map(({ sheet, rows }) => ({ name: `${name}, sheet ${sheet}`, sheet, rows }));
}
