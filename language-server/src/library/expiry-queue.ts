import type { TaskId } from '../scheduling/model/task.js';
import { Heap } from '../scheduling/support/heap.js';

interface Reminder {
  readonly id: TaskId;
  readonly time: number;
}

const byTime = (a: Reminder, b: Reminder): number => a.time - b.time;

/** For each task, a time at which to ask whether it can be dropped. */
export class ExpiryQueue {
  private readonly current = new Map<TaskId, Reminder>();
  private heap = new Heap(byTime);
  /** The reminders in the heap that are no longer current. */
  private stale = 0;

  /** An earlier reminder stands. */
  remindBy(id: TaskId, time: number): void {
    if (time >= (this.current.get(id)?.time ?? Infinity)) return;
    this.cancel(id);
    const reminder = { id, time };
    this.current.set(id, reminder);
    this.heap.push(reminder);
  }

  cancel(id: TaskId): void {
    if (!this.current.delete(id) || ++this.stale <= this.current.size) return;
    // Where the present stands still, nothing else would ever clear them out.
    this.heap = new Heap(byTime);
    this.stale = 0;
    for (const reminder of this.current.values()) this.heap.push(reminder);
  }

  /** Takes out the first task whose time has come. */
  next(now: number): TaskId | undefined {
    for (let first = this.heap.peek(); first !== undefined && first.time <= now; first = this.heap.peek()) {
      this.heap.pop();
      if (this.current.get(first.id) === first) {
        this.current.delete(first.id);
        return first.id;
      }
      this.stale--;
    }
    return undefined;
  }
}
