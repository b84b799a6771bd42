import { max, rollup, sum } from 'd3-array';
import type { Analysis } from '../language/analysis.js';
import { describeDelay } from '../language/model/model.js';
import { totalDelay } from '../scheduling/model/objective.js';
import type { ResourceId } from '../scheduling/model/resource.js';
import type { Interval } from '../scheduling/model/time.js';
import type { Slot } from '../scheduling/occupancy/lane.js';
import { profileOf } from '../scheduling/occupancy/profile.js';
import type { Schedule } from '../scheduling/occupancy/schedule.js';
import { type Axis, durationLabel } from './axis.js';
import { ClosedTimes } from './closed-times.js';
import type { Picture } from './picture.js';

/** From time 0, or from an earlier start, to the last end of the placed tasks. */
export function extent(schedule: Schedule): Interval {
  let [start, end] = [0, 0];
  for (let id = 0; id < schedule.tasks.length; id++) {
    if (!schedule.isPlaced(id)) continue;
    start = Math.min(start, schedule.starts[id]);
    end = Math.max(end, schedule.endOf(id));
  }
  return { start, end };
}

/** Utilisation is the share of its open time, within the schedule's extent, in which the average unit is taken. */
export function summarise(
  { model, schedule }: Analysis,
  span: Interval,
  axis: Axis,
  lanes: readonly ResourceId[],
  closed: Picture['closed'],
): Pick<Picture, 'resources' | 'summary'> {
  const resources = model.resourceNames.map((name, id) => ({ name, ...schedule.resource(id) }));
  const usage = resources.map((_, id) => usageOf(schedule, id, span));
  const openTime = new ClosedTimes({ axis, closed, resources }).openTimes(span);
  const open = usage.map(({ onlyRuns }, id) => openTime(id, onlyRuns));
  const mostClosed = rollup(
    [...closed.once, ...closed.weekly].filter(
      ({ resource, units = Infinity }) => units < resources[resource]?.capacity,
    ),
    (periods) => max(periods, ({ units }) => units),
    ({ resource }) => resource,
  );
  return {
    resources: resources.map((resource, id) => ({
      ...resource,
      utilisation: percentage(usage[id].busy, open[id]),
      peak: usage[id].peak,
      mostClosed: mostClosed.get(id),
    })),
    summary: [
      { name: 'Delay', value: describeDelay(model, totalDelay(model.tasks, model.placements)) },
      { name: 'Makespan', value: durationLabel(axis, span.end) },
      {
        name: 'Utilisation',
        value: percentage(
          sum(lanes, (id) => usage[id].busy),
          sum(lanes, (id) => open[id]),
        ),
      },
    ],
  };
}

function usageOf(schedule: Schedule, resource: ResourceId, span: Interval) {
  const { capacity } = schedule.resource(resource);
  const pooled: Slot[] = [];
  let [busy, reach, onlyRuns] = [0, -Infinity, true];
  for (let slot = schedule.lanes[resource]?.first; slot !== undefined; slot = slot.next) {
    onlyRuns &&=
      slot.use.isRun ||
      (schedule.tasks[slot.task].steps[slot.use.step].kind === 'run' && slot.use.step === slot.use.lastStep);
    if (capacity > 1) pooled.push(slot);
    busy += Math.max(0, Math.min(slot.end, span.end) - Math.max(slot.start, reach));
    reach = Math.max(reach, slot.end);
  }
  if (capacity === 1) return { busy, onlyRuns, peak: undefined };
  const profile = profileOf(pooled);
  const taken = sum(
    profile,
    ({ start, end, amount }) => Math.min(amount, capacity) * Math.max(0, Math.min(end, span.end) - start),
  );
  return { busy: taken / capacity, onlyRuns, peak: max(profile, ({ amount }) => amount) ?? 0 };
}

/** Runs in closed time are errors, and cannot take a share past the whole. */
function percentage(busy: number, open: number): string {
  return `${busy === 0 ? 0 : Math.round(100 * Math.min(1, busy / open))}%`;
}
