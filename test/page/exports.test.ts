import { crc32 } from 'node:zlib';
import ExcelJS from 'exceljs';
import Papa from 'papaparse';
import { expect, it } from 'vitest';
import { choose, downloaded, usePage } from '../support/page.ts';
import { button, finished, result, vanilla } from '../support/workbench.ts';

const open = usePage({ webgpu: false });
const names = ['=1+1', 'a_b & c <i>'];
const scenario = {
  ...vanilla,
  samples: [64, 256],
  seed: 7,
  methods: vanilla.methods.map((method, i) => ({ ...method, name: names[i] })),
};

it('exports the table in every format, with its origin, and names stay text', async () => {
  const page = await open({ scenario });
  const file = (format) => downloaded(page, () => choose(page, 'Export table: Results', format));
  const { rows, adapter, version, ...json } = await result(page);
  expect(json.scenario).toMatchObject(scenario);
  expect(version).toMatch(/^\d+\.\d+\.\d+/);
  expect(await page.locator('table.results tbody th').allInnerTexts()).toEqual(
    names.map((name) => expect.stringContaining(name)),
  );

  const { data } = Papa.parse((await file('Full table as CSV')).text, { header: true, skipEmptyLines: true });
  expect(data.map(({ method }) => method)).toEqual(["'=1+1", "'=1+1", names[1], names[1]]);
  expect((await file('CSV')).text).toContain("\n'=1+1,");
  expect(data[1]).toMatchObject({ estimate: String(rows[1].estimate), seed: '7', adapter, version });

  const [sheet, about] = (await new ExcelJS.Workbook().xlsx.load((await file('Full table as Excel')).bytes)).worksheets;
  const cell = (key) => sheet.getRow(2).getCell(sheet.getRow(1).values.indexOf(key)).value;
  expect([cell('method'), cell('estimate')]).toEqual(['=1+1', rows[0].estimate]);
  expect(about.getColumn(2).values).toEqual(expect.arrayContaining([7, adapter, version]));

  expect((await file('Markdown')).text).toContain('a\\_b \\& c \\<i\\>');
  expect((await file('LaTeX')).text).toContain('a\\_b \\& c \\textless{}i');

  await button(page, 'Copy table: Results').click();
  await page.getByText('Table copied.').waitFor();
  const copied = Papa.parse(await page.evaluate(() => navigator.clipboard.readText()), {
    header: true,
    delimiter: '\t',
  });
  expect(Number(copied.data[0].Estimate)).toBe(rows[1].estimate);
});

it('exports every plot as SVG that stands alone, and as PNG, with its origin', async () => {
  const page = await open({ scenario });
  await finished(page);
  await page.getByRole('heading', { name: 'After the rank step' }).waitFor();
  await page.getByRole('button', { name: 'Export plot: Sample paths' }).waitFor();
  const titles = await page.locator('sc-plot h2').allTextContents();
  expect(titles.length).toBeGreaterThanOrEqual(9);
  for (const title of titles) {
    const { text } = await downloaded(page, () => choose(page, `Export plot: ${title}`, 'SVG'));
    const read = await page.evaluate((markup) => {
      const svg = new DOMParser().parseFromString(markup, 'image/svg+xml');
      const texts = [...svg.querySelectorAll('text')].map((node) => node.textContent);
      return {
        broken: !!svg.querySelector('parsererror'),
        texts,
        record: JSON.parse(svg.querySelector('metadata').textContent),
      };
    }, text);
    expect(text).not.toContain('var(--');
    expect(read).toMatchObject({ broken: false, record: { seed: 7, scenario, adapter: expect.any(String) } });
    expect(read.texts).toEqual(
      expect.arrayContaining(
        title.startsWith('Error') ? [title, ...names.map((name) => expect.stringContaining(name))] : [title],
      ),
    );
  }

  const { bytes } = await downloaded(page, () => choose(page, 'Export plot: Sample paths', 'PNG'));
  const chunks = new Map();
  for (let at = 8; at < bytes.length; at += 12 + bytes.readUInt32BE(at)) {
    const end = at + 8 + bytes.readUInt32BE(at);
    expect(bytes.readUInt32BE(end)).toBe(crc32(bytes.subarray(at + 4, end)));
    chunks.set(bytes.toString('latin1', at + 4, at + 8), bytes.subarray(at + 8, end));
  }
  expect(JSON.parse(chunks.get('iTXt').toString().split('\0').at(-1))).toMatchObject({ seed: 7, scenario });
  const colours = await page.evaluate(
    async (values) => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(values)]));
      const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
      context.drawImage(image, 0, 0);
      return new Set(new Uint32Array(context.getImageData(0, 0, image.width, image.height).data.buffer)).size;
    },
    [...bytes],
  );
  expect(colours).toBeGreaterThan(50);
});
