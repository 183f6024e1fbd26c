// Refuses to write a file named "locked", with the error that Windows gives for a file that Excel has open.
import files from 'node:fs/promises';
import { syncBuiltinESMExports } from 'node:module';
import { parse } from 'node:path';

const { writeFile } = files;
files.writeFile = async (path, ...rest) => {
  if (typeof path !== 'string' || parse(path).name !== 'locked') return writeFile(path, ...rest);
  throw Object.assign(new Error(`EBUSY: resource busy or locked, open '${path}'`), { code: 'EBUSY' });
};
syncBuiltinESMExports();
