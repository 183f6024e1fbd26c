import { readFileSync } from 'node:fs';

/** The text of a Markdown file, with LF at the end of each line however it was checked out. */
export const readMarkdown = (path) => readFileSync(path, 'utf8').replaceAll('\r\n', '\n');

/** The fenced blocks of a Markdown file. ```json title="a.json" has the language `json` and the title `a.json`. */
export function fencedBlocks(path) {
  const text = readMarkdown(path);
  return Array.from(text.matchAll(/^ *```(\w*)(?: title="(.+)")?.*\n([\s\S]*?)^ *```$/gm), (match) => ({
    language: match[1],
    title: match[2],
    code: match[3],
    place: `${path}:${text.slice(0, match.index).split('\n').length}`,
  }));
}
