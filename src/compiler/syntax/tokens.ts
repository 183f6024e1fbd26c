import { refuse, type Place } from '../errors.ts';
import type { SourceFile } from './tree.ts';

export interface Token {
  kind: 'number' | 'word' | 'symbol' | 'unroll' | 'end';
  text: string;
  at: Place;
}

const TOKEN = new RegExp(
  [
    String.raw`(?<blank>\s+|/\*[^]*?\*/)`,
    String.raw`// import (?<imported>\S+)`,
    String.raw`(?<unroll>// unroll(?: if \w+)?)(?=\s*$)`,
    String.raw`(?<comment>//.*)`,
    String.raw`(?<number>0x[\da-fA-F.]+p[+-]?\d+f?|0x[\da-fA-F]+[iu]?|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?[iuf]?)`,
    String.raw`(?<word>\w+)`,
    String.raw`->|<<=|>>=|&&|\|\||<<|>>|\+\+|--|[-+*/%&|^<>=!]=|\S`,
  ].join('|'),
  'gm',
);

/** The tokens of a file, read from the first on. */
export class Tokens {
  readonly imports: SourceFile['imports'] = [];
  readonly #list: Token[] = [];
  #position = 0;

  constructor(source: string, file: string) {
    let at = { file, line: 1 };
    for (const { 0: text, groups = {} } of source.matchAll(TOKEN)) {
      if (groups.blank) at = { file, line: at.line + text.split('\n').length - 1 };
      else if (groups.imported) this.imports.push({ at, file: groups.imported });
      else if (!groups.comment) {
        const kind = (['unroll', 'number', 'word'] as const).find((name) => groups[name]) ?? 'symbol';
        this.#list.push({ kind, text, at });
      }
    }
    this.#list.push({ kind: 'end', text: 'the end of the file', at });
  }

  get next(): Token {
    return this.#list[this.#position];
  }

  take(): Token {
    return this.#list[this.#position++];
  }

  /** Moves past the text if it comes next. */
  accept(text: string): boolean {
    if (this.next.text !== text) return false;
    this.#position++;
    return true;
  }

  expected(what: string): never {
    refuse(
      this.next,
      `expected ${what}, but found ${this.next.kind === 'end' ? this.next.text : `"${this.next.text}"`}`,
    );
  }

  expect(text: string): void {
    if (!this.accept(text)) this.expected(`"${text}"`);
  }

  word(): string {
    return this.next.kind === 'word' ? this.take().text : this.expected('a name');
  }

  /** Items with commas between them, up to and past `closing`. */
  list<Item>(closing: string, item: () => Item): Item[] {
    const items: Item[] = [];
    while (!this.#closes(closing)) {
      items.push(item());
      if (this.accept(',')) continue;
      if (!this.#closes(closing)) this.expected(`"," or "${closing}"`);
      break;
    }
    return items;
  }

  /** In `array<atomic<u32>>`, one token closes two lists. */
  #closes(closing: string): boolean {
    if (closing !== '>' || this.next.text !== '>>') return this.accept(closing);
    this.next.text = '>';
    return true;
  }
}
