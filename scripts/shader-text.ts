import { readFileSync } from 'node:fs';

/** A shader with LF at the end of each line, so that a build is the same however the source was checked out. */
export function readShader(path: string): string {
  return readFileSync(path, 'utf8').replaceAll('\r\n', '\n');
}
