import { existsSync, readFileSync } from 'node:fs';

/** The text of a file under shaders/, named without `.wgsl`. sources-browser.ts offers the same. */
export function shaderSource(name: string): string | undefined {
  const file = new URL(`../../shaders/${name}.wgsl`, import.meta.url);
  return existsSync(file) ? readFileSync(file, 'utf8') : undefined;
}
