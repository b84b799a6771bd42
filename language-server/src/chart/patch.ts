// From one picture of a text to the next. An edit changes few tasks, and sending them all would cost more than drawing.
import type { Picture, PictureBody, PictureTask } from './picture.js';
import { sameTask } from './same-task.js';
import { compileAlike, knownChains, shareChains } from './tasks.js';

/** At index `at`, a list grows by so many items, or shrinks. Then some are replaced. */
interface ListPatch<Item> {
  readonly at: number;
  readonly growth: number;
  readonly items: readonly (readonly [index: number, item: Item])[];
}

/** The offsets from index `from` on have moved by so much, before they are patched like any list. */
interface OffsetsPatch extends ListPatch<number> {
  readonly from: number;
  readonly by: number;
}

export interface PicturePatch {
  readonly rest: Omit<Picture, 'bodies' | 'tasks' | 'sources'>;
  readonly bodies: ListPatch<PictureBody>;
  readonly tasks: ListPatch<PictureTask>;
  readonly sources: { readonly starts: OffsetsPatch; readonly ends: OffsetsPatch };
}

export function patchBetween(old: Picture, { bodies, tasks, sources, ...rest }: Picture): PicturePatch {
  const sameBody = (a: PictureBody | undefined, b: PictureBody) => a === b || JSON.stringify(a) === JSON.stringify(b);
  const ofBodies = growthOf(old.bodies, bodies, sameBody);
  const ofTasks = growthOf(old.tasks, tasks, (a, b) => a.name === b.name);
  const oldTasks = resized(old.tasks, ofTasks);
  const renumber = renumbering(ofTasks, ofBodies);
  return {
    rest,
    bodies: { ...ofBodies, items: differing(resized(old.bodies, ofBodies), bodies, sameBody) },
    tasks: { ...ofTasks, items: differing(oldTasks, tasks, (before, task) => sameTask(renumber(before), task)) },
    sources: {
      starts: offsetsPatch(old.sources.starts, sources.starts, ofTasks),
      ends: offsetsPatch(old.sources.ends, sources.ends, ofTasks),
    },
  };
}

export function patched(old: Picture, patch: PicturePatch): Picture {
  const bodies = filled(old.bodies, patch.bodies);
  const tasks = filled(old.tasks.map(renumbering(patch.tasks, patch.bodies)), patch.tasks);
  const { starts, ends } = patch.sources;
  const sources = {
    starts: filled(moved(old.sources.starts, starts), starts),
    ends: filled(moved(old.sources.ends, ends), ends),
  };
  const picture = { ...patch.rest, bodies, tasks, sources };
  if (compileAlike(old, picture)) {
    const chains = shareChains(picture, resized(knownChains(old), patch.bodies));
    for (const [index] of patch.bodies.items) chains[index] = undefined;
  }
  return picture;
}

function sharedHead<Item>(a: readonly Item[], b: readonly Item[], same: (a: Item, b: Item) => boolean): number {
  let length = 0;
  while (length < a.length && length < b.length && same(a[length], b[length])) length++;
  return length;
}

function growthOf<Item>(
  old: readonly Item[],
  now: readonly Item[],
  same: (a: Item, b: Item) => boolean,
): ListPatch<Item> {
  const growth = now.length - old.length;
  return { at: growth === 0 ? 0 : sharedHead(old, now, same), growth, items: [] };
}

function resized<Item>(old: readonly Item[], { at, growth }: ListPatch<unknown>): (Item | undefined)[] {
  const head: (Item | undefined)[] = old.slice(0, at);
  return head.concat(new Array(Math.max(0, growth)).fill(undefined), old.slice(at + Math.max(0, -growth)));
}

function filled<Item>(old: readonly Item[], patch: ListPatch<Item>): Item[] {
  const list = resized(old, patch);
  for (const [index, item] of patch.items) list[index] = item;
  return list as Item[];
}

function differing<Item>(
  old: readonly (Item | undefined)[],
  now: readonly Item[],
  same: (a: Item, b: Item) => boolean,
): ListPatch<Item>['items'] {
  const items: [number, Item][] = [];
  now.forEach((item, index) => {
    const before = old[index];
    if (before === undefined || !same(before, item)) items.push([index, item]);
  });
  return items;
}

function offsetsPatch(old: readonly number[], now: readonly number[], outline: ListPatch<unknown>): OffsetsPatch {
  const shift = { from: sharedHead(old, now, Object.is), by: (now.at(-1) ?? 0) - (old.at(-1) ?? 0) };
  return { ...outline, ...shift, items: differing(resized(moved(old, shift), outline), now, Object.is) };
}

function moved(offsets: readonly number[], { from, by }: Pick<OffsetsPatch, 'from' | 'by'>): number[] {
  return offsets.map((offset, index) => (index < from ? offset : offset + by));
}

/** Gives an old task the new numbers of what it refers to. */
function renumbering(tasks: ListPatch<unknown>, bodies: ListPatch<unknown>): (task: PictureTask) => PictureTask {
  if (tasks.growth === 0 && bodies.growth === 0) return (task) => task;
  const renumbered = (id: number): number => (id < tasks.at ? id : id + tasks.growth);
  // Spelled out, a copy takes a fraction of the time that a spread does.
  return (task) =>
    ({
      name: task.name,
      pending: task.pending,
      starts: task.starts,
      members: task.members,
      body: task.body < bodies.at ? task.body : task.body + bodies.growth,
      blocked: task.blocked,
      ended: task.ended,
      release: task.release,
      due: task.due,
      deadline: task.deadline,
      links: task.links?.map(({ after, min, max }) => ({ after: renumbered(after), min, max })),
      maxPostponement: task.maxPostponement,
      pushes: task.pushes?.map(({ fromPart, to, toPart, start, end, linked }) => {
        return { fromPart, to: renumbered(to), toPart, start, end, linked };
      }),
      closes: task.closes,
      limit:
        typeof task.limit === 'object' ? { task: renumbered(task.limit.task), reason: task.limit.reason } : task.limit,
    }) satisfies Record<keyof PictureTask, unknown>;
}
