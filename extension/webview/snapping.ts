import { least } from 'd3-array';
import { roundDown, roundStep } from '../../language-server/src/chart/axis.js';
import { demandsOf } from '../../language-server/src/chart/facts.js';
import type { Scene } from '../../language-server/src/chart/scene.js';
import { chainOf, linksOf, rangeOfPart } from '../../language-server/src/chart/tasks.js';
import { ALL_RESOURCES } from '../../language-server/src/scheduling/model/closures.js';
import type { TaskId } from '../../language-server/src/scheduling/model/task.js';

/**
 * In pixels: how far an edge attracts, how far past its range a part is still held at the end of it, and about how fine
 * the grids of the pointer and of the keys are.
 */
const PIXELS = { pull: 6, overshoot: 24, pointer: 2, key: 10 };
const MOST_RUNS = 50;

/** The starts near `start` at which a run of the part touches a bar of another task, or a closed period within `reach`. */
function touching(scene: Scene, id: TaskId, part: number, start: number, reach: number, grain: number): number[] {
  const { starts } = scene.picture.tasks[id];
  const runs = scene.steps(id).runs.items.filter((run) => run.part === part);
  return runs.slice(0, MOST_RUNS).flatMap((run) => {
    const [from, to] = [run.start - starts[part], run.end - starts[part]];
    const near = { start: start + from - reach, end: start + to + reach };
    const lanes = demandsOf(scene, id, run).flatMap(
      ({ resource }) => scene.picture.resources[resource].members ?? resource,
    );
    return [ALL_RESOURCES, ...lanes].flatMap((lane) => {
      const closed = scene.closed.within(lane, near, grain).filter(({ blurred }) => !blurred);
      const bars = scene.lanes[lane]?.bars.around(start + from).filter(({ task }) => task !== id) ?? [];
      const cleanup = scene.picture.resources[lane]?.cleanup ?? 0;
      return [...bars, ...closed].flatMap((other) => [other.end - from, other.start - to - cleanup]);
    });
  });
}

/** The part's present start, and those at which it meets a bound of the task, of the wait before it, or of a link. */
function bounds(scene: Scene, id: TaskId, part: number): number[] {
  const task = scene.picture.tasks[id];
  const { starts, due = Infinity, deadline = Infinity } = task;
  const { min, max } = rangeOfPart(chainOf(scene.picture, id), task, part);
  const rest = scene.end(id) - starts[part];
  const linked = (part === 0 ? linksOf(scene.picture, id) : [])
    .filter(({ after }) => scene.isPlaced(after))
    .flatMap((link) => [link.min, link.max ?? Infinity].map((gap) => scene.end(link.after) + gap));
  return [starts[part], min, max, ...linked, due - rest, deadline - rest].filter(Number.isFinite);
}

function edges(scene: Scene, id: TaskId, part: number, start: number, reach: number, ticksPerPixel: number): number[] {
  return [...bounds(scene, id, part), ...touching(scene, id, part, start, reach, 2 * ticksPerPixel)];
}

/** The start that a drag to `wanted` means: an edge if one is near, or else a round time. */
export function snap(scene: Scene, id: TaskId, part: number, wanted: number, ticksPerPixel: number): number {
  const { picture } = scene;
  const step = roundStep(picture.axis, PIXELS.pointer * ticksPerPixel);
  const pull = PIXELS.pull * ticksPerPixel;
  const near = edges(scene, id, part, wanted, pull, ticksPerPixel);
  const edge = least(near, (start) => Math.abs(start - wanted)) ?? Infinity;
  const start = Math.abs(edge - wanted) <= pull ? edge : roundDown(picture.axis, wanted + step / 2, step);
  // A range may be a few pixels wide, and its ends are where a part is most often wanted.
  const { min, max } = rangeOfPart(chainOf(picture, id), picture.tasks[id], part);
  const within = Math.max(min, Math.min(max, start));
  return Math.abs(within - wanted) <= PIXELS.overshoot * ticksPerPixel ? within : start;
}

/** The start after one press of a key: the next round time or edge, whichever comes first. */
export function nudge(
  scene: Scene,
  id: TaskId,
  part: number,
  start: number,
  direction: number,
  ticksPerPixel: number,
): number {
  const { axis } = scene.picture;
  const step = roundStep(axis, PIXELS.key * ticksPerPixel);
  const round = direction > 0 ? roundDown(axis, start, step) + step : roundDown(axis, start - 1, step);
  const ahead = edges(scene, id, part, start, step, ticksPerPixel).filter((edge) => direction * (edge - start) > 0);
  return least([round, ...ahead], (each) => Math.abs(each - start)) ?? round;
}
