import type { Calendar } from '../language/time/calendar.js';
import { ALL_RESOURCES, periodicClosures } from '../scheduling/model/closures.js';
import { exactDelay } from '../scheduling/model/objective.js';
import { type Placement, placementAt } from '../scheduling/model/solution.js';
import type { TaskId } from '../scheduling/model/task.js';
import { Schedule } from '../scheduling/occupancy/schedule.js';
import { Heap } from '../scheduling/support/heap.js';
import { readClosed } from './closed.js';
import { InputError, type PlacedTask, readTask, type SchedulerOptions, type TaskInput, whole } from './input.js';

export interface Member {
  readonly id: TaskId;
  readonly input: TaskInput;
  /** No later than the task's end. After a postponement, this is corrected when its turn comes. */
  end: number;
}

/** A schedule whose tasks have names, and come and go. Ids are used again, so memory follows the tasks present. */
export class Roster {
  readonly schedule: Schedule;
  readonly calendar: Calendar;
  readonly byName = new Map<string, Member>();
  delay = 0n;
  private readonly byId: (Member | undefined)[] = [];
  private readonly freeIds: TaskId[] = [];
  private readonly resources = new Map<string | undefined, number>();
  private readonly byEnd = new Heap<Member>((a, b) => a.end - b.end);

  constructor({ now = 0, closed = [], calendar }: SchedulerOptions) {
    for (const name of calendar?.resources ?? []) this.resourceOf(name || undefined);
    // A file's periods bring their own weekly rules, which the public types do not show.
    this.calendar = { weekly: [], ...(calendar?.periods ?? readClosed(closed, this.resourceOf)) };
    const closures = calendar?.closures ?? periodicClosures(this.calendar);
    this.schedule = new Schedule({ tasks: [], placements: [], now: whole(now, 'now'), resources: [], closures });
  }

  nameOf(id: TaskId): string {
    return this.byId[id]?.input.name ?? 'a closed period';
  }

  readonly resourceOf = (name: string | undefined): number => {
    const resource = this.resources.get(name) ?? this.resources.size;
    this.resources.set(name, resource);
    return resource;
  };

  /** Adds tasks where they stand, all or none. Before a replan, one that can move may be outside its window. */
  load(tasks: Iterable<PlacedTask>, replan = false): void {
    const added: Member[] = [];
    try {
      for (const task of tasks) {
        const member = this.add(task);
        added.push(member);
        this.placeClear(member.id, whole(task.at, `The start of ${task.name}`));
        if (!replan || this.schedule.isBlocked(member.id)) this.checkWindow(member.id);
      }
    } catch (error) {
      for (const member of added) this.remove(member);
      throw error;
    }
  }

  /** Enters a task as pending. */
  add(input: TaskInput): Member {
    const task = readTask(input, this.resourceOf);
    if (this.byName.has(input.name)) throw new InputError(`Another task is already named ${input.name}.`);
    const member = { id: this.freeIds.pop() ?? this.byId.length, input, end: Infinity };
    this.byId[member.id] = member;
    this.byName.set(input.name, member);
    this.schedule.setTask(member.id, task);
    return member;
  }

  place(id: TaskId, placement: Placement | undefined): void {
    const { schedule } = this;
    const task = schedule.tasks[id];
    const member = this.byId[id];
    if (schedule.isPlaced(id)) this.delay -= exactDelay(task, schedule.placements[id]);
    schedule.place(id, placement);
    if (placement === undefined || member === undefined) return;
    this.delay += exactDelay(task, placement);
    if (schedule.endOf(id) >= member.end) return;
    // An entry that is already in the heap must keep its key, so a new one takes its place.
    const entry = { ...member, end: schedule.endOf(id) };
    this.byId[id] = entry;
    this.byName.set(entry.input.name, entry);
    this.byEnd.push(entry);
  }

  remove({ id, input }: Member): void {
    this.place(id, undefined);
    this.byId[id] = undefined;
    this.byName.delete(input.name);
    this.freeIds.push(id);
  }

  private checkWindow(id: TaskId): void {
    const { release, deadline, length } = this.schedule.tasks[id];
    const start = this.schedule.starts[id];
    if (start < release) throw new InputError(`${this.nameOf(id)} starts at ${start}, before its release, ${release}.`);
    if (start + length > deadline)
      throw new InputError(`${this.nameOf(id)} ends at ${start + length}, after its deadline, ${deadline}.`);
  }

  private placeClear(id: TaskId, start: number): void {
    const { schedule } = this;
    for (const { resource, offset, endOffset } of schedule.tasks[id].uses) {
      const [from, to] = [start + offset, start + endOffset];
      if (schedule.closureIn(resource, from, to) ?? schedule.closureIn(ALL_RESOURCES, from, to))
        throw new InputError(`${this.nameOf(id)} runs in a closed period.`);
      const [slot] = schedule.slotsIn(resource, from, to);
      if (slot !== undefined)
        throw new InputError(`${this.nameOf(id)} overlaps ${this.nameOf(slot.task)} at ${Math.max(slot.start, from)}.`);
    }
    this.place(id, placementAt(schedule.tasks[id], start));
  }

  /** A copy without the gaps that removed tasks leave in the ids, and by task of the copy, its id here. */
  compacted(): { compact: Schedule; ids: TaskId[] } {
    const { tasks, placements, now, resources, closures } = this.schedule;
    const ids = Array.from(this.byName.values(), ({ id }) => id);
    const problem = {
      tasks: ids.map((id) => tasks[id]),
      placements: ids.map((id) => placements[id]),
      now,
      resources,
      closures,
    };
    return { compact: new Schedule(problem), ids };
  }

  /** Removes the tasks that have ended by `now`, and returns their names. */
  dropFinished(): string[] {
    const { schedule, byEnd } = this;
    const names: string[] = [];
    for (let member = byEnd.peek(); member !== undefined && member.end <= schedule.now; member = byEnd.peek()) {
      byEnd.pop();
      if (this.byId[member.id] !== member) continue;
      const end = schedule.starts[member.id] + schedule.tasks[member.id].length;
      if (end > member.end) {
        member.end = end;
        byEnd.push(member);
      } else {
        names.push(member.input.name);
        this.remove(member);
      }
    }
    return names;
  }
}
