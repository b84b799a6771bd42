import type { TaskId } from '../model/task.js';
import type { Schedule } from '../occupancy/schedule.js';
import { Heap } from '../support/heap.js';
import { gapToClosure } from './flexibility-graph.js';

/** What ends a chain of pushes. */
export type Limit = 'blocked' | 'deadline' | 'closed' | 'due';

const NOBODY = -1;

/** How far every task can be postponed while it pushes those behind it: the paper's Result 3. */
export class Slack {
  /** By task; Infinity for no limit. */
  readonly amounts: Float64Array;
  /** By task, the next task on its shortest path. */
  private readonly towards: Int32Array;
  /** By task, the last task on that path. */
  private readonly ends: Int32Array;
  private readonly limits: (Limit | undefined)[];

  /** With `keepDelay`, a chain also ends where a task would become late, or later. */
  constructor(schedule: Schedule, keepDelay = false) {
    const count = schedule.tasks.length;
    this.amounts = new Float64Array(count).fill(Infinity);
    this.towards = new Int32Array(count).fill(NOBODY);
    this.ends = new Int32Array(count).map((_, id) => id);
    this.limits = new Array(count).fill(undefined);
    for (let id = 0; id < count; id++) if (schedule.isPlaced(id)) this.limitAlone(schedule, id, keepDelay);
    this.spreadBackwards(schedule);
  }

  /** The task, then at most `most` of the tasks that it pushes on the way to its limit. */
  chain(id: TaskId, most = Infinity): TaskId[] {
    const tasks = [id];
    for (let next = this.towards[id]; next !== NOBODY && tasks.length <= most; next = this.towards[next])
      tasks.push(next);
    return tasks;
  }

  /** The task at the end of the chain, and what stops it there. */
  limit(id: TaskId): { task: TaskId; kind: Limit } | undefined {
    const task = this.ends[id];
    const kind = this.limits[task];
    return kind && { task, kind };
  }

  private limitAlone(schedule: Schedule, id: TaskId, keepDelay: boolean): void {
    const task = schedule.tasks[id];
    const end = schedule.starts[id] + task.length;
    if (schedule.isBlocked(id)) this.offer(id, 0, 'blocked');
    this.offer(id, task.deadline - end, 'deadline');
    if (keepDelay) this.offer(id, task.due - end, 'due');
    if (schedule.closures === undefined) return;
    for (const slot of schedule.slots[id]) this.offer(id, gapToClosure(schedule, slot), 'closed');
  }

  private offer(id: TaskId, room: number, limit: Limit): void {
    if (Math.max(0, room) >= this.amounts[id]) return;
    this.amounts[id] = Math.max(0, room);
    this.limits[id] = limit;
  }

  /** One run of Dijkstra's algorithm over the reversed arcs, from every limit at once. */
  private spreadBackwards(schedule: Schedule): void {
    const { amounts } = this;
    const queue = new Heap<{ id: TaskId; amount: number }>((a, b) => a.amount - b.amount);
    amounts.forEach((amount, id) => {
      if (amount !== Infinity) queue.push({ id, amount });
    });
    for (let entry = queue.pop(); entry !== undefined; entry = queue.pop()) {
      if (entry.amount > amounts[entry.id]) continue;
      for (const { previous, start } of schedule.slots[entry.id]) {
        if (previous === undefined) continue;
        const amount = entry.amount + Math.max(0, start - previous.end);
        if (amount >= amounts[previous.task]) continue;
        amounts[previous.task] = amount;
        this.towards[previous.task] = entry.id;
        this.ends[previous.task] = this.ends[entry.id];
        queue.push({ id: previous.task, amount });
      }
    }
  }
}

/** How far a task can be postponed without pushing anything. */
export function freeSlack(schedule: Schedule, id: TaskId): number {
  if (schedule.isBlocked(id)) return 0;
  let room = schedule.latestStart(id) - schedule.starts[id];
  for (const slot of schedule.slots[id]) {
    if (slot.next !== undefined && slot.next.task !== id) room = Math.min(room, slot.next.start - slot.end);
    room = Math.min(room, gapToClosure(schedule, slot));
  }
  return Math.max(0, room);
}

/** Up to `most` of the tasks that move as soon as this one does, because zero gaps lead to them. */
export function pushedAtOnce(schedule: Schedule, id: TaskId, most: number): TaskId[] {
  const reached = new Set([id]);
  for (const task of reached) {
    if (reached.size > most) break;
    if (schedule.isBlocked(task)) continue;
    for (const { next, end } of schedule.slots[task]) {
      if (next?.start === end && !schedule.isBlocked(next.task)) reached.add(next.task);
    }
  }
  return [...reached].slice(1, most + 1);
}
