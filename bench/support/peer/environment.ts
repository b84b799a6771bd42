import { spawnSync } from 'node:child_process';
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Versions differ much in strength, so no other is installed in its place. */
const VERSION = '9.15.6755';

const OWN = fileURLToPath(new URL(`../../.cache/ortools-${VERSION}`, import.meta.url));

/** Written last, so that an installation that was cut short is made again. */
const COMPLETE = join(OWN, 'complete');

/** A Python that has OR-Tools: that of the environment which POLYTASK_PEER names, or of one that is made on first use. */
export function peerPython(): string {
  const named = process.env.POLYTASK_PEER;
  if (named) return pythonIn(named);
  if (!existsSync(COMPLETE)) install();
  return pythonIn(OWN);
}

function install(): void {
  console.error(`Installing OR-Tools in ${OWN}.`);
  rmSync(OWN, { recursive: true, force: true });
  run(process.platform === 'win32' ? 'python' : 'python3', ['-m', 'venv', OWN]);
  run(pythonIn(OWN), ['-m', 'pip', 'install', '--quiet', `ortools==${VERSION}`]);
  writeFileSync(COMPLETE, '');
}

function run(command: string, args: readonly string[]): void {
  // Standard output is for the tables alone.
  if (spawnSync(command, args, { stdio: ['ignore', 2, 2] }).status === 0) return;
  throw new Error(
    `\`${command} ${args.join(' ')}\` failed. Set POLYTASK_PEER to an environment with OR-Tools, or pass --peer none.`,
  );
}

function pythonIn(environment: string): string {
  const python = ['bin/python', 'Scripts/python.exe', 'python.exe']
    .map((path) => join(environment, path))
    .find(existsSync);
  if (python === undefined) throw new Error(`There is no Python in ${environment}.`);
  return python;
}
