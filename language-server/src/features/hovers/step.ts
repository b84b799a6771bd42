import type { Analysis } from '../../language/analysis.js';
import {
  describeInterval,
  describeRange,
  describeStep,
  listNames,
  nameOf,
  resourceName,
} from '../../language/messages/describe.js';
import { count, list } from '../../language/messages/phrases.js';
import type { Entry, Model } from '../../language/model/model.js';
import { DEFAULT_RESOURCE, type Demand, type ResourceId } from '../../scheduling/model/resource.js';
import type { TimedStep } from '../../scheduling/model/solution.js';
import { type Step, stretches } from '../../scheduling/model/step.js';
import type { TaskId } from '../../scheduling/model/task.js';
import type { Slot } from '../../scheduling/occupancy/lane.js';
import { releaseOf } from '../holding.js';
import { type Card, card, type Fact } from '../markdown.js';
import { endedFacts, endedSuffix } from './ended.js';
import { describeRoom, describeSlack } from './give.js';
import { peakOf } from './resource.js';

/** `times` holds each time that the step comes. */
export function stepCard(analysis: Analysis, entry: Entry, times: readonly TimedStep[]): Card {
  const [timed] = times;
  const { step, index, start, end } = timed;
  const { model, schedule } = analysis;
  const { scale } = model;
  const { id } = entry;
  const isPlain = step.kind === 'idle' && !stretches(step) && !entry.body.stepSyntax[index].label;
  const name = isPlain ? `idle period of ${nameOf(model, id)}` : describeStep(model, id, index);
  const heading = name + describeDemands(model, entry, step);
  if (!schedule.isPlaced(id)) {
    const length = stretches(step) ? describeRange(model, step) : `${scale.duration(step.min)} long`;
    return card(heading, `${describeOffset(model, timed)}, ${length}`, []);
  }
  const facts = stretches(step) ? waitFacts(analysis, id, timed) : [];
  if (times.length > 1)
    facts.push(['Repeats', `${count(times.length, 'time')}, the last at ${scale.time(times[times.length - 1].start)}`]);
  facts.push(
    ...endedFacts(
      model,
      entry,
      times.slice(1).map((each) => each.index),
    ),
    ...holdingFacts(analysis, entry, timed),
  );
  if (step.kind === 'idle') {
    const guests = runningIn(analysis, id, start, end);
    facts.push(['Runs in it', guests.length === 0 ? 'nothing' : listNames(model, guests)]);
  }
  return card(
    heading,
    `${describeInterval(model, start, end)}, ${scale.duration(end - start)} long${endedSuffix(model, entry, index)}`,
    facts,
  );
}

/** Where a step of a pending task comes. */
export function describeOffset({ scale }: Model, { part, start }: TimedStep): string {
  return `${part > 0 ? 'at least ' : ''}${scale.duration(start)} after the start`;
}

/** ` on me and 2 of washer`, with the members that the task has taken. Nothing for the default resource. */
export function describeDemands(model: Model, entry: Entry, step: Step): string {
  const names = demandsOf(model, entry, step)
    .filter(({ resource }) => resource !== DEFAULT_RESOURCE)
    .map(({ resource, amount }) => (amount === 1 ? '' : `${amount} of `) + resourceName(model, resource));
  return names.length === 0 ? '' : ` on ${list(names)}`;
}

function demandsOf({ placements }: Model, { id, task }: Entry, { demands }: Step): Demand[] {
  const members = placements[id]?.members ?? task.requiredMembers;
  return demands.map(({ resource, amount }) => ({
    resource: members[task.choices.indexOf(resource)] ?? resource,
    amount,
  }));
}

function waitFacts(analysis: Analysis, id: TaskId, { step, part, start, end }: TimedStep): Fact[] {
  const { model, schedule } = analysis;
  const next = part + 1;
  const range: Fact = ['Range', describeRange(model, step)];
  if (schedule.isFixed(id, next))
    return [
      range,
      ['Can still give', `nothing, since ${model.tasks[id].blocked ? 'the task is blocked' : 'it is over'}`],
    ];
  return [
    range,
    ['Can still give', describeRoom(model, step, end - start)],
    ['Maximum postponement of its end', describeSlack(model, analysis.slack(), id, next)],
  ];
}

/** Who shares each pool that the step holds, and the cleanups that follow it. */
function holdingFacts({ model, schedule }: Analysis, entry: Entry, { step, index, start, end }: TimedStep): Fact[] {
  if (start >= end) return [];
  const resources = new Set(demandsOf(model, entry, step).map(({ resource }) => resource));
  const poolFact = (resource: ResourceId): Fact => {
    const slots = schedule.slotsIn(resource, start, end);
    const others = [...new Set(slots.map(({ task }) => task))].filter((task) => task !== entry.id);
    const peak = peakOf(slots, { start, end })?.amount ?? 0;
    const load = `up to ${peak} of ${schedule.resource(resource).capacity} taken`;
    const who = others.length === 0 ? 'nobody' : listNames(model, others);
    return [`Also in ${resourceName(model, resource)}`, `${who} (${load})`];
  };
  const cleaned = schedule.slots[entry.id].filter(
    (slot) => slot.use.lastStep === index && releaseOf(model, slot) < slot.end,
  );
  const cleanups = new Map(cleaned.map(({ resource, end }) => [resource, end]));
  return [
    ...[...resources].filter((resource) => schedule.isPool(resource)).map(poolFact),
    ...Array.from(
      cleanups,
      ([resource, until]): Fact => [`Cleanup of ${resourceName(model, resource)}`, `until ${model.scale.time(until)}`],
    ),
  ];
}

/** The other tasks that have a run in an interval. A held wait or a cleanup is none. */
function runningIn({ model, schedule }: Analysis, id: TaskId, start: number, end: number): TaskId[] {
  if (start >= end) return [];
  const runsThen = ({ task, use }: Slot): boolean => {
    const starts = model.placements[task]?.starts ?? [];
    return (
      use.isRun ||
      model.tasks[task].runs.some(
        (run) => starts[run.part] + run.offset < end && starts[run.part] + run.endOffset > start,
      )
    );
  };
  const slots = schedule.lanes.flatMap((_, resource) => schedule.slotsIn(resource, start, end));
  const guests = slots.filter((slot) => slot.task !== id && runsThen(slot));
  return [...new Set(guests.sort(schedule.compareSlots).map((slot) => slot.task))];
}
