import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';

/** The project's files as they stand, committed or not. */
export function projectFiles() {
  const words = ['ls-files', '-z', '--cached', '--others', '--exclude-standard'];
  return execFileSync('git', words, { encoding: 'utf8' }).split('\0').filter(existsSync);
}
