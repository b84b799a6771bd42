import type { Placement } from '../../scheduling/model/solution.js';
import { createTask, type Link, type Task, type Terms } from '../../scheduling/model/task.js';
import { writeName } from '../syntax/names.js';
import { type FileSyntax, type PropertyKey, property, type TaskSyntax } from '../syntax/syntax.js';
import { contradictedTasks } from './check-links.js';
import type { Earlier } from './earlier.js';
import type { Body, Entry, Model } from './model.js';
import type { Reach } from './reach.js';
import { readBodies } from './read-bodies.js';
import { readCourse } from './read-ended.js';
import { leaveOutFollowers, readLinks } from './read-links.js';
import { checkTurns, readMembers, readStarts } from './read-placement.js';
import { readWeights } from './read-weights.js';
import type { Reader } from './reader.js';

/** Each task that has no flaw, and follows none that has. */
export function readTasks(
  file: FileSyntax,
  indices: ReadonlyMap<string, number>,
  now: number | undefined,
  reach: Reach,
  reader: Reader,
  earlier: Earlier,
): Pick<Model, 'entries' | 'templates' | 'tasks' | 'placements' | 'weightGrain'> {
  const { flaws, scale } = reader;
  const syntaxes = file.byKind.task;
  const { bodies, templates } = readBodies(syntaxes, file.byKind.template, file.guessed, reader, earlier);
  const weights = readWeights(syntaxes, flaws, earlier);
  const links = readLinks(syntaxes, indices, file.unreadTasks, reader, earlier);
  const placements: (Placement | undefined)[] = syntaxes.map(() => undefined);
  const tasks: (Task | undefined)[] = syntaxes.map(() => undefined);
  for (let index = 0; index < syntaxes.length; index++) {
    const syntax = syntaxes[index];
    const known = earlier.entryOf(index, bodies[index]?.chain);
    const read = known
      ? withTerms(known.task, earlier.placementOf(known), weights.at(index), links[index])
      : readTask(syntax, bodies[index], weights.at(index), links[index], now, reader);
    if (read === undefined || file.guessed.has(syntax)) continue;
    if (!reach.extend(read.task, read.placement)) {
      flaws.add(syntax.name, 'limit', scale.tooLarge(`With ${writeName(syntax.name.text)}, the schedule`).message);
      break;
    }
    tasks[index] = read.task;
    placements[index] = read.placement;
  }
  for (const index of contradictedTasks(syntaxes, tasks, reader)) tasks[index] = undefined;
  leaveOutFollowers(syntaxes, tasks, reader);

  let kept = 0;
  const ids = tasks.map((task) => (task === undefined ? -1 : kept++));
  const renumbered = (task: Task): Task =>
    kept === tasks.length || task.links.length === 0
      ? task
      : createTask(task, { ...task, links: task.links.map((link) => ({ ...link, after: ids[link.after] })) });
  const entries: Entry[] = [];
  tasks.forEach((task, index) => {
    const syntax = syntaxes[index];
    const body = bodies[index];
    if (task === undefined || body === undefined) return;
    const name = earlier.entryAt(index)?.name ?? syntax.name.text;
    entries.push({ id: ids[index], name, syntax, body, task: renumbered(task) });
  });
  return {
    entries,
    templates,
    tasks: entries.map(({ task }) => task),
    placements: placements.filter((_, index) => ids[index] >= 0),
    weightGrain: weights.grain,
  };
}

interface ReadTask {
  readonly task: Task;
  readonly placement: Placement | undefined;
}

/** An unchanged task, with what the rest of the file has a say in: the grain of its weight, and its links' ids. */
function withTerms(
  task: Task,
  placement: Placement | undefined,
  weight: number | undefined,
  links: readonly Link[] | undefined,
): ReadTask | undefined {
  if (weight === undefined || links === undefined) return undefined;
  const isSame = weight === task.weight && links.every(({ after }, place) => after === task.links[place].after);
  return { task: isSame ? task : createTask(task, { ...task, weight, links }), placement };
}

function readTask(
  syntax: TaskSyntax,
  body: Body | undefined,
  weight: number | undefined,
  links: readonly Link[] | undefined,
  now: number | undefined,
  reader: Reader,
): ReadTask | undefined {
  const before = reader.flaws.all.length;
  const { at, release, due, deadline, blocked } = readProperties(syntax, reader);
  if (body === undefined) return undefined;
  const course = readCourse(syntax, body.chain, readStarts(syntax, at, body.chain, reader), now, reader);
  if (course !== undefined && now !== undefined) checkTurns(syntax, course, blocked === true, now, reader);
  const members = readMembers(syntax, body.chain, reader);
  if (reader.flaws.all.length > before || weight === undefined || links === undefined) return undefined;
  const requiredMembers = course === undefined ? members : undefined;
  const terms = { release, due, deadline, weight, blocked, links, requiredMembers, ended: course?.ended };
  const task = createTask(course?.chain ?? body.chain, terms);
  return { task, placement: course && { starts: course.starts, members: members ?? body.chain.choices } };
}

function readProperties(syntax: TaskSyntax, reader: Reader): Partial<Terms & { at: number }> {
  const { flaws } = reader;
  flaws.duplicateProperties(syntax.name, syntax.properties);
  const timeOf = (key: PropertyKey): number | undefined => {
    const value = property(syntax, key)?.value;
    return value && reader.time(value);
  };
  const blocked = property(syntax, 'blocked');
  const terms = {
    at: timeOf('at'),
    release: timeOf('release'),
    due: timeOf('due'),
    deadline: timeOf('deadline'),
    blocked: blocked !== undefined,
  };
  if (blocked !== undefined && property(syntax, 'at') === undefined) {
    const message = `${writeName(syntax.name.text)} is blocked but has no start. Give it an 'at', or remove 'blocked'.`;
    flaws.add(blocked, 'blocked-without-start', message);
  }
  return terms;
}
