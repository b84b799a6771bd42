import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import type { insert } from '../../language-server/src/scheduling/insert/insert.js';
import type { repair } from '../../language-server/src/scheduling/insert/repair.js';
import type { Schedule } from '../../language-server/src/scheduling/occupancy/schedule.js';

const [core] = buildSync({
  stdin: {
    contents: `export { insert } from './insert/insert.js';
      export { repair } from './insert/repair.js';
      export { Schedule } from './occupancy/schedule.js';`,
    resolveDir: fileURLToPath(new URL('../../language-server/src/scheduling', import.meta.url)),
  },
  bundle: true,
  format: 'esm',
  write: false,
}).outputFiles;

let copies = 0;

/** A copy of the scheduling core that has never run, as the command line meets it. */
export function coldCore(): Promise<{ insert: typeof insert; repair: typeof repair; Schedule: typeof Schedule }> {
  // V8 would share compiled code between copies with the same text.
  return import(`data:text/javascript,${encodeURIComponent(`${core.text}// ${copies++}`)}`);
}
