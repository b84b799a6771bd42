import { range, sum } from 'd3-array';
import { closingEdits } from '../../language/edits/day-edits.js';
import { describeInterval, describeStep, resourceName } from '../../language/messages/describe.js';
import { count, excerpt, list } from '../../language/messages/phrases.js';
import type { Model } from '../../language/model/model.js';
import { writeName } from '../../language/syntax/names.js';
import { ValueError } from '../../language/value-error.js';
import { ALL_RESOURCES, type ClosedPeriod } from '../../scheduling/model/closures.js';
import { DEFAULT_RESOURCE, type ResourceId } from '../../scheduling/model/resource.js';
import type { Interval } from '../../scheduling/model/time.js';
import type { Slot } from '../../scheduling/occupancy/lane.js';
import { closedLoads } from '../../scheduling/occupancy/profile.js';
import type { Schedule } from '../../scheduling/occupancy/schedule.js';
import { type Choice, Refusal } from '../ask.js';
import { type Day, nextEnds, presentOf, readTyped, typingHint } from './present.js';
import { reach } from './set-now.js';
import { type StartedRun, startedRuns } from './started-runs.js';
import { endRun } from './step-ended.js';

const USUAL_LENGTHS = ['15 min', '30 min', '1 h', '2 h', '4 h'];
const MOST_UNITS_LISTED = 8;

/** Closes a resource from the present until a time, and brings `now` up to the present. Returns what to tell the user. */
export async function resourceDown(day: Day, named?: string | null): Promise<string> {
  const { draft } = day;
  const present = presentOf(draft.analysis, day.wall).text;
  const resource = await askResource(day, named ?? undefined);
  const { capacity } = draft.analysis.schedule.resource(resource);
  const units = capacity === 1 ? 1 : await askUnits(day, resource, capacity);
  const until = await askUntil(day, resource, present);
  reach(draft, present);
  const ended = await endRunsUnderWay(day, resource, units, present);

  const [start, end] = draft.measure(present, until);
  const { model, schedule } = draft.analysis;
  const periods = closuresFor(schedule, resource, units, { start, end });
  const name = resourceName(model, resource);
  if (periods.length === 0)
    throw new Refusal(`Nothing was changed: what is under way holds ${name} until after ${model.scale.time(end)}.`);
  draft.change(closingEdits(draft.analysis, periods));
  const times = periods.map(
    (each) =>
      `${each.units ? `${count(each.units, 'unit')} ` : ''}from ${describeInterval(model, each.start, each.end)}`,
  );
  return [...ended, `Closed ${name}${periods[0].units ? ':' : ''} ${list(times)}.`].join(' ');
}

async function askResource({ draft, ask }: Day, named: string | undefined): Promise<ResourceId> {
  const { model, schedule } = draft.analysis;
  const { resourceNames } = model;
  const id = named === undefined ? undefined : resourceNames.indexOf(named);
  if (id === -1) throw new Refusal(`No resource is named ${writeName(named ?? '')}.`);
  const ids =
    id === undefined
      ? range(1, resourceNames.length).filter((each) => schedule.resource(each).members === undefined)
      : (schedule.resource(id).members ?? [id]);
  if (ids.length <= 1) return ids[0] ?? DEFAULT_RESOURCE;
  return ask({
    title: 'Which resource is down?',
    choices: ids.map((value) => ({ label: resourceNames[value], value })),
  });
}

function askUnits({ draft, ask }: Day, resource: ResourceId, capacity: number): Promise<number> {
  const some = range(1, Math.min(capacity, MOST_UNITS_LISTED + 1)).map((value) => ({ label: `${value}`, value }));
  const read = (text: string): number => {
    const units = /^\s*\d+\s*$/.test(text) ? Number(text) : 0;
    if (units >= 1 && units <= capacity) return units;
    throw new ValueError(`${excerpt(text)} is not a whole number from 1 to ${capacity}.`);
  };
  return ask({
    title: `How many units of ${resourceName(draft.analysis.model, resource)} are down?`,
    choices: [...some, { label: `All ${capacity}`, value: capacity }],
    typed: { hint: 'Type a number', read },
  });
}

