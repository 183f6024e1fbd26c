/** Joins the files and the code of some parts into one list of declarations. */
import { shaderSource } from '#shaders';
import { Recent } from '../../math/recent.ts';
import { refuse, type Place } from '../errors.ts';
import { entriesOf, renamed, type ShaderPart } from '../shader-part.ts';
import { parse } from './parse.ts';
import type { Declaration, SourceFile } from './tree.ts';

/** Where generated code and a part's constants are said to stand. */
export const GENERATED: Place = { file: 'generated code', line: 1 };

export interface Linked {
  declarations: Declaration[];
  /** The shader files in it. */
  files: Set<string>;
}

const parsed = new Recent<SourceFile>(256);

function parseFile(file: string, at: Place): SourceFile {
  const path = `shaders/${file}.wgsl`;
  return parsed.get(file, () => parse(shaderSource(file) ?? refuse({ at }, `there is no ${path}`), path));
}

/** A copy of a tree with its identifiers renamed. Members of structs keep their names. */
function renameIn<Node>(node: Node, rename: ShaderPart['rename']): Node {
  if (!rename || typeof node !== 'object' || node === null) return node;
  if (Array.isArray(node)) return node.map((child) => renameIn(child, rename)) as Node;
  const entries = Object.entries(node).map(([key, value]) => [
    key,
    (key === 'name' || key === 'flag') && value ? renamed(value, rename) : renameIn(value, rename),
  ]);
  return Object.fromEntries(entries) as Node;
}

/** Each file comes once, or once for each name that it is given. A part's constants become declarations too. */
export function link(parts: ShaderPart[]): Linked {
  const declarations = new Map<string, Declaration>();
  const [files, included] = [new Set<string>(), new Set<string>()];
  const add = (source: SourceFile, rename?: ShaderPart['rename']): void => {
    for (const { file, at } of source.imports) include(file, at);
    for (const declaration of renameIn(source.declarations, rename)) {
      const { at } = declarations.get(declaration.name) ?? {};
      if (at) refuse(declaration, `${declaration.name} is already declared, at ${at.file}:${at.line}`);
      declarations.set(declaration.name, declaration);
    }
  };
  const include = (file: string, at: Place, rename?: ShaderPart['rename']): void => {
    const key = `${file} ${rename ?? ''}`;
    if (included.has(key)) return;
    included.add(key);
    files.add(file);
    add(parseFile(file, at), rename);
  };
  const constants = entriesOf(parts, 'constants').map(
    ([name, value]) => `const ${name} = ${value}${typeof value === 'number' ? 'u' : ''};`,
  );
  add(parse(constants.join(' '), GENERATED.file));
  for (const { files = [], code, rename } of parts) {
    for (const file of files) include(file, GENERATED, rename);
    if (code) add(parse(code, GENERATED.file), rename);
  }
  return { declarations: [...declarations.values()], files };
}
