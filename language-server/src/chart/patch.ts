// From one picture of a text to the next. An edit changes few tasks, and sending them all would cost more than drawing.
import { type Growth, grown, growthBetween } from './growth.js';
import type { Picture } from './picture.js';
import { compileAlike, knownChains, shareChains } from './tasks.js';

type Replaced<List extends readonly unknown[]> = readonly (readonly [index: number, item: List[number]])[];

/** The offsets from index `from` on have moved by so much, before some are replaced. */
interface OffsetsPatch {
  readonly from: number;
  readonly by: number;
  readonly replaced: Replaced<number[]>;
}

export interface PicturePatch {
  readonly rest: Omit<Picture, 'templates' | 'tasks' | 'postponements' | 'sources'>;
  /** If they have changed. */
  readonly templates?: Picture['templates'];
  readonly growth: Growth;
  readonly tasks: Replaced<Picture['tasks']>;
  readonly postponements: Replaced<Picture['postponements']>;
  readonly sources: { readonly starts: OffsetsPatch; readonly ends: OffsetsPatch };
}

/** It is small only if the new picture was built with the old one in hand, and so shares what has not changed. */
export function patchBetween(old: Picture, picture: Picture): PicturePatch {
  const { templates, tasks, postponements, sources, ...rest } = picture;
  const growth = growthBetween(old.tasks, tasks);
  return {
    rest,
    templates: templates === old.templates ? undefined : templates,
    growth,
    tasks: differing(grown(old.tasks, growth), tasks),
    postponements: differing(grown(old.postponements, growth), postponements),
    sources: {
      starts: offsetsPatch(old.sources.starts, sources.starts, growth),
      ends: offsetsPatch(old.sources.ends, sources.ends, growth),
    },
  };
}

export function patched(
  old: Picture,
  { rest, templates, growth, tasks, postponements, sources }: PicturePatch,
): Picture {
  const offsets = (side: 'starts' | 'ends'): number[] =>
    filled(grown(moved(old.sources[side], sources[side]), growth), sources[side].replaced);
  const picture = {
    ...rest,
    templates: templates ?? old.templates,
    tasks: filled(grown(old.tasks, growth), tasks),
    postponements: filled(grown(old.postponements, growth), postponements),
    sources: { starts: offsets('starts'), ends: offsets('ends') },
  };
  if (compileAlike(old, picture)) {
    const chains = shareChains(picture, grown(knownChains(old), growth));
    for (const [id] of tasks) chains[id] = undefined;
  }
  return picture;
}

function filled<Item>(list: (Item | undefined)[], replaced: Replaced<Item[]>): Item[] {
  for (const [index, item] of replaced) list[index] = item;
  return list as Item[];
}

function differing<Item>(old: readonly (Item | undefined)[], now: readonly Item[]): Replaced<Item[]> {
  const replaced: [number, Item][] = [];
  for (let index = 0; index < now.length; index++) if (old[index] !== now[index]) replaced.push([index, now[index]]);
  return replaced;
}

function offsetsPatch(old: readonly number[], now: readonly number[], growth: Growth): OffsetsPatch {
  let from = 0;
  while (from < old.length && old[from] === now[from]) from++;
  const shift = { from, by: (now.at(-1) ?? 0) - (old.at(-1) ?? 0) };
  return { ...shift, replaced: differing(grown(moved(old, shift), growth), now) };
}

function moved(offsets: readonly number[], { from, by }: Pick<OffsetsPatch, 'from' | 'by'>): number[] {
  return offsets.map((offset, index) => (index < from ? offset : offset + by));
}
