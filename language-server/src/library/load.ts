import { partOutOfTurn } from '../scheduling/model/ended.js';
import type { Placement } from '../scheduling/model/solution.js';
import type { TaskId } from '../scheduling/model/task.js';
import { checkAllLinks } from './check-links.js';
import { firstFault } from './faults.js';
import { placeAsRecorded } from './history.js';
import type { PlacedTask } from './input.js';
import { InputError, list, whole } from './input-error.js';
import type { NamedSchedule } from './named-schedule.js';

/** Puts admitted tasks where their inputs say, and throws at the first rule that this breaks. */
export function load(named: NamedSchedule, ids: readonly TaskId[], inputs: readonly PlacedTask[]): void {
  for (const [index, id] of ids.entries()) {
    place(named, id, inputs[index]);
    const fault = firstFault(named, id, 'all');
    if (fault !== undefined) throw new InputError(fault);
  }
}

/** The same, whatever rule of a schedule it breaks. */
export function loadAsGiven(named: NamedSchedule, ids: readonly TaskId[], inputs: readonly PlacedTask[]): void {
  for (const [index, id] of ids.entries()) {
    place(named, id, inputs[index]);
    checkTurns(named, id);
  }
  named.findViolations();
  // Links that all hold cannot contradict each other.
  if (named.schedule.violating.size > 0) checkAllLinks(named, ids);
}

function place(named: NamedSchedule, id: TaskId, input: PlacedTask): void {
  const { name } = input;
  const { requiredMembers: members, choices, parts } = named.schedule.tasks[id];
  if (members.length < choices.length) {
    const choice = named.table.nameOf(choices[members.length]);
    throw new InputError(`${name} is placed, so its \`with\` must say which member of ${choice} it takes.`);
  }
  placeAsRecorded(named, id, { starts: readStarts(input, parts.length), members }, readEnds(named, id, input));
}

function checkTurns(named: NamedSchedule, id: TaskId): void {
  const { tasks, placements, now } = named.schedule;
  const [task, { starts }] = [tasks[id], placements[id] as Placement];
  const part = partOutOfTurn({ chain: task, ended: task.ended, starts }, task.blocked, now);
  if (part >= 0)
    throw new InputError(
      `Part ${part + 1} of ${named.nameOf(id)} cannot start at ${starts[part]}, before part ${part} has ended.`,
    );
}

/** Those that are given, of the first so many parts. */
function readStarts({ name, at, parts }: PlacedTask, count: number): number[] {
  whole(at, `The start of ${name}`);
  const given = list(parts, `The parts of ${name}`);
  if (given.length > count)
    throw new InputError(`${name} is given ${given.length} parts, but its waits cut it into ${count}.`);
  if (given.length === 0) return [at];
  if (given[0] !== at) throw new InputError(`The parts of ${name} must begin with its start, ${at}, not ${given[0]}.`);
  return Array.from(given, (start, part) => whole(start, `The start of part ${part + 1} of ${name}`));
}

/** By index among the runs. */
function readEnds({ schedule }: NamedSchedule, id: TaskId, { name, ended }: PlacedTask): Map<number, number> {
  const ends = new Map<number, number>();
  for (const each of list(ended, `The \`ended\` of ${name}`)) {
    const run = whole(each?.run, `A run in the \`ended\` of ${name}`, 1, schedule.tasks[id].runs.length);
    const at = whole(each.at, `The end of run ${run} of ${name}`);
    if (ends.has(run - 1)) throw new InputError(`Run ${run} of ${name} has ended twice.`);
    if (at > schedule.now)
      throw new InputError(`Run ${run} of ${name} cannot have ended at ${at}, since now is ${schedule.now}.`);
    ends.set(run - 1, at);
  }
  return ends;
}
