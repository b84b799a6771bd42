import type { Obstacle, TraceEntry } from '../insert/outcome.js';
import { type Placement, placementAt } from '../model/solution.js';
import type { TaskId } from '../model/task.js';
import type { Use } from '../model/uses.js';
import { closureAfter } from '../occupancy/closed.js';
import { CLOSED } from '../occupancy/fit.js';
import type { Slot } from '../occupancy/lane.js';
import type { Schedule } from '../occupancy/schedule.js';
import { Heap } from '../support/heap.js';

/** The least gap between a run of `from` and a run of `to` that comes right after it. */
export interface Arc {
  readonly from: TaskId;
  /** A task, or `CLOSED`. */
  readonly to: TaskId;
  readonly gap: number;
}

/**
 * The paper's flexibility graph, of rigid tasks on plain machines where nothing overlaps. It leaves the schedule as it
 * is. `PartGraph` is the same idea for any schedule.
 *
 * Arcs are read off the lanes on demand, so work is spent near a change alone. An arc weighs its gap at
 * rest, plus the shift of its head, less that of its tail: one write to a task's shift is the paper's
 * in-place update of every arc into and out of it.
 */
export class FlexibilityGraph {
  private readonly shifts = new Map<TaskId, number>();
  /** The slots that have a reserved run right after them, and where that run starts. */
  private readonly fences = new Map<Slot, { task: TaskId; start: number }>();

  constructor(
    private readonly schedule: Schedule,
    private readonly onStep?: (step: TraceEntry) => void,
  ) {}

  /** The tasks that have been postponed. */
  moved(): Map<TaskId, Placement> {
    const { tasks, starts } = this.schedule;
    const moved = new Map<TaskId, Placement>();
    for (const [id, shift] of this.shifts) moved.set(id, placementAt(tasks[id], starts[id] + shift));
    return moved;
  }

  arcsFrom(from: TaskId): Arc[] {
    const gaps = new Map<TaskId, number>();
    const shift = this.shift(from);
    const offer = (to: TaskId, gapAtRest: number): void => {
      if (to !== from && gapAtRest - shift < (gaps.get(to) ?? Infinity)) gaps.set(to, gapAtRest - shift);
    };
    for (const slot of this.schedule.slots[from]) {
      const fence = this.fences.get(slot);
      if (fence !== undefined) offer(fence.task, fence.start - slot.end);
      else if (slot.next !== undefined) offer(slot.next.task, slot.next.start + this.shift(slot.next.task) - slot.end);
      // A closed period acts as a blocked task would.
      offer(CLOSED, (closureAfter(this.schedule, slot.use, slot.start)?.start ?? Infinity) - slot.end);
    }
    return Array.from(gaps, ([to, gap]) => ({ from, to, gap }));
  }

  /** Enters a run of a pending task in the order as a blocked node, and pushes the runs after it clear. */
  reserve(task: TaskId, use: Use, taskStart: number): Obstacle | undefined {
    const [start, end] = [taskStart + use.offset, taskStart + use.endOffset];
    const closed = closureAfter(this.schedule, use, start);
    if (closed !== undefined && closed.start < end) return { kind: 'blocked', task, other: CLOSED };
    const lane = this.schedule.lane(use.resource);
    let after = lane.firstEndingAfter(start);
    let before = after === undefined ? lane.last : after.previous;
    while (before !== undefined && before.end + this.shift(before.task) > start) {
      after = before;
      before = before.previous;
    }
    if (before !== undefined && !this.fences.has(before)) this.fences.set(before, { task, start });
    if (after === undefined) return undefined;
    return this.postpone(after.task, end - after.start - this.shift(after.task), task);
  }

  /** Postpones a task, and pushes those behind it by exactly what is needed. After a failure, discard the graph. */
  postpone(id: TaskId, by: number, clears: TaskId): Obstacle | undefined {
    if (by <= 0) return undefined;
    const { schedule } = this;
    // Gaps are never negative, so taking the largest push first moves each task once, as in Dijkstra's algorithm.
    const pushes = new Heap<Push>((a, b) => b.by - a.by);
    pushes.push({ task: id, by, shift: this.shift(id) + by, clears });
    for (let push = pushes.pop(); push !== undefined; push = pushes.pop()) {
      const { task, shift } = push;
      if (shift <= this.shift(task)) continue;
      if (task === CLOSED || !schedule.isPlaced(task) || schedule.isBlocked(task)) {
        return { kind: 'blocked', task: push.clears, other: task };
      }
      const start = schedule.starts[task];
      if (start + shift > schedule.latestStart(task)) return { kind: 'deadline', task };
      this.onStep?.({ kind: 'postpone', task, from: start + this.shift(task), to: start + shift, clears: push.clears });
      this.shifts.set(task, shift);
      for (const { to, gap } of this.arcsFrom(task)) {
        if (gap < 0) pushes.push({ task: to, by: -gap, shift: this.shift(to) - gap, clears: task });
      }
    }
    return undefined;
  }

  private shift(id: TaskId): number {
    return this.shifts.get(id) ?? 0;
  }
}

interface Push {
  readonly task: TaskId;
  readonly by: number;
  readonly shift: number;
  readonly clears: TaskId;
}
