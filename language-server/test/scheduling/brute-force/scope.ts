// What each operation may do with each job.
import { fitTogether } from './rules.js';
import { choicesOf, endOf, type Job, lengthsOf, type Place, type Places, type World, waitsOf } from './world.js';

export interface Scope {
  /** By part, its first and last start. */
  readonly windows: readonly (readonly [number, number])[];
  /** By choice, the members that it may take. */
  readonly members: readonly (readonly string[])[];
}

/** By job. One without a scope stays pending. */
export type Scopes = readonly (Scope | undefined)[];

export const canMove = ({ now }: World, { place, blocked }: Job, part: number) =>
  place === undefined || (!blocked && place.starts[part] >= now);

/** Anywhere that its terms allow, as in a replan. */
export function freeScope(world: World, job: Job): Scope {
  const lengths = lengthsOf(job);
  const windows = lengths.map((length, part): [number, number] => {
    if (!canMove(world, job, part)) return [job.place.starts[part], job.place.starts[part]];
    return [
      Math.max(world.now, part === 0 ? job.release : 0),
      part === lengths.length - 1 ? job.deadline - length : Infinity,
    ];
  });
  const kept = canMove(world, job, 0) ? (job.place ? [] : job.required) : job.place.members;
  return { windows, members: choicesOf(world, job).map((name, at) => (kept[at] ? [kept[at]] : world.choices[name])) };
}

/** Of a placed job: the same members, and each part that can move at most so much later. */
export function laterScope(world: World, job: Job, most = Infinity): Scope {
  const { starts, members } = job.place;
  const windows = freeScope(world, job).windows.map(([, last], part): [number, number] => [
    starts[part],
    Math.max(starts[part], Math.min(last, starts[part] + most)),
  ]);
  return { windows, members: members.map((member) => [member]) };
}

export function pinned(scope: Scope, part: number, start: number): Scope {
  const [first, last] = scope.windows[part];
  return { ...scope, windows: scope.windows.with(part, [Math.max(first, start), Math.min(last, start)]) };
}

/** The pending jobs that links tie to this one. */
export function groupOf({ jobs }: World, id: number): number[] {
  const follows = (a, b) => jobs[a].links.some(({ after }) => after === b);
  const group = new Set([id]);
  for (const member of group) {
    for (const [other, { place }] of jobs.entries())
      if (place === undefined && (follows(member, other) || follows(other, member))) group.add(other);
  }
  return [...group];
}

export function insertionScopes(world: World, id: number, at = undefined): Scopes {
  const group = groupOf(world, id);
  return world.jobs.map((job, other) => {
    if (job.place) return laterScope(world, job);
    if (other === id && at !== undefined) return pinned(freeScope(world, job), 0, at);
    return group.includes(other) ? freeScope(world, job) : undefined;
  });
}

export function planScopes(world: World, replan: boolean): Scopes {
  return world.jobs.map((job) => (job.place && !replan ? laterScope(world, job, 0) : freeScope(world, job)));
}

/** Every place in a scope with the waits in their ranges, and no start past the horizon. */
export function placesWithin(job: Job, { windows, members }: Scope, horizon: number): Place[] {
  const [lengths, waits] = [lengthsOf(job), waitsOf(job)];
  let timings: number[][] = [[]];
  for (const [part, [first, last]] of windows.entries()) {
    timings = timings.flatMap((starts) => {
      const ready = starts[part - 1] + lengths[part - 1];
      const from = part === 0 ? first : Math.max(first, ready + waits[part - 1].min);
      const to = Math.min(last, horizon, part === 0 ? Infinity : ready + waits[part - 1].max);
      return Array.from({ length: Math.max(0, to - from + 1) }, (_, step) => [...starts, from + step]);
    });
  }
  const modes = members.reduce((all, options) => all.flatMap((mode) => options.map((each) => [...mode, each])), [[]]);
  return timings.flatMap((starts) => modes.map((mode) => ({ starts, members: mode })));
}

function isWithin(job: Job, scope: Scope | undefined, place: Place | undefined): boolean {
  if (scope === undefined || place === undefined) return scope === undefined && place === undefined;
  const exactly = place.starts.reduce((narrowed, start, part) => pinned(narrowed, part, start), scope);
  return placesWithin(job, exactly, endOf(job, place)).some(({ members }) => `${members}` === `${place.members}`);
}

export function isLegal(world: World, scopes: Scopes, places: Places): boolean {
  return world.jobs.every((job, id) => isWithin(job, scopes[id], places[id])) && fitTogether(world, places);
}
