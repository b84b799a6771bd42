// What `import … from 'polytask/text'` gives: the way from a `.poly` file to a `Scheduler`. This one loads the parser.
import { Analysis } from '../language/analysis.js';
import type { Model } from '../language/model/model.js';
import type { StepSyntax } from '../language/syntax/syntax.js';
import { plannedChain } from '../scheduling/model/ended.js';
import { DEFAULT_RESOURCE, type Demand, resourceAt } from '../scheduling/model/resource.js';
import { type Step as ChainStep, stretches } from '../scheduling/model/step.js';
import type { TaskId } from '../scheduling/model/task.js';
import type { Schedule } from '../scheduling/occupancy/schedule.js';
import type { Demands, PlacedTask, ResourceInput, SchedulerOptions, Step, TaskInput } from './input.js';
import { writeEnded, writeLink } from './results.js';

/** A file's contents in whole ticks. It serves as the options of a `Scheduler`. */
export interface ScheduleFile extends SchedulerOptions {
  /** What one tick is in the file's unit: 0.1 if its finest time is 2.5. */
  readonly tick: number;
  /** These load by themselves: a link from a pending task to a placed one is a `before` of the pending one. */
  readonly placed: PlacedTask[];
  readonly pending: TaskInput[];
  /** The pending tasks again, as `insertGroup` takes them: those that links tie together, or one alone. */
  readonly groups: TaskInput[][];
}

/** @throws SyntaxError, with the line and column, at the first mistake in the text. */
export function readSchedule(text: string): ScheduleFile {
  const analysis = new Analysis(text);
  const { model, schedule } = analysis;
  const { now, scale, flaws, resourceNames, calendar, closures } = model;
  if (flaws.length > 0) {
    const { line, character } = analysis.range(flaws[0]).start;
    throw new SyntaxError(`${line + 1}:${character + 1}: ${flaws[0].message}`);
  }
  const inputs = model.entries.map(({ id }) => writeTask(model, schedule, id));
  return {
    now,
    calendar: { resources: resourceNames, definitions: writeResources(model), periods: calendar, closures },
    tick: Number(scale.tick.numerator) / Number(scale.tick.denominator),
    placed: inputs.flatMap((input, id) => {
      const starts = model.placements[id]?.starts;
      if (starts === undefined) return [];
      return {
        ...input,
        at: starts[0],
        ...(starts.length > 1 && { parts: starts }),
        ...writeEnded(model.tasks[id], starts),
      };
    }),
    pending: analysis.pending().map((id) => inputs[id]),
    groups: groupsOf(schedule, analysis.pending()).map((group) => group.map((id) => inputs[id])),
  };
}

function groupsOf(schedule: Schedule, pending: readonly TaskId[]): TaskId[][] {
  const grouped = new Set<TaskId>();
  return pending.flatMap((id) => {
    if (grouped.has(id)) return [];
    const group = schedule.groupOf(id);
    for (const each of group) grouped.add(each);
    return [group];
  });
}

function writeResources({ resources, resourceNames }: Model): ResourceInput[] {
  return resourceNames.slice(1).map((name, index) => {
    const { capacity, cleanup, members } = resourceAt(resources, index + 1);
    return members ? { name, members: members.map((member) => resourceNames[member]) } : { name, capacity, cleanup };
  });
}

function writeTask({ entries, resourceNames }: Model, schedule: Schedule, id: TaskId): TaskInput {
  const { name, task, body } = entries[id];
  const bounds = (['release', 'due', 'deadline'] as const).filter((key) => Number.isFinite(task[key]));
  const members = schedule.placements[id]?.members ?? task.requiredMembers;
  const isBefore = (from: TaskId, to: TaskId): boolean => !schedule.isPlaced(from) && schedule.isPlaced(to);
  const after = task.links.filter((link) => !isBefore(link.after, id));
  const before = schedule.lagsOf(id).filter(({ from, to }) => from === id && isBefore(from, to));
  return {
    name,
    steps: writeSteps(plannedChain(task, schedule.resources).steps, body.stepSyntax, resourceNames),
    weight: task.weight,
    blocked: task.blocked,
    ...Object.fromEntries(bounds.map((key) => [key, task[key]])),
    ...(members.length > 0 && { with: members.map((member) => resourceNames[member]) }),
    ...(after.length > 0 && { after: after.map((link) => writeLink(entries[link.after].name, link)) }),
    ...(before.length > 0 && { before: before.map((lag) => writeLink(entries[lag.to].name, lag)) }),
  };
}

/** Exact waits in a row that hold nothing become one, and a wait of no length is left out. */
function writeSteps(steps: readonly ChainStep[], syntax: readonly StepSyntax[], names: readonly string[]): Step[] {
  const written: Step[] = [];
  let gap = 0;
  for (const [index, step] of steps.entries()) {
    const { kind, min, max, demands } = step;
    if (max === 0 || (kind === 'idle' && !stretches(step) && demands.length === 0)) {
      gap += min;
      continue;
    }
    if (gap > 0) written.push({ idle: gap });
    gap = 0;
    const { label } = syntax[index];
    const length =
      kind === 'run' ? { run: min, ...(label && { label }) } : { idle: min, ...(stretches(step) && { max }) };
    written.push({ ...length, ...writeDemands(demands, names) });
  }
  return written;
}

function writeDemands(demands: readonly Demand[], names: readonly string[]): Demands {
  const [first, ...and] = demands
    .filter(({ resource }) => resource !== DEFAULT_RESOURCE)
    .map(({ resource, amount }) => ({ on: names[resource], ...(amount > 1 && { units: amount }) }));
  return { ...first, ...(and.length > 0 && { and }) };
}
