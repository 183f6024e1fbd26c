import { createReadStream } from 'node:fs';
import { resolve } from 'node:path';
import { checkSize, type Source } from '../io/read/source.ts';
import { ScenarioError } from '../pipeline/errors.ts';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'there is no such folder',
  EISDIR: 'this is a folder, not a file',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EBUSY: 'another program has it open',
  EROFS: 'the disk is read-only',
  ENAMETOOLONG: 'the name is too long',
};

/** `npm run cli` starts in the checkout's root, but a path is meant from where the user stands. */
export function userPath(path: string): string {
  const { npm_lifecycle_event: script, INIT_CWD: origin } = process.env;
  return resolve((script === 'cli' && origin) || '.', path);
}

/** Why a file could not be read or written. */
export function causeOf(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return CAUSES[code] ?? message;
}

/** A fault of the path is bad input. Any other, such as a full disk, stays what it is. */
export function pathError(path: string, error: unknown): unknown {
  const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ''];
  return cause ? new ScenarioError(path, cause) : error;
}

/** Reads a file, or standard input for "-", and stops as soon as it is past the limit. */
export async function readSource(path: string, limit: number): Promise<Source> {
  const name = path === '-' ? 'standard input' : path;
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of path === '-'
      ? process.stdin
      : createReadStream(userPath(path), { highWaterMark: 2 ** 20 })) {
      size += chunk.length;
      checkSize(name, size, limit);
      chunks.push(chunk);
    }
  } catch (error) {
    throw pathError(name, error);
  }
  return { name, content: Buffer.concat(chunks) };
}
