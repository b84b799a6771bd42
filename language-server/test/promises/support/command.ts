import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { buffer, text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { POLYTASK, USER_ENV } from '../../support/command-line.js';

export const PROMISES = fileURLToPath(new URL('..', import.meta.url));
export const SAVED = join(PROMISES, 'saved');

/** Runs the built command line among the saved files. It does not block, so that tests can share the cores. */
export async function run(args, input = '') {
  const child = spawn('node', [POLYTASK, ...args], { cwd: SAVED, env: USER_ENV });
  if (input.length > 0) child.stdin.write(input);
  child.stdin.end();
  const [bytes, stderr, [code]] = await Promise.all([buffer(child.stdout), text(child.stderr), once(child, 'close')]);
  const stdout = bytes.toString();
  return { code, bytes, stdout, stderr, json: () => JSON.parse(stdout) };
}

/** For a call that must succeed. */
export async function done(args, input = '') {
  const result = await run(args, input);
  if (result.code !== 0) throw new Error(`polytask ${args.join(' ')} exited with ${result.code}: ${result.stderr}`);
  return result;
}
