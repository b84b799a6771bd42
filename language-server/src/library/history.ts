// What really happened, which goes on record whatever rule it breaks.
import { type Course, courseOf, plannedChain, recordedEnds } from '../scheduling/model/ended.js';
import type { Placement } from '../scheduling/model/solution.js';
import { createTask, type TaskId } from '../scheduling/model/task.js';
import { InputError, whole } from './input-error.js';
import type { NamedSchedule } from './named-schedule.js';

/** By index among the runs. */
type Ends = ReadonlyMap<number, number>;

export function recordEnd(named: NamedSchedule, name: string, number: number, at: number): void {
  const { id, run, placement, ends } = findRun(named, name, number);
  ends.set(run, whole(at, `The end of run ${number} of ${name}`));
  record(named, id, run, placement, ends, at);
}

export function recordStart(named: NamedSchedule, name: string, number: number, at: number): void {
  const { id, run, placement, ends } = findRun(named, name, number);
  const { runs, parts } = named.schedule.tasks[id];
  const { part, offset } = runs[run];
  if (runs[run - 1]?.part === part)
    throw new InputError(`Run ${number} of ${name} is tied to the run before it. Record the end of that one instead.`);
  const start = whole(at, `The start of run ${number} of ${name}`) - offset;
  const soonest = part === 0 ? -Infinity : placement.starts[part - 1] + parts[part - 1].length;
  if (start < soonest)
    throw new InputError(
      `Run ${number} of ${name} cannot have started before ${soonest + offset}, given the run before it.`,
    );
  record(named, id, run, { ...placement, starts: placement.starts.with(part, start) }, ends, at);
}

/** Where starts are missing, the waits are at their shortest. */
export function placeAsRecorded(named: NamedSchedule, id: TaskId, given: Placement, ends: Ends): void {
  const { chain, ended, starts } = readCourse(named, id, given.starts, ends);
  const task = named.schedule.tasks[id];
  if (ended.length > 0) named.amend(id, createTask(chain, { ...task, ended }));
  named.place(id, { starts, members: given.members });
}

/** `tasks()` gives tasks that have a history, and only `load` takes one. */
export function checkNewTasks(named: NamedSchedule, ids: readonly TaskId[]): void {
  for (const id of ids) {
    if ((named.inputs[id] as { ended?: readonly unknown[] }).ended?.length)
      throw new InputError(
        `${named.nameOf(id)} is new, so none of its runs can have ended. Load it, or remove \`ended\`.`,
      );
  }
}

function findRun(named: NamedSchedule, name: string, number: number) {
  const id = named.idOf(name);
  const [task, placement] = [named.schedule.tasks[id], named.schedule.placements[id] as Placement];
  const run = whole(number, `The run of ${name}`, 1, task.runs.length) - 1;
  return { id, run, placement, ends: recordedEnds(task, placement.starts) };
}

/** A later part that was due while the one before it went on has not started, though `now` may have passed it. */
function record(named: NamedSchedule, id: TaskId, run: number, given: Placement, ends: Ends, at: number): void {
  const { schedule } = named;
  const { runs, parts } = schedule.tasks[id];
  const now = Math.max(schedule.now, at);
  const starts = [...given.starts];
  for (let part = runs[run].part + 1; part < parts.length && starts[part] < now; part++) {
    if ([...ends.keys()].some((ended) => runs[ended].part >= part)) break;
    const end = starts[part - 1] + readCourse(named, id, starts, ends).chain.parts[part - 1].length;
    if (starts[part] >= end) break;
    starts[part] = end + (parts[part].wait?.min ?? 0);
  }
  placeAsRecorded(named, id, { ...given, starts }, ends);
  schedule.now = now;
  named.findViolations();
}

function readCourse(named: NamedSchedule, id: TaskId, starts: readonly number[], ends: Ends): Course {
  const { tasks, resources } = named.schedule;
  const course = courseOf(plannedChain(tasks[id], resources), resources, starts, ends);
  const name = named.nameOf(id);
  if (!('chain' in course))
    throw new InputError(
      `Run ${course.run + 1} of ${name} starts at ${course.start}, so it must have ended later than that.`,
    );
  whole(course.starts.at(-1), `The start of part ${course.starts.length} of ${name}`);
  return course;
}
