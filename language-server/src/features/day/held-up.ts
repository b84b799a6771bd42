// While a run overruns, `now` passes the start of what was to follow it. That then counts as started and cannot move,
// though it is most likely still waiting.
import { rangeOfPart, withPartAt } from '../../chart/tasks.js';
import type { Draft } from '../../language/edits/draft.js';
import { placementEdits } from '../../language/edits/placement-edits.js';
import { describeStep, resourceName } from '../../language/messages/describe.js';
import type { ResourceId } from '../../scheduling/model/resource.js';
import type { Placement } from '../../scheduling/model/solution.js';
import type { TaskId } from '../../scheduling/model/task.js';
import type { Interval } from '../../scheduling/model/time.js';
import { overloads } from '../../scheduling/occupancy/overlaps.js';
import type { Schedule } from '../../scheduling/occupancy/schedule.js';
import type { Day } from './present.js';
import type { StartedRun } from './started-runs.js';

type LateRun = Pick<StartedRun, 'id' | 'step'>;

interface HeldUp {
  readonly id: TaskId;
  readonly part: number;
  readonly step: number;
  readonly start: number;
  /** Absent for the late task's own next part, which cannot have started. */
  readonly resource?: ResourceId;
}

/** Moves each part that has not really started to the end of the overrun. Returns a sentence for each. */
export async function releaseHeldUp(day: Day, late: LateRun, planned: string, ended: string): Promise<string[]> {
  const { draft, ask } = day;
  const [start, end] = draft.measure(planned, ended);
  const { model, schedule } = draft.analysis;
  const told: string[] = [];
  for (const held of heldUpBy(schedule, late, { start, end })) {
    const [name, was] = [describeStep(model, held.id, held.step), model.scale.time(held.start)];
    const waited =
      held.resource === undefined ||
      (await ask({
        title: `${name} was to start at ${was}, but ${resourceName(model, held.resource)} was taken. Did it start then?`,
        choices: [
          { label: 'No, it had to wait', value: true },
          { label: 'Yes, it started as planned', value: false },
        ],
      }));
    if (waited) told.push(`${name} waited from ${was} to ${postpone(draft, held, ended)}.`);
  }
  return told;
}

/** By start, and one part for each task. */
function heldUpBy(schedule: Schedule, late: LateRun, overrun: Interval): HeldUp[] {
  const startingIn = (id: TaskId, part: number, resource?: ResourceId): HeldUp[] => {
    const { blocked, runs, ended } = schedule.tasks[id];
    const [run, start] = [runs.find((each) => each.part === part), schedule.placements[id]?.starts[part] ?? Infinity];
    if (run === undefined || blocked || start < overrun.start || start >= overrun.end) return [];
    return ended.some(({ step }) => step >= run.step) ? [] : [{ id, part, step: run.step, start, resource }];
  };
  const latePart = schedule.tasks[late.id].runs.find(({ step }) => step === late.step)?.part ?? 0;
  const taken = schedule.slots[late.id].filter(({ use }) => use.step <= late.step && late.step <= use.lastStep);
  const others = taken.flatMap(({ resource }) => {
    const full = [...overloads(schedule, resource)];
    return schedule
      .slotsIn(resource, overrun.start, overrun.end)
      .filter(({ task, start }) => task !== late.id && full.some((each) => each.start <= start && start < each.end))
      .flatMap(({ task, use }) => startingIn(task, use.part, resource));
  });
  const all = [...startingIn(late.id, latePart + 1), ...others].sort((a, b) => a.start - b.start);
  return all.filter(({ id }, place) => all.findIndex((first) => first.id === id) === place);
}

/** Returns the new start. */
function postpone(draft: Draft, { id, part }: HeldUp, until: string): string {
  const [time] = draft.measure(until);
  const { model } = draft.analysis;
  const [task, placement] = [model.tasks[id], model.placements[id] as Placement];
  const start = Math.max(time, rangeOfPart(task, placement, part).min);
  draft.change(placementEdits(draft.analysis, new Map([[id, withPartAt(task, placement, part, start)]])));
  return model.scale.time(start);
}
