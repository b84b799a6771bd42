import { type Placement, placementAt } from '../model/solution.js';
import type { TaskId } from '../model/task.js';
import { closureAfter } from '../occupancy/closed.js';
import { CLOSED, earliestFit, earliestOpening, nextEnd } from '../occupancy/fit.js';
import type { Slot } from '../occupancy/lane.js';
import type { Schedule } from '../occupancy/schedule.js';
import { withStuckAsClosed } from '../occupancy/standing.js';
import { Heap } from '../support/heap.js';
import { hasTimeToMove } from '../support/stop.js';
import { insertOnRigidView, resolveOnRigidView } from './on-rigid-view.js';
import { feasible, type InsertOptions, notFound, type Obstacle, type Outcome } from './outcome.js';

/** IA1: the task keeps the start it is given, and the others give way, in any order. */
export function ia1(given: Schedule, id: TaskId, options: InsertOptions = {}): Outcome {
  const schedule = withStuckAsClosed(given);
  return schedule.isPaperModel ? search(schedule, id, options) : insertOnRigidView(schedule, id, options, search);
}

/** IA1's loop with no new task: it postpones tasks until nothing overlaps. */
export function resolveOverlaps(given: Schedule, options: InsertOptions = {}): Outcome {
  const schedule = withStuckAsClosed(given);
  return schedule.isPaperModel ? sweep(schedule, options) : resolveOnRigidView(schedule, options, sweep);
}

// From here on, every task is rigid and every resource a plain machine.

function search(schedule: Schedule, id: TaskId, options: InsertOptions): Outcome {
  if (options.at !== undefined) return attempt(schedule, id, options.at, options);
  const { due, length, weight } = schedule.tasks[id];
  const affordable = Math.max(due - length, schedule.earliestStart(id)) + (options.mostDelay ?? Infinity) / weight;
  const until = Math.min(schedule.latestStart(id), weight > 0 ? affordable : Infinity);
  for (let start = earliestFit(schedule, id, { until }); start !== Infinity; ) {
    const outcome = attempt(schedule, id, start, options);
    if (outcome.status !== 'not-found' || outcome.obstacle.kind === 'stopped') return outcome;
    if (options.shouldStop?.()) return notFound({ kind: 'stopped' });
    const from = nextCandidate(schedule, id, start);
    if (from === Infinity || isHopeless(outcome.obstacle, id)) return outcome;
    start = earliestFit(schedule, id, { from, until });
  }
  return notFound({ kind: 'exhausted' });
}

function sweep(schedule: Schedule, options: InsertOptions): Outcome {
  return new Sweep(schedule, undefined, options).run();
}

function attempt(schedule: Schedule, id: TaskId, start: number, options: InsertOptions): Outcome {
  options.onStep?.({ kind: 'try', task: id, start });
  return new Sweep(schedule, { id, start }, options).run();
}

/** The next start at which one of the task's runs has passed the end of something. */
function nextCandidate(schedule: Schedule, id: TaskId, start: number): number {
  let next = Infinity;
  if (schedule.lanes.every((lane) => (lane.last?.start ?? -Infinity) + lane.longest <= start)) return next;
  for (const { resource, offset } of schedule.tasks[id].uses) {
    next = Math.min(next, nextEnd(schedule, resource, start + offset) - offset);
  }
  return next;
}

/** Two blocked tasks that overlap each other do so wherever the new task goes. */
function isHopeless(obstacle: Obstacle, id: TaskId): boolean {
  return obstacle.kind === 'blocked' && obstacle.task !== id && obstacle.other !== id;
}

const STEPS_BETWEEN_CHECKS = 256;

/**
 * One run of IA1's loop. Only a slot that has a new neighbour can begin a new overlap, so a heap of
 * those slots yields the first overlap of the whole schedule without sorting it again.
 */
class Sweep {
  private readonly moved = new Map<TaskId, Placement>();
  private readonly suspects: Heap<Slot>;
  private addedDelay = 0;
  private steps = 0;