async function askUntil({ draft, ask }: Day, resource: ResourceId, present: string): Promise<string> {
  const [start] = draft.measure(present);
  const { model } = draft.analysis;
  const read = (text: string): string => {
    const until = readTyped(draft, present, text);
    const [from, to] = draft.measure(present, until);
    if (to > from) return until;
    const advice = model.scale.clock ? ' For another day, put its date first.' : '';
    throw new ValueError(`${excerpt(text)} is not after ${model.scale.time(start)}.${advice}`);
  };
  const choices: Choice<string>[] =
    model.scale.unit === undefined
      ? nextEnds(draft.analysis, start)
      : USUAL_LENGTHS.map((length) => ({ label: `For ${length}`, value: `+${length}` }));
  const title = `Until when is ${resourceName(model, resource)} down? It is ${model.scale.time(start)}.`;
  const until = await ask({ title, choices, typed: { hint: typingHint(model), read } });
  return until.startsWith('+') ? read(until) : until;
}

/** Asks about the runs under way, for as long as they hold units that are down. Returns a sentence for each that ends. */
async function endRunsUnderWay(day: Day, resource: ResourceId, units: number, present: string): Promise<string[]> {
  const { draft, ask } = day;
  const told: string[] = [];
  for (;;) {
    const [time] = draft.measure(present);
    const { model, schedule } = draft.analysis;
    const { cleanup } = schedule.resource(resource);
    const holders = holdersAt(schedule, resource, time).filter(({ end }) => end - cleanup > time);
    const runs = holders.flatMap((slot) => runUnderWay(model, slot, time));
    if (runs.length === 0 || spareUnits(schedule, resource, time, holders) >= units) return told;
    const names = runs.map(({ id, step }) => describeStep(model, id, step));
    const isOne = runs.length === 1;
    const finish = { label: isOne ? `It finishes, at ${model.scale.time(runs[0].end)}` : 'They finish', value: -1 };
    const ending = await ask({
      title: `${list(names)} ${isOne ? 'is' : 'are'} under way on ${resourceName(model, resource)}.`,
      choices: [finish, ...names.map((name, value) => ({ label: `${isOne ? 'It' : name} ends now`, value }))],
    });
    if (ending < 0) return told;
    endRun(draft, runs[ending], present);
    told.push(`${names[ending]} ended at ${model.scale.time(time)}.`);
  }
}

function runUnderWay(model: Model, { task, use }: Slot, time: number): StartedRun[] {
  return startedRuns(model, task, time).filter(
    ({ step, end }) => use.step <= step && step <= use.lastStep && end > time,
  );
}

/** What has taken units before a time and still has them, cleanup included. */
function holdersAt(schedule: Schedule, resource: ResourceId, time: number): Slot[] {
  return schedule.slotsIn(resource, time, time + 1).filter(({ start }) => start < time);
}

function spareUnits(schedule: Schedule, resource: ResourceId, time: number, holders: readonly Slot[]): number {
  const taken = [...holders, ...closedLoads(schedule, resource, time, time + 1)];
  return Math.max(0, schedule.resource(resource).capacity - sum(taken, ({ amount }) => amount));
}

/** Each unit closes as soon as it is free. A closure that met what has started would leave nothing to repair with. */
function closuresFor(
  schedule: Schedule,
  resource: ResourceId,
  units: number,
  { start, end }: Interval,
): ClosedPeriod[] {
  const holders = holdersAt(schedule, resource, start).sort((a, b) => a.end - b.end);
  const freed = [
    { end: start, amount: holders.length === 0 ? units : spareUnits(schedule, resource, start, holders) },
    ...holders,
  ];
  const byStart = new Map<number, number>();
  let left = units;
  for (const { end: from, amount } of freed) {
    const closing = Math.min(left, amount);
    if (closing > 0 && from < end) byStart.set(from, (byStart.get(from) ?? 0) + closing);
    left -= closing;
  }
  return Array.from(byStart, ([from, closing]) => ({
    start: from,
    end,
    // The default resource has no name. It is down only in a file that has no other.
    resource: resource === DEFAULT_RESOURCE ? ALL_RESOURCES : resource,
    units: closing === schedule.resource(resource).capacity ? undefined : closing,
  }));
}
