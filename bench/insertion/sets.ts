import { existsSync, readFileSync } from 'node:fs';
import { DATA } from '../support/data.js';
import { type Selection, select } from '../support/selection.js';
import { busyDay } from './busy-days.js';
import { brokenDay, crowdedRigid, everydayRigid, hardRigid, urgentPlate } from './seeded.js';

/** A file with one pending task, or with none and in need of repair. */
export interface Case {
  readonly name: string;
  readonly text: string;
  /** What is known of its best outcome, in the file's units. The delay is infinite if there is none. */
  readonly stated?: { readonly delay: number; readonly postponement?: number };
}

const SETS = {
  insertions: { count: 200, create: everydayRigid },
  hard: { count: 40, create: hardRigid },
  flexible: { count: 100, create: urgentPlate },
  repairs: { count: 50, create: brokenDay },
  crowded: { count: 12, create: crowdedRigid },
  'busy-days': { count: 16, create: busyDay },
};

export type SetName = keyof typeof SETS;

interface Line {
  readonly id: string;
  readonly poly: string;
  readonly best?: { readonly delay: number | null };
  readonly delay?: number | null;
  readonly postponement?: number | null;
}

/** The chosen cases of `cases/<set>.jsonl`. Without that file, seeded ones of the same kind, which state no answer. */
export function casesOf(set: SetName, selection: Selection): Case[] {
  const file = new URL(`cases/${set}.jsonl`, DATA);
  if (existsSync(file)) return select(readFileSync(file, 'utf8').trimEnd().split('\n').map(readCase), selection);
  if (set !== 'busy-days')
    console.error(`Making seeded cases for ${set}: --data names no folder that holds cases/${set}.jsonl.`);
  const { count, create } = SETS[set];
  const made = Array.from({ length: count }, (_, index) => ({
    name: `${set}-seeded-${index + 1}`,
    text: create(1000 * selection.seed + index),
  }));
  return select(made, selection);
}

function readCase(line: string): Case {
  const { id, poly, best, delay = best?.delay, postponement }: Line = JSON.parse(line);
  return { name: id, text: poly, stated: { delay: delay ?? Infinity, postponement: postponement ?? undefined } };
}
