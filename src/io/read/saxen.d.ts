/** The part of the XML parser that is used. The package has no types. */
declare module 'saxen' {
  type Decode = (text: string) => string;

  export class Parser {
    on(
      event: 'openTag',
      handler: (name: string, attributes: () => Record<string, string>, decode: Decode) => void,
    ): void;
    on(event: 'closeTag' | 'cdata', handler: (text: string) => void): void;
    on(event: 'text', handler: (text: string, decode: Decode) => void): void;
    /** Throws on XML that is not well formed. */
    parse(xml: string): void;
  }
}
