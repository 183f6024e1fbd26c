import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { openOutput } from '../../src/cli/output.ts';
import { scratch } from '../support/cli.ts';

const { folder } = scratch();
const [results, temporary] = [join(folder, 'results'), join(folder, 'temporary')];
const out = join(results, 'prices.csv');
const text = (...path) => readFileSync(join(...path), 'utf8');

beforeEach(() => {
  for (const path of [results, temporary]) {
    rmSync(path, { recursive: true, force: true });
    mkdirSync(path);
  }
  // Windows reads TEMP, and other systems TMPDIR.
  for (const name of ['TEMP', 'TMPDIR']) vi.stubEnv(name, temporary);
  return () => vi.unstubAllEnvs();
});

describe('a result whose file can no longer be written', () => {
  it('goes beside it, under a name that is free', async () => {
    const output = await openOutput({ out });
    mkdirSync(out);
    writeFileSync(join(results, 'prices (2).csv'), 'earlier');
    await expect(output.write('later')).rejects.toThrow(
      `--out ${out} could not be written: this is a folder, not a file. The result is in ${join(results, 'prices (3).csv')}`,
    );
    expect([text(results, 'prices (2).csv'), text(results, 'prices (3).csv')]).toEqual(['earlier', 'later']);
  });

  it('goes to the temporary folder when its own has gone', async () => {
    const output = await openOutput({ out });
    rmSync(results, { recursive: true });
    const { message } = await output.write(Uint8Array.of(49, 50)).catch((error) => error);
    const kept = join(temporary, readdirSync(temporary)[0], 'prices.csv');
    expect(message).toContain(`The result is in ${kept}`);
    expect(text(kept)).toBe('12');
  });

  it('is kept whole when the disk fills in the middle of it, with no part left beside it', async () => {
    let attempts = 0;
    function* lines() {
      yield 'first\n';
      if (++attempts <= 2) throw Object.assign(new Error('no space left on device'), { code: 'ENOSPC' });
      yield 'second\n';
    }
    await expect((await openOutput({ out })).write(lines)).rejects.toThrow('could not be written: no space left');
    expect(text(temporary, readdirSync(temporary)[0], 'prices.csv')).toBe('first\nsecond\n');
    expect(readdirSync(results)).toEqual(['prices.csv']);
  });

  it('is not said to be kept when there is nowhere to keep it', async () => {
    const output = await openOutput({ out });
    for (const path of [results, temporary]) rmSync(path, { recursive: true });
    await expect(output.write('lost')).rejects.toThrow(`Nor could a copy be kept in ${temporary}: there is no such`);
  });
});
