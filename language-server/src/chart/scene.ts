import { type Chain, usesWith } from '../scheduling/model/chain.js';
import {
  endOf,
  type Placement,
  samePlacement,
  shifted,
  type TimedStep,
  timedSteps,
} from '../scheduling/model/solution.js';
import { stretches } from '../scheduling/model/step.js';
import type { TaskId } from '../scheduling/model/task.js';
import type { Interval } from '../scheduling/model/time.js';
import { sortAgain } from '../scheduling/support/sorted.js';
import { ClosedTimes } from './closed-times.js';
import { growthBetween } from './growth.js';
import type { Moves, Picture, Push } from './picture.js';
import { type Bar, inOrder, SceneLane } from './scene-lane.js';
import { chainOf, compileAlike, leadingPart, postponementOf, writtenStep } from './tasks.js';
import { Track } from './track.js';

/** A wait that has more to show than a line. The interval is all that it draws on: its own time and its range. */
export interface Wait extends Interval {
  readonly timed: TimedStep;
}

export interface PushFrom {
  readonly from: TaskId;
  readonly to: TaskId;
  readonly push: Push;
}

export interface Steps {
  readonly runs: Track<TimedStep>;
  readonly waits: Track<Wait>;
}

/** The share of a fitted window that stays empty on each side. */
const MARGIN = 0.025;
/** The steps of a shorter task are quicker to time again than they are worth keeping. */
const LONG_TASK = 32;

// What no move changes is indexed once for each picture, and not at each step of a drag.
const closedTimes = new WeakMap<Picture, ClosedTimes>();
const longTasks = new WeakMap<Picture, WeakMap<Placement, Steps>>();

/** A picture, perhaps with some tasks moved, indexed so that any window of it is quick to draw. */
export class Scene {
  readonly moves: ReadonlyMap<TaskId, Placement>;
  /** By resource. */
  readonly lanes: readonly SceneLane[];
  readonly closed: ClosedTimes;

  /** `like`, a scene that is much the same, saves only time. */
  constructor(
    readonly picture: Picture,
    moves: Moves = [],
    like?: Scene,
  ) {
    const { tasks, resources } = picture;
    const last = new Map(moves.map(([id, place]) => [id, placementOf(picture, id, place)]));
    this.moves = new Map([...last].filter(([id, place]) => tasks[id].pending || !samePlacement(tasks[id], place)));
    this.closed = closedTimes.get(picture) ?? new ClosedTimes(picture);
    closedTimes.set(picture, this.closed);
    const earlier = like && compileAlike(picture, like.picture) ? this.keptFrom(like) : undefined;
    const bars = resources.map((): Bar[] => []);
    for (let task = 0; task < tasks.length; task++) {
      if (earlier?.isKept[task] || !this.isPlaced(task)) continue;
      const { starts, members } = this.placement(task);
      for (const use of usesWith(chainOf(picture, task), members)) {
        const [start, end] = [starts[use.part] + use.offset, starts[use.endPart] + use.endOffset];
        const isEmpty = end <= start + (use.mayBeEmpty ? resources[use.resource].cleanup : 0);
        if (!isEmpty) bars[use.resource].push({ task, use, start, end, amount: use.amount });
      }
    }
    this.lanes = resources.map(
      (resource, id) => new SceneLane(id, resource, inOrder(earlier?.bars[id] ?? [], bars[id]), this.closed),
    );
  }

  isPlaced(id: TaskId): boolean {
    return !this.picture.tasks[id].pending || this.moves.has(id);
  }

  placement(id: TaskId): Placement {
    return this.moves.get(id) ?? this.picture.tasks[id];
  }

  start(id: TaskId): number {
    return this.placement(id).starts[0];
  }

  end(id: TaskId): number {
    return endOf(chainOf(this.picture, id), this.placement(id));
  }

  steps(id: TaskId, placement = this.placement(id)): Steps {
    const chain = chainOf(this.picture, id);
    if (chain.steps.length < LONG_TASK) return this.timeSteps(id, chain, placement);
    const known = longTasks.get(this.picture) ?? new WeakMap<Placement, Steps>();
    const steps = known.get(placement) ?? this.timeSteps(id, chain, placement);
    longTasks.set(this.picture, known.set(placement, steps));
    return steps;
  }

