import { least } from 'd3-array';
import { roundDown, roundStep } from '../../language-server/src/chart/axis.js';
import type { Scene } from '../../language-server/src/chart/scene.js';
import { ALL_RESOURCES } from '../../language-server/src/scheduling/model/closures.js';
import type { TaskId } from '../../language-server/src/scheduling/model/task.js';

/** In pixels: how far an edge attracts, and about how fine the grids of the pointer and of the keys are. */
const PIXELS = { pull: 6, pointer: 2, key: 10 };
const MOST_RUNS = 50;

/**
 * The starts near `start` at which a run of the task touches a run of another or a closed period, or the task one of
 * its bounds. Closed periods are sought within `reach`.
 */
function edges(scene: Scene, id: TaskId, start: number, reach: number, ticksPerPixel: number): number[] {
  const { length, due, deadline, start: present } = scene.picture.tasks[id];
  const touching = scene
    .runs(id)
    .items.slice(0, MOST_RUNS)
    .flatMap((run) => {
      const near = { start: start + run.start - reach, end: start + run.end + reach };
      const closed = [ALL_RESOURCES, run.lane].flatMap((lane) => scene.closed.within(lane, near, 2 * ticksPerPixel));
      const bars = scene.lanes[run.lane].bars.around(start + run.start);
      return [...bars.filter(({ task }) => task !== id), ...closed.filter(({ blurred }) => !blurred)].flatMap(
        (other) => [other.end - run.start, other.start - run.end],
      );
    });
  return [present, ...touching, ...[due, deadline].flatMap((time) => (time === undefined ? [] : [time - length]))];
}

/** The start that a drag to `wanted` means: an edge if one is near, or else a round time. */
export function snap(scene: Scene, id: TaskId, wanted: number, ticksPerPixel: number): number {
  const { axis } = scene.picture;
  const step = roundStep(axis, PIXELS.pointer * ticksPerPixel);
  const pull = PIXELS.pull * ticksPerPixel;
  const edge = least(edges(scene, id, wanted, pull, ticksPerPixel), (start) => Math.abs(start - wanted)) ?? Infinity;
  return Math.abs(edge - wanted) <= pull ? edge : roundDown(axis, wanted + step / 2, step);
}

/** The start after one press of a key: the next round time or edge, whichever comes first. */
export function nudge(scene: Scene, id: TaskId, start: number, direction: number, ticksPerPixel: number): number {
  const { axis } = scene.picture;
  const step = roundStep(axis, PIXELS.key * ticksPerPixel);
  const round = direction > 0 ? roundDown(axis, start, step) + step : roundDown(axis, start - 1, step);
  const ahead = edges(scene, id, start, step, ticksPerPixel).filter((edge) => direction * (edge - start) > 0);
  return least([round, ...ahead], (each) => Math.abs(each - start)) ?? round;
}
