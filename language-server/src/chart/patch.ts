// From one picture of a text to the next. An edit changes few tasks, and sending them all would cost more than drawing.
import type { Picture, PictureBody, PictureTask } from './picture.js';
import { knownChains, shareChains } from './tasks.js';

/** At index `at`, a list grows by so many items, or shrinks. Then some are replaced. */
interface ListPatch<Item> {
  readonly at: number;
  readonly growth: number;
  readonly items: readonly (readonly [index: number, item: Item])[];
}

export interface PicturePatch {
  readonly rest: Omit<Picture, 'bodies' | 'tasks'>;
  readonly bodies: ListPatch<PictureBody>;
  readonly tasks: ListPatch<PictureTask>;
  /** The text of the tasks from this one on has moved by so much. */
  readonly moved: { readonly from: number; readonly by: number };
}

export function patchBetween(old: Picture, { bodies, tasks, ...rest }: Picture): PicturePatch {
  const sameBody = (a: PictureBody | undefined, b: PictureBody) => a === b || JSON.stringify(a) === JSON.stringify(b);
  const outline: PicturePatch = {
    rest,
    bodies: growthOf(old.bodies, bodies, sameBody),
    tasks: growthOf(old.tasks, tasks, (a, b) => a.name === b.name),
    moved: {
      from: sharedHead(old.tasks, tasks, (a, b) => a.name === b.name && a.source.start === b.source.start),
      by: (tasks.at(-1)?.source.start ?? 0) - (old.tasks.at(-1)?.source.start ?? 0),
    },
  };
  return {
    ...outline,
    bodies: { ...outline.bodies, items: differing(resized(old.bodies, outline.bodies), bodies, sameBody) },
    tasks: { ...outline.tasks, items: differing(resized(carried(old, outline), outline.tasks), tasks, sameTask) },
  };
}

export function patched(old: Picture, patch: PicturePatch): Picture {
  const bodies = filled(old.bodies, patch.bodies);
  const picture = { ...patch.rest, bodies, tasks: filled(carried(old, patch), patch.tasks) };
  if (compileAlike(old, picture)) {
    const chains = shareChains(picture, resized(knownChains(old), patch.bodies));
    for (const [index] of patch.bodies.items) chains[index] = undefined;
  }
  return picture;
}

/** Whether the same steps take the same in both. */
function compileAlike(...pictures: [Picture, Picture]): boolean {
  const [a, b] = pictures.map(({ resources }) => resources.map(({ cleanup, members }) => [cleanup, members]));
  return JSON.stringify(a) === JSON.stringify(b);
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

/** The old tasks, with their new places in the text, and the new numbers of what they refer to. */
function carried({ tasks: old }: Picture, { bodies, tasks, moved }: PicturePatch): PictureTask[] {
  const renumbered = (id: number): number => (id < tasks.at ? id : id + tasks.growth);
  return old.map((task, id) => {
    const by = id < moved.from ? 0 : moved.by;
    const { source, body, links, pushes, limit } = task;
    if (by === 0 && tasks.growth === 0 && bodies.growth === 0) return task;
    const copy = { ...task };
    copy.source = { start: source.start + by, end: source.end + by };
    copy.body = body < bodies.at ? body : body + bodies.growth;
    if (tasks.growth === 0) return copy;
    copy.links = links?.map((link) => ({ ...link, after: renumbered(link.after) }));
    copy.pushes = pushes?.map((push) => ({ ...push, to: renumbered(push.to) }));
    copy.limit = typeof limit === 'object' ? { task: renumbered(limit.task), reason: limit.reason } : limit;
    return copy;
  });
}

/** Both come from `buildPicture`, which gives every field of plain data a value, if only undefined. */
function sameTask(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false;
  if (Array.isArray(a))
    return Array.isArray(b) && a.length === b.length && a.every((item, at) => sameTask(item, b[at]));
  const [first, second] = [a as Record<string, unknown>, b as Record<string, unknown>];
  for (const key in first) if (first[key] !== second[key] && !sameTask(first[key], second[key])) return false;
  return true;
}