  /** `step` counts after `repeat`. */
  timedStep(id: TaskId, step: number): TimedStep | undefined {
    const { runs, waits } = this.steps(id);
    const isIt = ({ index }: TimedStep): boolean => index === step;
    return runs.items.find(isIt) ?? waits.items.find(({ timed }) => isIt(timed))?.timed;
  }

  /** The gaps between tasks that close, in turn, as this one is postponed to its limit. */
  *pushes(id: TaskId): Generator<PushFrom> {
    const seen = new Set<Push>();
    for (let [from, part] = [id, leadingPart(this.picture, id)]; ; ) {
      const push = postponementOf(this.picture, from)?.pushes.find(({ fromPart }) => fromPart === part);
      if (push === undefined || seen.has(push)) return;
      seen.add(push);
      const to = from + push.to;
      if (to !== from) yield { from, to, push };
      [from, part] = [to, push.toPart];
    }
  }

  /** By task, whether it has the bars that it has in another scene; and by resource, those bars. */
  private keptFrom({ picture: other, moves, lanes }: Scene): { isKept: Uint8Array; bars: Bar[][] } {
    const { tasks } = this.picture;
    const { at, by } = growthBetween(other.tasks, tasks);
    const isKept = new Uint8Array(tasks.length);
    const newIds = new Int32Array(other.tasks.length).map((_, old) => {
      const id = old < at ? old : old + by;
      if (tasks[id] !== other.tasks[old] || moves.has(old) || this.moves.has(id)) return -1;
      isKept[id] = 1;
      return id;
    });
    const bars = lanes.map((lane) => {
      const kept: Bar[] = [];
      for (const bar of lane.bars.items) {
        const task = newIds[bar.task];
        if (task === bar.task) kept.push(bar);
        else if (task >= 0) kept.push({ task, use: bar.use, start: bar.start, end: bar.end, amount: bar.amount });
      }
      return kept;
    });
    return { isKept, bars };
  }

  private timeSteps(id: TaskId, chain: Chain, placement: Placement): Steps {
    const runs: TimedStep[] = [];
    const waits: Wait[] = [];
    for (const timed of timedSteps(chain, placement)) {
      const { step, index, start, end } = timed;
      if (step.kind === 'run') runs.push(timed);
      else if (stretches(step) || step.demands.length > 0 || writtenStep(this.picture, id, index).label) {
        const reach = start + (step.max === Infinity ? step.min : step.max);
        waits.push({ start: Math.min(start, end), end: Math.max(end, reach), timed });
      }
    }
    // A later part may be written to start before an earlier one.
    const byStart = (a: Interval, b: Interval): number => a.start - b.start;
    sortAgain(runs, byStart);
    sortAgain(waits, byStart);
    return { runs: new Track(runs), waits: new Track(waits) };
  }
}

function placementOf({ tasks }: Picture, id: TaskId, place: Placement | number): Placement {
  return typeof place === 'number' ? shifted(tasks[id], place - tasks[id].starts[0]) : place;
}

/** A window that holds these tasks before and after each set of moves, and such of their marks as are near. */
export function fitWindow(picture: Picture, ids: Iterable<TaskId> = picture.tasks.keys(), moves: Moves = []): Interval {
  const { tasks, now } = picture;
  let [start, end] = [Infinity, -Infinity];
  const hold = (time: number): void => {
    start = Math.min(start, time);
    end = Math.max(end, time);
  };
  const holdParts = (id: TaskId, { starts }: Placement): void => {
    for (const [part, { length }] of chainOf(picture, id).parts.entries()) {
      hold(starts[part]);
      hold(starts[part] + length);
    }
  };
  const marks = [now];
  for (const id of ids) {
    const task = tasks[id];
    holdParts(id, task);
    const postponed = endOf(chainOf(picture, id), task) + (postponementOf(picture, id)?.amount ?? 0);
    for (const time of [postponed, task.release, task.due, task.deadline]) if (time !== undefined) marks.push(time);
  }
  for (const [id, place] of moves) holdParts(id, placementOf(picture, id, place));
  if (start > end) return { start: now, end: now + 10 };
  // A far-off deadline would squeeze the runs into a corner.
  const near = (end - start) / 2;
  marks.filter((time) => time >= start - near && time <= end + near).forEach(hold);
  const margin = (end - start) * MARGIN;
  return { start: start - margin, end: end + margin };
}
