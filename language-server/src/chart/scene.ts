import type { TaskId } from '../scheduling/model/task.js';
import type { Interval } from '../scheduling/model/time.js';
import { ClosedTimes } from './closed-times.js';
import { bodyOf, type Moves, type Picture, type PictureBody, type PictureRun } from './picture.js';
import { Track } from './track.js';

export interface Bar extends Interval {
  readonly task: TaskId;
  readonly run: number;
}

interface SceneLane {
  readonly bars: Track<Bar>;
  readonly overlaps: Track<Interval>;
}

/** The share of a fitted window that stays empty on each side. */
const MARGIN = 0.025;

// What no move changes is indexed once for each picture, and not at each step of a drag.
const rows = new WeakMap<PictureBody, Track<PictureRun>>();
const closedTimes = new WeakMap<Picture, ClosedTimes>();

/** A picture, perhaps with some tasks moved, indexed so that any window of it is quick to draw. */
export class Scene {
  readonly moves: ReadonlyMap<TaskId, number>;
  readonly lanes: readonly SceneLane[];
  readonly closed: ClosedTimes;

  constructor(
    readonly picture: Picture,
    moves: Moves = [],
  ) {
    const { tasks } = picture;
    this.moves = new Map(moves.filter(([id, start]) => tasks[id].pending || tasks[id].start !== start));
    const bars = picture.lanes.map((): Bar[] => []);
    for (const task of tasks.keys()) {
      if (!this.isPlaced(task)) continue;
      const from = this.start(task);
      bodyOf(picture, task).runs.forEach(({ lane, start, end }, run) => {
        bars[lane].push({ task, run, start: from + start, end: from + end });
      });
    }
    this.lanes = bars.map((lane) => {
      const track = new Track(lane.sort((a, b) => a.start - b.start));
      return { bars: track, overlaps: track.overlaps() };
    });
    this.closed = closedTimes.get(picture) ?? new ClosedTimes(picture.axis, picture.closed);
    closedTimes.set(picture, this.closed);
  }

  isPlaced(id: TaskId): boolean {
    return !this.picture.tasks[id].pending || this.moves.has(id);
  }

  start(id: TaskId): number {
    return this.moves.get(id) ?? this.picture.tasks[id].start;
  }

  end(id: TaskId): number {
    return this.start(id) + this.picture.tasks[id].length;
  }

  /** Their times count from the task's start. */
  runs(id: TaskId): Track<PictureRun> {
    const body = bodyOf(this.picture, id);
    const track = rows.get(body) ?? new Track(body.runs);
    rows.set(body, track);
    return track;
  }

  /** The task, then those that it pushes on the way to its limit. */
  chain(id: TaskId): TaskId[] {
    const { tasks } = this.picture;
    const chain = [id];
    for (let link = tasks[id].pushes; link !== undefined; link = tasks[link.task].pushes) chain.push(link.task);
    return chain;
  }
}

/** A window that holds these tasks before and after each set of moves, and such of their marks as are near. */
export function fitWindow({ tasks, now }: Picture, ids: Iterable<TaskId> = tasks.keys(), moves: Moves = []): Interval {
  let [start, end] = [Infinity, -Infinity];
  const hold = (time: number): void => {
    start = Math.min(start, time);
    end = Math.max(end, time);
  };
  const marks = [now];
  for (const id of ids) {
    const { start, length, release, due, deadline, maxPostponement = 0 } = tasks[id];
    hold(start);
    hold(start + length);
    marks.push(start + length + maxPostponement, release ?? start, due ?? start, deadline ?? start);
  }
  for (const [id, start] of moves) {
    hold(start);
    hold(start + tasks[id].length);
  }
  if (start > end) return { start: now, end: now + 10 };
  // A far-off deadline would squeeze the runs into a corner.
  const near = (end - start) / 2;
  marks.filter((time) => time >= start - near && time <= end + near).forEach(hold);
  const margin = (end - start) * MARGIN;
  return { start: start - margin, end: end + margin };
}
