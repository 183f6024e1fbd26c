/** Writes a result to its file, or to another if that fails, so that a long run is not lost. */
import { mkdtemp, open, rm, stat, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, join, parse } from 'node:path';
import { causeOf, userPath } from './files.ts';

/** Content that is too large to hold comes in pieces, from a function that can start again for another file. */
export type Content = string | Uint8Array | (() => Iterable<string>);

export function piecesOf(content: Content): Iterable<string | Uint8Array> {
  return typeof content === 'function' ? content() : [content];
}

/** Fails if the file exists, and leaves no part of one behind. */
async function create(path: string, content: Content): Promise<string> {
  const file = await open(path, 'wx');
  try {
    await writeFile(file, piecesOf(content)).finally(() => file.close());
  } catch (error) {
    await rm(path, { force: true });
    throw error;
  }
  return path;
}

/** For result.csv, the first of "result (2).csv", "result (3).csv" and so on that is free. */
async function createBeside(path: string, content: Content): Promise<string> {
  const { dir, name, ext } = parse(path);
  for (let copy = 2; ; copy++) {
    try {
      return await create(join(dir, `${name} (${copy})${ext}`), content);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    }
  }
}

async function createTemporary(path: string, content: Content): Promise<string> {
  return create(join(await mkdtemp(join(tmpdir(), 'supercube-')), basename(path)), content);
}

async function isPipeOrDevice(path: string): Promise<boolean> {
  const found = await stat(path).catch(() => undefined);
  return found !== undefined && !found.isFile() && !found.isDirectory();
}

/** It throws even when the result is safe elsewhere, or a script would go on to read what `out` held before. */
export async function save(out: string, content: Content): Promise<void> {
  const path = userPath(out);
  try {
    await writeFile(path, piecesOf(content));
  } catch (error) {
    if (await isPipeOrDevice(path)) throw error;
    const outcome = await createBeside(path, content)
      .catch(() => createTemporary(path, content))
      .then(
        (kept) => `The result is in ${kept}`,
        (last: unknown) => `Nor could a copy be kept in ${tmpdir()}: ${causeOf(last)}.`,
      );
    throw new Error(`--out ${out} could not be written: ${causeOf(error)}. ${outcome}`, { cause: error });
  }
}
