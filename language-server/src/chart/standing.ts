// Whether moving something could still mend a broken rule. One that is past, or lies between things that cannot move,
// is drawn in grey. These are the rules of `scheduling/occupancy/standing.ts`, for a scene whose tasks may be on the move.
import type { ResourceId } from '../scheduling/model/resource.js';
import type { TimedStep } from '../scheduling/model/solution.js';
import type { TaskId } from '../scheduling/model/task.js';
import { type Interval, merge } from '../scheduling/model/time.js';
import type { PictureLink } from './picture.js';
import type { Scene } from './scene.js';
import type { Bar, SceneLane } from './scene-lane.js';
import { chainOf, isFixed, rangeOfPart } from './tasks.js';
import { Track } from './track.js';

const movable = new WeakMap<SceneLane, Track<Interval>>();

/** Whether something that can move takes a lane during an interval. */
export function isOpenIn(scene: Scene, id: ResourceId, { start, end }: Interval): boolean {
  const lane = scene.lanes[id];
  let track = movable.get(lane);
  if (track === undefined) {
    const ends = lane.bars.items.map((bar) => ({
      start: Math.max(scene.picture.now, fixedUntil(scene, bar)),
      end: bar.end,
    }));
    track = new Track(merge(ends.filter((each) => each.start < each.end)));
    movable.set(lane, track);
  }
  return track.around(end).some((each) => each.start < end && each.end > start);
}

/** A wait that has begun cannot help lasting its shortest. */
function fixedUntil(scene: Scene, { task, use, start, end }: Bar): number {
  const { picture } = scene;
  if (isFixed(picture, task, use.endPart)) return end;
  if (!isFixed(picture, task, use.part)) return start;
  let part = use.part + 1;
  while (isFixed(picture, task, part)) part++;
  const placement = scene.placement(task);
  return Math.min(placement.starts[part], rangeOfPart(chainOf(picture, task), placement, part).min);
}

export function isOpenWait({ picture }: Scene, id: TaskId, { part }: TimedStep): boolean {
  return !isFixed(picture, id, part) || !isFixed(picture, id, part + 1);
}

export function isOpenLink({ picture }: Scene, id: TaskId, { after }: PictureLink): boolean {
  return !isFixed(picture, id, 0) || !isFixed(picture, after, picture.tasks[after].starts.length - 1);
}

/** The class of a mark of a broken rule. */
export function markOf(kind: string, isOpen: boolean): string {
  return isOpen ? kind : `${kind} settled`;
}
