import type { Task } from '../scheduling/model/task.js';
import { writeName } from './names.js';
import { list } from './phrases.js';
import { type Bound, CycleFinder } from './positive-cycle.js';
import type { Reader } from './reader.js';
import type { LinkSyntax, TaskSyntax } from './syntax.js';

/** Names in a cycle that a message spells out. */
const MOST_NAMED = 20;

/** One side of a link's range, or of a task's length. Task `n` starts at point `2n`, and ends at the next. */
interface Side extends Bound {
  readonly link: LinkSyntax | undefined;
}

const taskAt = (point: number): number => point >> 1;
const isStart = (point: number): boolean => point % 2 === 0;

/** Reports one cycle in each group of linked tasks whose links contradict each other, and gives those groups' tasks. */
export function contradictedTasks(
  syntaxes: readonly TaskSyntax[],
  tasks: readonly (Task | undefined)[],
  reader: Reader,
): number[] {
  if (!tasks.some((task) => task?.links.length)) return [];
  const finder = new CycleFinder(sidesOf(syntaxes, tasks));
  return linkedGroups(tasks).flatMap((group) => {
    const cycle = finder.among(group.flatMap((index) => [2 * index, 2 * index + 1]));
    if (cycle === undefined) return [];
    report(cycle, syntaxes, reader);
    return group;
  });
}

function sidesOf(syntaxes: readonly TaskSyntax[], tasks: readonly (Task | undefined)[]): Side[][] {
  const sides = Array.from({ length: 2 * tasks.length }, (): Side[] => []);
  const add = (from: number, to: number, min: number, max: number, link?: LinkSyntax): void => {
    sides[from].push({ from, to, least: min, link });
    if (max < Infinity) sides[to].push({ from: to, to: from, least: -max, link });
  };
  for (const [index, task] of tasks.entries()) {
    if (task === undefined) continue;
    const longest = task.parts.reduce((sum, { length, wait }) => sum + length + (wait?.max ?? 0), 0);
    add(2 * index, 2 * index + 1, task.length, longest);
    for (const [place, { after, min, max }] of task.links.entries())
      if (tasks[after] !== undefined) add(2 * after + 1, 2 * index, min, max, syntaxes[index].links[place]);
  }
  return sides;
}

function linkedGroups(tasks: readonly (Task | undefined)[]): number[][] {
  const neighbours = tasks.map((): number[] => []);
  for (const [index, task] of tasks.entries()) {
    for (const { after } of task?.links ?? []) {
      if (tasks[after] === undefined) continue;
      neighbours[index].push(after);
      neighbours[after].push(index);
    }
  }
  const grouped = new Uint8Array(tasks.length);
  return neighbours.flatMap((own, first) => {
    if (own.length === 0 || grouped[first]) return [];
    grouped[first] = 1;
    const group = [first];
    for (const index of group) {
      for (const other of neighbours[index]) {
        if (!grouped[other]) group.push(other);
        grouped[other] = 1;
      }
    }
    return [group];
  });
}

function report(found: readonly Side[], syntaxes: readonly TaskSyntax[], { flaws, scale }: Reader): void {
  const first = found.reduce((best, { from }, index) => (from < found[best].from ? index : best), 0);
  const cycle = [...found.slice(first), ...found.slice(0, first)];
  const nameAt = (point: number): string => writeName(syntaxes[taskAt(point)].name.text);
  const linked = cycle.filter(({ link }) => link !== undefined);
  const round = linked.slice(0, MOST_NAMED).map(({ from }) => nameAt(from));
  if (linked.length > MOST_NAMED) round.push(`${(linked.length - MOST_NAMED).toLocaleString('en-US')} more`);
  const facts = cycle.map(({ from, to, least, link }) => {
    const isLeast = isStart(from) === (link === undefined);
    const bound = `at ${isLeast ? 'least' : 'most'} ${scale.duration(isLeast ? least : -least)}`;
    if (link === undefined) return `${nameAt(from)} lasts ${bound}`;
    return `${nameAt(isLeast ? to : from)} starts ${bound} after ${nameAt(isLeast ? from : to)} ends`;
  });
  const miss = scale.duration(cycle.reduce((sum, { least }) => sum + least, 0));
  const what = linked.length === 1 ? 'This link cannot hold' : 'These links contradict each other';
  const message = `${what}, in the cycle ${[...round, round[0]].join(' → ')}: ${list(facts)}. Widen a range by ${miss} or more, or remove a link.`;
  const [last, other] = linked.flatMap(({ link }) => link ?? []).sort((a, b) => b.start - a.start);
  flaws.add(
    last,
    'contradictory-links',
    message,
    other && { start: other.start, end: other.end, message: 'This link is in the cycle too.' },
  );
}
