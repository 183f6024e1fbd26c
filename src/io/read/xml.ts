import { Parser } from 'saxen';

/** Looks up an attribute of the element that has just opened. */
export type Attribute = (name: string) => string | undefined;

export interface XmlVisitor {
  open?(element: string, attribute: Attribute): void;
  /** `text` is what stands between the last tag and this one. */
  close?(element: string, text: string): void;
}

function withoutPrefix(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

/** Visits the elements in order. Names come without their namespace prefix, which each program chooses for itself. */
export function visitXml(xml: string, { open, close }: XmlVisitor): void {
  const parser = new Parser();
  let text = '';
  parser.on('openTag', (element, attributes, decode) => {
    text = '';
    open?.(withoutPrefix(element), (name) => {
      const all = attributes();
      const key = name in all ? name : Object.keys(all).find((other) => withoutPrefix(other) === name);
      return key && decode(all[key]);
    });
  });
  parser.on('text', (part, decode) => (text += decode(part)));
  parser.on('cdata', (part) => (text += part));
  parser.on('closeTag', (element) => {
    close?.(withoutPrefix(element), text);
    text = '';
  });
  parser.parse(xml);
}
