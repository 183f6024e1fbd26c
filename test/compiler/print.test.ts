import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { parse } from '../../src/compiler/syntax/parse.ts';
import { print } from '../../src/compiler/syntax/print.ts';

const treeOf = (text) =>
  JSON.stringify(parse(text, '').declarations, (key, value) => (key === 'at' || key === 'unroll' ? undefined : value));

it('prints every shader so that it reads back as the same tree', () => {
  const files = readdirSync('shaders', { recursive: true }).filter((name) => name.endsWith('.wgsl'));
  expect(files.length).toBeGreaterThan(80);
  for (const file of files) {
    const text = readFileSync(`shaders/${file}`, 'utf8');
    expect(treeOf(print(parse(text, file).declarations)), file).toBe(treeOf(text));
  }
});
