import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import * as workerThreads from 'node:worker_threads';
import { nodeThreads } from '../../language-server/src/solving/node-thread.js';
import type { Threads } from '../../language-server/src/solving/thread.js';
import { refuse } from '../support/arguments.js';
import type { Instance } from './instance.js';
import { Judge } from './judge.js';

export const DIST = new URL('../../dist/', import.meta.url);

export function requireBuild(): void {
  if (!existsSync(new URL('worker.js', DIST))) refuse('This benchmark runs the bundles in dist/. Run `npm run build`.');
}

/** What the command line of a build prints. It throws unless that succeeds. */
export function polytask(args: readonly string[], dist = DIST): string {
  const command = fileURLToPath(new URL('polytask.js', dist));
  return execFileSync(process.execPath, [command, ...args], { encoding: 'utf8', maxBuffer: Infinity, stdio: 'pipe' });
}

/** Runs `action` with the text in a temporary file. */
export function withFile<T>(text: string, action: (file: string) => T): T {
  const folder = mkdtempSync(join(tmpdir(), 'polytask-bench-'));
  try {
    const file = join(folder, 'instance.poly');
    writeFileSync(file, text);
    return action(file);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The checked value of what `plan --json` printed for rigid tasks. */
export function printedValue(instance: Instance, json: string): number {
  const judge = new Judge(instance);
  const { entries, scale } = judge.model;
  const { starts } = JSON.parse(json);
  const ticks = entries.map(
    ({ name }) => (starts[name] * Number(scale.tick.denominator)) / Number(scale.tick.numerator),
  );
  return judge.valueOf(judge.ticksOf(judge.rigidPlan(ticks)));
}

export function threadsOfBuild(cores: number): Threads {
  return nodeThreads(workerThreads, cores, { path: fileURLToPath(new URL('worker.js', DIST)) });
}
