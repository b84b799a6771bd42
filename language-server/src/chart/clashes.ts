// Where, in view, a resource is asked for more than it can give.
import { ALL_RESOURCES } from '../scheduling/model/closures.js';
import type { ResourceId } from '../scheduling/model/resource.js';
import type { TimedStep } from '../scheduling/model/solution.js';
import type { TaskId } from '../scheduling/model/task.js';
import { type Interval, merge } from '../scheduling/model/time.js';
import type { Closed } from './closed-times.js';
import { demandsOf } from './facts.js';
import type { Frame } from './frame.js';
import { isOpenIn } from './standing.js';
import { isFixed } from './tasks.js';
import { clip } from './track.js';

/** The closed periods of one lane, or of `ALL_RESOURCES`, cut to an interval. */
export function closedIn(frame: Frame, lane: ResourceId, interval: Interval): Closed[] {
  return frame
    .closed(lane)
    .filter(({ start, end, blurred }) => !blurred && start < interval.end && end > interval.start)
    .map((period) => ({ ...clip(period, interval), units: period.units }));
}

/** The stretches of an interval in which a lane's closed periods leave too few units. One machine is taken throughout. */
export function closedOutIn(frame: Frame, lane: ResourceId, interval: Interval): Interval[] {
  const { load } = frame.scene.lanes[lane];
  const { capacity } = frame.scene.picture.resources[lane];
  const closed = closedIn(frame, lane, interval);
  if (load === undefined) return closed;
  return merge(
    closed.flatMap((period) =>
      load
        .within(period)
        .filter(({ amount }) => amount + (period.units ?? capacity) > capacity)
        .map((stretch) => clip(stretch, period)),
    ),
  );
}

/** The stretches of an interval, for which a lane is taken, in which it is overloaded. */
export function overloadsIn(frame: Frame, lane: ResourceId, interval: Interval): Interval[] {
  const pieces = frame.scene.lanes[lane].overloads.pieces(clip(interval, frame.view.window), frame.grain);
  return [...pieces.map((piece) => clip(piece, interval)), ...closedOutIn(frame, lane, interval)];
}

export interface Clash extends Interval {
  /** Whether moving something could mend it. */
  readonly isOpen: boolean;
}

/** The stretches of a step in which something that it takes is not free, or it may not run. */
export function clashesOf(frame: Frame, id: TaskId, timed: TimedStep): Clash[] {
  const { scene } = frame;
  if (!scene.isPlaced(id) || timed.end <= timed.start) return [];
  const clashes: Clash[] = [];
  for (const { resource } of demandsOf(scene, id, timed))
    for (const each of overloadsIn(frame, resource, timed))
      clashes.push({ ...each, isOpen: isOpenIn(scene, resource, each) });
  return [...clashes, ...stopsOf(frame, id, timed)];
}

/** The stretches of a step in which nothing may run. */
export function stopsOf(frame: Frame, id: TaskId, timed: TimedStep): Clash[] {
  if (timed.step.kind !== 'run') return [];
  const isOpen = !isFixed(frame.scene.picture, id, timed.part);
  return closedIn(frame, ALL_RESOURCES, timed).map(({ start, end }) => ({ start, end, isOpen }));
}
