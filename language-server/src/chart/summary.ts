import { sum } from 'd3-array';
import type { Analysis } from '../language/analysis.js';
import { describeDelay } from '../language/model.js';
import { totalDelay } from '../scheduling/model/objective.js';
import type { Interval } from '../scheduling/model/time.js';
import type { Schedule } from '../scheduling/occupancy/schedule.js';
import { type Axis, durationLabel } from './axis.js';
import { ClosedTimes } from './closed-times.js';
import type { Picture } from './picture.js';

/** From time 0, or from an earlier start, to the last end of the placed tasks. */
export function extent({ tasks, starts }: Schedule): Interval {
  let [start, end] = [0, 0];
  for (const [id, { length }] of tasks.entries()) {
    if (!Number.isFinite(starts[id])) continue;
    start = Math.min(start, starts[id]);
    end = Math.max(end, starts[id] + length);
  }
  return { start, end };
}

/** Utilisation is the share of its open time, within the schedule's extent, in which a resource runs. */
export function summarise(
  { model, schedule }: Analysis,
  axis: Axis,
  resources: readonly number[],
  closed: Picture['closed'],
): Pick<Picture, 'lanes' | 'summary'> {
  const span = extent(schedule);
  const busy = resources.map((resource) => busyTime(schedule, resource));
  const open = new ClosedTimes(axis, closed).openTimes(resources.length, span);
  return {
    lanes: resources.map((resource, lane) => ({
      name: model.resourceNames[resource],
      utilisation: percentage(busy[lane], open[lane]),
    })),
    summary: [
      { name: 'Delay', value: describeDelay(model, totalDelay(model.tasks, model.placements)) },
      { name: 'Makespan', value: durationLabel(axis, span.end) },
      { name: 'Utilisation', value: percentage(sum(busy), sum(open)) },
    ],
  };
}

function busyTime({ lanes }: Schedule, resource: number): number {
  let [busy, reach] = [0, -Infinity];
  for (let slot = lanes[resource]?.first; slot !== undefined; slot = slot.next) {
    busy += Math.max(0, slot.end - Math.max(slot.start, reach));
    reach = Math.max(reach, slot.end);
  }
  return busy;
}

/** Runs in closed time are errors, and cannot take a share past the whole. */
function percentage(busy: number, open: number): string {
  return `${busy === 0 ? 0 : Math.round(100 * Math.min(1, busy / open))}%`;
}
