import { type Contradiction, contradictions } from '../../scheduling/explain/link-cycles.js';
import type { Task } from '../../scheduling/model/task.js';
import { list } from '../messages/phrases.js';
import { writeName } from '../syntax/names.js';
import type { TaskSyntax } from '../syntax/syntax.js';
import type { Reader } from './reader.js';

/** Names in a cycle that a message spells out. */
const MOST_NAMED = 20;

/** Reports one cycle in each group of linked tasks whose links contradict each other, and gives those groups' tasks. */
export function contradictedTasks(
  syntaxes: readonly TaskSyntax[],
  tasks: readonly (Task | undefined)[],
  reader: Reader,
): number[] {
  if (!tasks.some((task) => task?.links.length)) return [];
  const read = [...tasks.keys()].filter((index) => tasks[index] !== undefined);
  return contradictions(tasks, read).flatMap((contradiction) => {
    report(contradiction, syntaxes, reader);
    return contradiction.group;
  });
}

function report(
  { cycle, round, shortfall }: Contradiction,
  syntaxes: readonly TaskSyntax[],
  { flaws, scale }: Reader,
): void {
  const nameOf = (task: number): string => writeName(syntaxes[task].name.text);
  const names = round.slice(0, MOST_NAMED).map(nameOf);
  if (round.length > MOST_NAMED) names.push(`${(round.length - MOST_NAMED).toLocaleString('en-US')} more`);
  const facts = cycle.map(({ task, link, side, value }) => {
    const bound = `at ${side === 'min' ? 'least' : 'most'} ${scale.duration(value)}`;
    if (link === undefined) return `${nameOf(task)} lasts ${bound}`;
    return `${nameOf(task)} starts ${bound} after ${writeName(syntaxes[task].links[link].task.text)} ends`;
  });
  const what = round.length === 1 ? 'This link cannot hold' : 'These links contradict each other';
  const message = `${what}, in the cycle ${[...names, names[0]].join(' → ')}: ${list(facts)}. Widen a range by ${scale.duration(shortfall)} or more, or remove a link.`;
  const links = cycle.flatMap(({ task, link }) => (link === undefined ? [] : syntaxes[task].links[link]));
  const [last, other] = links.sort((a, b) => b.start - a.start);
  flaws.add(
    last,
    'contradictory-links',
    message,
    other && { start: other.start, end: other.end, message: 'This link is in the cycle too.' },
  );
}
