import { resolve, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';

const { data } = parseArgs({ options: { data: { type: 'string' } }, strict: false }).values;

/** Holds `benchmarks/` and `cases/`: the folder that `--data` names, or else `../shared`. It need not exist. */
export const DATA =
  typeof data === 'string'
    ? pathToFileURL(resolve(process.env.INIT_CWD ?? '', data) + sep)
    : new URL('../../../shared/', import.meta.url);