  constructor(
    private readonly schedule: Schedule,
    private readonly inserted: { id: TaskId; start: number } | undefined,
    private readonly options: InsertOptions,
  ) {
    this.suspects = new Heap(schedule.compareSlots);
  }

  run(): Outcome {
    const { schedule, inserted } = this;
    for (const id of schedule.clashing) for (const slot of schedule.slots[id]) this.suspects.push(slot);
    if (inserted !== undefined) this.move(inserted.id, inserted.start);
    let obstacle: Obstacle | undefined;
    try {
      obstacle = this.clearAll();
    } finally {
      for (const id of this.moved.keys()) schedule.relist(id, schedule.placements[id]);
    }
    if (obstacle === undefined) return feasible(schedule, this.moved);
    this.options.onStep?.({ kind: 'fail', obstacle });
    return notFound(obstacle);
  }

  private clearAll(): Obstacle | undefined {
    for (let slot = this.suspects.pop(); slot !== undefined; slot = this.suspects.pop()) {
      for (this.steps++; this.steps >= STEPS_BETWEEN_CHECKS; this.steps -= STEPS_BETWEEN_CHECKS) {
        if (this.options.shouldStop?.()) return { kind: 'stopped' };
      }
      if (slot.page === undefined) continue;
      const obstacle = this.clear(slot);
      if (obstacle !== undefined) return obstacle;
    }
    return undefined;
  }

  private clear(slot: Slot): Obstacle | undefined {
    const closed = closureAfter(this.schedule, slot.use, slot.start);
    if (closed !== undefined && closed.start < slot.end) return this.postpone(slot, closed.end, CLOSED);
    const { next } = slot;
    if (next === undefined || next.start >= slot.end) return undefined;
    const firstMoves =
      this.isFixed(next.task) || (!this.isFixed(slot.task) && this.schedule.compareRanks(slot.task, next.task) > 0);
    return firstMoves ? this.postpone(slot, next.end, next.task) : this.postpone(next, slot.end, slot.task);
  }

  private postpone(slot: Slot, until: number, clears: TaskId): Obstacle | undefined {
    const { task } = slot;
    if (this.isFixed(task)) return { kind: 'blocked', task, other: clears };
    const from = this.moved.get(task)?.starts[0] ?? this.schedule.starts[task];
    const to = from + until - slot.start;
    if (to > this.schedule.latestStart(task)) return { kind: 'deadline', task };
    // Closed periods may recur without end, and would postpone for ever a task that fits between none of them.
    if (clears === CLOSED && earliestOpening(this.schedule, task, to) === Infinity) {
      return { kind: 'blocked', task, other: CLOSED };
    }
    const { weight, length, due, uses } = this.schedule.tasks[task];
    this.addedDelay += weight * (Math.max(0, to + length - due) - Math.max(0, from + length - due));
    if (this.addedDelay > (this.options.mostDelay ?? Infinity)) return { kind: 'exhausted' };
    if (!hasTimeToMove(uses.length, this.options.shouldStop)) return { kind: 'stopped' };
    this.options.onStep?.({ kind: 'postpone', task, from, to, clears });
    this.move(task, to);
    return undefined;
  }

  private move(id: TaskId, start: number): void {
    const { schedule } = this;
    for (const slot of schedule.slots[id]) this.suspect(slot.previous, id);
    const placement = placementAt(schedule.tasks[id], start);
    schedule.relist(id, placement);
    this.moved.set(id, placement);
    this.steps += schedule.slots[id].length >> 2;
    for (const slot of schedule.slots[id]) {
      this.suspects.push(slot);
      this.suspect(slot.previous, id);
    }
  }

  private suspect(slot: Slot | undefined, moved: TaskId): void {
    if (slot !== undefined && slot.task !== moved) this.suspects.push(slot);
  }

  private isFixed(id: TaskId): boolean {
    return id === this.inserted?.id || this.schedule.isBlocked(id);
  }
}
