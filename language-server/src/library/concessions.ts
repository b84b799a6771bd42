// Concessions between the core's ids and the user's names.
import { LIMITS } from '../language/model/limits.js';
import { type Concession as CoreConcession, conceded } from '../scheduling/explain/concede.js';
import { lagsInto } from '../scheduling/model/lag.js';
import { stretches } from '../scheduling/model/step.js';
import type { Task, TaskId } from '../scheduling/model/task.js';
import { Schedule } from '../scheduling/occupancy/schedule.js';
import type { Concession } from './concession-types.js';
import type { TaskInput } from './input.js';
import { InputError, list, nameIn, whole } from './input-error.js';
import type { NamedSchedule } from './named-schedule.js';
import { readMembers } from './read-task.js';

export function writeConcession(named: NamedSchedule, concession: CoreConcession): Concession {
  const { table, schedule } = named;
  switch (concession.kind) {
    case 'longest':
    case 'shortest': {
      const { kind, lag, place, by } = concession;
      const common = { task: named.nameOf(lag.to), bound: kind === 'longest' ? 'max' : 'min', by } as const;
      return lag.kind === 'link'
        ? { kind: 'link', ...common, index: place as number, after: named.nameOf(lag.from) }
        : { kind: 'wait', ...common, index: stretchingSteps(schedule.tasks[lag.to])[lag.toPart - 1] };
    }
    case 'capacity':
      return { ...concession, resource: table.nameOf(concession.resource) };
    case 'members':
      return {
        kind: 'with',
        task: named.nameOf(concession.task),
        with: concession.members.map((id) => table.nameOf(id)),
      };
    default:
      return { ...concession, task: named.nameOf(concession.task) };
  }
}

export function readConcessions(named: NamedSchedule, inputs: readonly Concession[] | undefined): CoreConcession[] {
  const rules = new Set<string>();
  return Array.from(list(inputs, 'The concessions'), (input) => {
    const concession = readConcession(named, input);
    // Each is checked against the schedule as it stands, so two of one rule could together go too far.
    const rule = JSON.stringify([
      input.kind,
      subjectOf(concession),
      'lag' in concession && [concession.kind, concession.lag.toPart, concession.place],
    ]);
    if (rules.has(rule)) throw new InputError(`The same ${input.kind} is conceded twice. Give it once.`);
    rules.add(rule);
    return concession;
  });
}

/** For a search, which leaves the live schedule as it is. */
export function afterConcessions({ schedule }: NamedSchedule, concessions: readonly CoreConcession[]): Schedule {
  return concessions.length === 0 ? schedule : new Schedule(conceded(schedule, concessions));
}

/** A task that is dropped is left pending. */
export function makeConcessions(named: NamedSchedule, concessions: readonly CoreConcession[]): void {
  if (concessions.length === 0) return;
  const { tasks, placements, resources } = conceded(named.schedule, concessions);
  for (const each of concessions) {
    const id = subjectOf(each);
    if (each.kind === 'capacity') {
      named.setCapacity(id, resources[id].capacity);
      continue;
    }
    const placement = placements[id];
    named.inputs[id] = amendedInput(named.inputs[id] as TaskInput, tasks[id], each);
    named.amend(id, tasks[id]);
    if (placement !== undefined) named.place(id, placement);
  }
}

/** A task, or for a capacity a resource. */
function subjectOf(concession: CoreConcession): number {
  return 'lag' in concession ? concession.lag.to : 'task' in concession ? concession.task : concession.resource;
}

/** `tasks()` reads links and members off the schedule, and all the rest off the input. */
function amendedInput(input: TaskInput, task: Task, concession: CoreConcession): TaskInput {
  if (concession.kind === 'deadline' || concession.kind === 'release')
    return { ...input, [concession.kind]: task[concession.kind] };
  if (!('lag' in concession)) return input.blocked ? { ...input, blocked: task.blocked } : input;
  if (concession.lag.kind === 'link') return input;
  const index = stretchingSteps(task)[concession.lag.toPart - 1];
  const { min, max } = task.steps[index];
  return { ...input, steps: input.steps.with(index, { ...input.steps[index], idle: min, max }) };
}

function readConcession(named: NamedSchedule, input: Concession): CoreConcession {
  const { table, schedule } = named;
  const amount = (by: number, most?: number): number => whole(by, `The \`by\` of a conceded ${input.kind}`, 1, most);
  switch (input?.kind) {
    case 'deadline':
    case 'release': {
      const task = named.idOf(input.task);
      const time = schedule.tasks[task][input.kind];
      if (!Number.isFinite(time)) throw new InputError(`${input.task} has no ${input.kind} to concede.`);
      const by = amount(input.by);
      whole(input.kind === 'deadline' ? time + by : time - by, `The conceded ${input.kind} of ${input.task}`);
      return { kind: input.kind, task, by };
    }
    case 'wait':
    case 'link': {
      const { kind, bound } = input;
      if (bound !== 'min' && bound !== 'max')
        throw new InputError(`The bound of a conceded ${kind} must be min or max.`);
      const { lag, place } = findLag(named, named.idOf(input.task), input);
      const by = amount(input.by, kind === 'wait' && bound === 'min' ? lag.min : undefined);
      return { kind: bound === 'max' ? 'longest' : 'shortest', lag, place, by };
    }
    case 'capacity': {
      const resource = table.idOf(nameIn(input.resource, 'The resource of a concession'), 'a concession');
      if (table.resources[resource].members !== undefined)
        throw new InputError(`${input.resource} is a choice, so it has no capacity. Concede that of a member.`);
      return { kind: 'capacity', resource, by: amount(input.by, LIMITS.capacity - table.capacityOf(resource)) };
    }
    case 'with': {
      const task = named.idOf(input.task);
      const members = readMembers({ name: input.task, with: input.with }, schedule.tasks[task], table);
      if (members.length < (schedule.placements[task]?.members.length ?? 0))
        throw new InputError(`${input.task} is placed, so a conceded \`with\` must name a member for each choice.`);
      return { kind: 'members', task, members };
    }
    case 'unblock':
    case 'drop': {
      const task = named.idOf(input.task);
      if (!schedule.isPlaced(task))
        throw new InputError(`${input.task} is not placed, so there is nothing to ${input.kind}.`);
      return { kind: input.kind, task };
    }
    default:
      throw new InputError('A concession must be a deadline, release, wait, link, capacity, with, unblock or drop.');
  }
}

function findLag(
  named: NamedSchedule,
  id: TaskId,
  { kind, task, index, after }: Extract<Concession, { bound: string }>,
) {
  const { tasks } = named.schedule;
  whole(index, `The index of a conceded ${kind}`, 0);
  const lags = lagsInto(tasks, id).filter((each) => each.kind === kind);
  const lag = lags[kind === 'link' ? index : stretchingSteps(tasks[id]).indexOf(index)];
  // A link's index changes when a task before it is dropped, and `after` then tells.
  if (lag === undefined || (kind === 'link' && after !== undefined && named.nameOf(lag.from) !== after))
    throw new InputError(`${task} has no ${kind === 'link' ? 'such link' : 'wait that stretches'} at index ${index}.`);
  return { lag, place: kind === 'link' ? index : undefined };
}

function stretchingSteps({ steps }: Task): number[] {
  return [...steps.keys()].filter((index) => stretches(steps[index]));
}
