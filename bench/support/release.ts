// The first release, built from the repository's history into bench/.cache.
import { execFileSync, execSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import type { Analysis } from '../../language-server/src/language/analysis.js';
import type { insert } from '../../language-server/src/scheduling/insert/insert.js';

export const RELEASE = 'f556a2b';

export const CURRENT_ROOT = new URL('../../', import.meta.url);

/** The folder of the built release. The first call installs the packages of its lock file. */
export function buildRelease(): URL {
  const root = new URL(`../.cache/${RELEASE}/`, import.meta.url);
  const [cwd, stamp] = [fileURLToPath(root), new URL('built', root)];
  if (existsSync(stamp)) return root;
  console.error(`Building ${RELEASE} in ${cwd}.`);
  const archive = execFileSync('git', ['archive', RELEASE], { cwd: CURRENT_ROOT, maxBuffer: Infinity });
  rmSync(root, { recursive: true, force: true });
  mkdirSync(root, { recursive: true });
  execFileSync('tar', ['-xf', '-'], { cwd, input: archive });
  // Standard output is for the tables alone.
  for (const command of ['npm ci --ignore-scripts', 'npm run build'])
    execSync(command, { cwd, stdio: ['ignore', 2, 2] });
  writeFileSync(stamp, '');
  return root;
}

/** Only the status and the added delay of an outcome have the same form in both builds. */
export interface Core {
  readonly Analysis: typeof Analysis;
  readonly insert: typeof insert;
}

/** Bundles the reader and the insertion of one build. Both builds go through this, so that they run alike. */
export function loadCore(root: URL, insertModule: string): Promise<Core> {
  const outfile = new URL(
    `core-${root === CURRENT_ROOT ? 'current' : RELEASE}.mjs`,
    new URL('../.cache/', import.meta.url),
  );
  buildSync({
    stdin: {
      contents: `export { Analysis } from './language/analysis.js'; export { insert } from './${insertModule}';`,
      resolveDir: fileURLToPath(new URL('language-server/src', root)),
    },
    bundle: true,
    format: 'esm',
    outfile: fileURLToPath(outfile),
  });
  return import(outfile.href);
}
