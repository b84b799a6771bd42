import type { Link } from '../../scheduling/model/task.js';
import { count } from '../messages/phrases.js';
import { writeName } from '../syntax/names.js';
import { asFirstRead } from '../syntax/shift.js';
import type { TaskSyntax, Word } from '../syntax/syntax.js';
import type { Earlier } from './earlier.js';
import { LIMITS } from './limits.js';
import { readRange } from './read-range.js';
import type { Reader } from './reader.js';

/** Tasks that are told that they follow one with a flaw. The flaw itself is always shown. */
const MOST_FOLLOWERS_TOLD = 100;

const NO_LINKS: readonly Link[] = [];

/** By task, its links, or undefined if they have a flaw. Until some are left out, a task's id is its index here. */
export function readLinks(
  tasks: readonly TaskSyntax[],
  indices: ReadonlyMap<string, number>,
  unread: readonly Word[],
  reader: Reader,
  earlier: Earlier,
): (readonly Link[] | undefined)[] {
  const unreadByName = new Map(unread.map((name) => [name.text, name]));
  let total = 0;
  return tasks.map((task, index) => {
    const known = earlier.entryAt(index)?.task.links;
    const { length } = known ?? task.links;
    if (length === 0) return NO_LINKS;
    const room = LIMITS.links - total;
    total += length;
    if (total > LIMITS.links) {
      if (room >= 0)
        reader.flaws.add(task.links[room], 'limit', `A file may have at most ${count(LIMITS.links, 'link')}.`);
      return undefined;
    }
    const ids = known && asFirstRead(task).links.map((link) => indices.get(link.task.text));
    if (ids?.every((id) => id !== undefined))
      return known?.map(({ min, max }, place) => ({ after: ids[place], min, max }));
    const links = task.links.map(({ task: other, min, max }) => {
      const broken = indices.has(other.text) ? undefined : unreadByName.get(other.text);
      if (broken !== undefined) return tellFollower(task.name, other, broken, reader);
      const after = reader.resolve('task', other, indices);
      const range = min === undefined ? { min: 0, max: Infinity } : readRange(min, max, reader);
      return after === undefined || range === undefined ? undefined : { after, min: range.min, max: range.max };
    });
    return links.every((link) => link !== undefined) ? links : undefined;
  });
}

/** A link to a task that is left out has no meaning, so the task that has it is left out too. */
export function leaveOutFollowers(
  tasks: readonly TaskSyntax[],
  read: ({ readonly links: readonly Link[] } | undefined)[],
  reader: Reader,
): void {
  if (!read.includes(undefined)) return;
  const leftOut = [...tasks.keys()].filter((index) => read[index] === undefined);
  const followers: { index: number; link: number }[][] = [];
  for (const [index, task] of read.entries()) {
    for (const [link, { after }] of task?.links.entries() ?? []) {
      followers[after] ??= [];
      followers[after].push({ index, link });
    }
  }
  let told = 0;
  const causes = new Map<number, number>();
  for (const missing of leftOut) {
    const cause = causes.get(missing) ?? missing;
    for (const { index, link } of followers[missing] ?? []) {
      if (read[index] === undefined) continue;
      read[index] = undefined;
      leftOut.push(index);
      causes.set(index, cause);
      if (told++ < MOST_FOLLOWERS_TOLD)
        tellFollower(tasks[index].name, tasks[index].links[link].task, tasks[cause].name, reader);
    }
  }
}

function tellFollower(follower: Word, followed: Word, culprit: Word, { flaws }: Reader): undefined {
  const why =
    culprit.text === followed.text ? 'has a mistake' : `is held up by a mistake in ${writeName(culprit.text)}`;
  const message = `${writeName(follower.text)} comes after ${writeName(followed.text)}, which ${why}. Mend that first.`;
  flaws.add(followed, 'flawed-link', message, {
    start: culprit.start,
    end: culprit.end,
    message: 'The mistake is in this task.',
  });
}
