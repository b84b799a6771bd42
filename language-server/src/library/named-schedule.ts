import { LIMITS } from '../language/model/limits.js';
import type { Calendar } from '../language/time/calendar.js';
import { type Chain, createChain } from '../scheduling/model/chain.js';
import { type ClosedPeriod, type Closures, periodicClosures, withPeriods } from '../scheduling/model/closures.js';
import { exactDelay } from '../scheduling/model/objective.js';
import type { ResourceId } from '../scheduling/model/resource.js';
import type { Placement } from '../scheduling/model/solution.js';
import { createTask, type Link, type Task, type TaskId } from '../scheduling/model/task.js';
import { Schedule } from '../scheduling/occupancy/schedule.js';
import { expiryOf } from './expiry.js';
import { ExpiryQueue } from './expiry-queue.js';
import type { LinkInput, SchedulerOptions, TaskInput } from './input.js';
import { InputError, list, nameIn, upperBound, whole } from './input-error.js';
import { readClosed } from './read-closed.js';
import { readTask } from './read-task.js';
import { ResourceTable } from './resource-table.js';

/** Stands, pending, at an id that is free. */
const VACANT = createTask(createChain([{ kind: 'run', min: 1, max: 1, demands: [] }]));

/** A schedule whose tasks have names, and come and go. Ids are used again, so memory follows the tasks present. */
export class NamedSchedule {
  /** A change to the closed periods or the resources replaces it. */
  schedule: Schedule;
  readonly table: ResourceTable;
  /** In the order in which the tasks came. */
  readonly ids = new Map<string, TaskId>();
  /** By task, as it was given. */
  readonly inputs: (TaskInput | undefined)[] = [];
  delay = 0n;
  private readonly names: string[] = [];
  private readonly freeIds: TaskId[] = [];
  private readonly expiries = new ExpiryQueue();
  private linkCount = 0;
  private unitCount = 0;
  private readonly given: { readonly calendar: Calendar; readonly closures: Closures | undefined };
  private closedSince: readonly ClosedPeriod[] = [];
  /** While it is false, no call looks through the whole schedule. */
  private isBroken = false;

  constructor(options: SchedulerOptions) {
    const { now = 0, closed = [], calendar } = options;
    this.table = new ResourceTable(options);
    // A file's periods bring their own weekly rules, which the public types do not show.
    const periods = { weekly: [], ...(calendar?.periods ?? readClosed(closed, this.table)) };
    const closures = calendar?.closures ?? periodicClosures(periods);
    this.given = { calendar: periods, closures };
    const { resources } = this.table;
    this.schedule = new Schedule({ tasks: [], placements: [], now: whole(now, 'now'), resources, closures });
  }

  get calendar(): Calendar {
    const { calendar } = this.given;
    return { ...calendar, once: [...calendar.once, ...this.closedSince] };
  }

  nameOf(id: TaskId): string {
    return this.names[id];
  }

  /** For a task that must be present. */
  idOf(name: string): TaskId {
    const id = this.ids.get(nameIn(name, 'The task'));
    if (id !== undefined) return id;
    throw new InputError(`There is no task named ${name}. If it was dropped, load it again.`);
  }

  /** The tasks that break a rule with a part that can move. */
  openTasks(): TaskId[] {
    return this.isBroken ? [...this.schedule.mendable, ...this.schedule.outsideWindows()] : [];
  }

  /** Must follow whatever may have broken a rule. */
  findViolations(): void {
    const { schedule } = this;
    schedule.findViolations();
    this.isBroken = schedule.violating.size > 0 || schedule.outsideWindows().length > 0;
  }

  /** Must follow whatever may have mended a rule, or changed its standing. */
  refresh(): void {
    if (this.isBroken) this.findViolations();
  }

  /** It forgets the earlier periods that no task present can meet. */
  close(periods: readonly ClosedPeriod[]): void {
    const { starts, now } = this.schedule;
    const first = starts.reduce((least, start) => Math.min(least, start), now);
    const all = [...this.closedSince.filter(({ end }) => end > first), ...periods];
    if (all.length > LIMITS.closures) throw new InputError(`There may be at most ${LIMITS.closures} closed periods.`);
    this.closedSince = all;
    this.schedule = this.schedule.with({ closures: withPeriods(this.given.closures, all) });
    this.findViolations();
  }

  setCapacity(resource: ResourceId, capacity: number): void {
    const { resources } = this.table;
    resources[resource] = { ...resources[resource], capacity };
    this.schedule = this.schedule.with({ resources });
  }

  /** Enters tasks as pending, all or none. Their links may name each other, and the tasks present. */
  enter(inputs: readonly TaskInput[]): TaskId[] {
    const ids: TaskId[] = [];
    try {
      for (const input of inputs) ids.push(this.add(input));
      this.link(ids, inputs);
      return ids;
    } catch (error) {
      this.remove(ids);
      throw error;
    }
  }

  /** Enters tasks for `action` to place. Those that it leaves pending are taken out again, and all if it throws. */
  admit<T>(inputs: readonly TaskInput[], action: (ids: readonly TaskId[]) => T): T {
    const ids = this.enter(inputs);
    let leaving = ids;
    try {
      const result = action(ids);
      leaving = ids.filter((id) => !this.schedule.isPlaced(id));
      return result;
    } finally {
      this.remove(leaving);
    }
  }

  /** Gives a task other lengths or terms, and the same number of links. It is left pending, to be placed again. */
  amend(id: TaskId, task: Task): void {
    const { schedule } = this;
    this.delay -= exactDelay(schedule.tasks[id], schedule.placements[id]);
    schedule.place(id, undefined);
    schedule.setTask(id, task);
    for (const other of this.neighboursOf([id])) if (schedule.isPlaced(other)) this.review(other);
  }

  place(id: TaskId, placement: Placement): void {
    const { schedule } = this;
    const task = schedule.tasks[id];
    const before = schedule.placements[id];
    this.delay += exactDelay(task, placement) - exactDelay(task, before);
    schedule.place(id, placement);
    // As in a file, `with` binds a task only until it is placed: a replan may change it.
    if (task.requiredMembers.length > 0) schedule.setTask(id, { ...task, requiredMembers: [] });
    this.review(id);
    if (before?.starts.some((start, part) => placement.starts[part] < start))
      for (const other of this.neighboursOf([id])) this.review(other);
  }

  /** Takes tasks out, and the links to and from them. */
  remove(ids: readonly TaskId[]): void {
    const { schedule } = this;
    const leaving = new Set(ids);
    for (const other of this.neighboursOf(ids)) {
      const { links } = schedule.tasks[other];
      this.setLinks(
        other,
        links.filter(({ after }) => !leaving.has(after)),
      );
      this.review(other);
    }
    for (const id of ids) {
      this.delay -= exactDelay(schedule.tasks[id], schedule.placements[id]);
      this.linkCount -= schedule.tasks[id].links.length;
      this.unitCount -= unitsOf(schedule.tasks[id]);
      schedule.place(id, undefined);
      schedule.setTask(id, VACANT);
      this.expiries.cancel(id);
      this.ids.delete(this.names[id]);
      this.inputs[id] = undefined;
      this.freeIds.push(id);
    }
    this.refresh();
  }

  /** Removes the tasks that no longer bear on anything from `now` on, and returns their names. */
  dropExpired(): string[] {
    const { schedule, expiries } = this;
    const expired: TaskId[] = [];
    for (let id = expiries.next(schedule.now); id !== undefined; id = expiries.next(schedule.now)) {
      const expiry = expiryOf(schedule, id);
      if (expiry <= schedule.now) expired.push(id);
      else expiries.remindBy(id, expiry);
    }
    const names = expired.map((id) => this.names[id]);
    this.remove(expired);
    return names;
  }

  /** The other tasks that have a link to or from one of these. */
  neighboursOf(ids: readonly TaskId[]): Set<TaskId> {
    const found = new Set<TaskId>();
    for (const id of ids) for (const { from, to } of this.schedule.lagsOf(id)) found.add(from).add(to);
    for (const id of ids) found.delete(id);
    return found;
  }

  /** A copy without the gaps that removed tasks leave in the ids, and by task of the copy, its id here. */
  compacted(): { compact: Schedule; ids: TaskId[] } {
    const { tasks, placements, now, resources, closures } = this.schedule;
    const ids = [...this.ids.values()];
    const newIds = new Int32Array(tasks.length);
    for (const [newId, id] of ids.entries()) newIds[id] = newId;
    const renumbered = ids.map((id) => {
      const links = tasks[id].links.map((link) => ({ ...link, after: newIds[link.after] }));
      return links.length === 0 ? tasks[id] : { ...tasks[id], links };
    });
    const problem = { tasks: renumbered, placements: ids.map((id) => placements[id]), now, resources, closures };
    return { compact: new Schedule(problem), ids };
  }

  /** No task expires before its end, so that is soon enough to ask. */
  private review(id: TaskId): void {
    this.expiries.remindBy(id, this.schedule.endOf(id));
  }

  private add(input: TaskInput): TaskId {
    const task = readTask(input, this.table);
    if (this.ids.has(input.name)) throw new InputError(`Another task is already named ${input.name}.`);
    const unitCount = this.unitCount + unitsOf(task);
    if (unitCount > LIMITS.units)
      throw new InputError(
        `With ${input.name}, the steps take more than the ${LIMITS.units} units that they may take in all.`,
      );
    this.unitCount = unitCount;
    const id = this.freeIds.pop() ?? this.names.length;
    this.ids.set(input.name, id);
    this.names[id] = input.name;
    this.inputs[id] = input;
    this.schedule.setTask(id, task);
    return id;
  }

  private link(ids: readonly TaskId[], inputs: readonly TaskInput[]): void {
    const linksOf = new Map<TaskId, Link[]>();
    let count = this.linkCount;
    const attach = (id: TaskId, link: Link): void => {
      const links = linksOf.get(id) ?? [...this.schedule.tasks[id].links];
      linksOf.set(id, links);
      links.push(link);
      if (++count > LIMITS.links)
        throw new InputError(
          `With ${this.names[id]}, the schedule has more than the ${LIMITS.links} links that it may have.`,
        );
    };
    for (const [index, { name, after, before }] of inputs.entries()) {
      for (const input of list(after, `The \`after\` of ${name}`)) {
        const { other, min, max } = this.readLink(input, name);
        attach(ids[index], { after: other, min, max });
      }
      for (const input of list(before, `The \`before\` of ${name}`)) {
        const { other, min, max } = this.readLink(input, name);
        attach(other, { after: ids[index], min, max });
      }
    }
    for (const [id, links] of linksOf) this.setLinks(id, links);
  }

  private readLink(input: LinkInput, owner: string): { other: TaskId; min: number; max: number } {
    const name = nameIn(input?.task, `The task in a link of ${owner}`);
    const other = this.ids.get(name);
    if (other === undefined) {
      throw new InputError(
        `${owner} has a link to ${name}, but there is no such task. Give both in one call, or if ${name} was dropped, load it again.`,
      );
    }
    const min = whole(input.min ?? 0, `The min of the link between ${owner} and ${name}`);
    return {
      other,
      min,
      max: upperBound(input.max ?? Infinity, `The max of the link between ${owner} and ${name}`, min),
    };
  }

  private setLinks(id: TaskId, links: readonly Link[]): void {
    const task = this.schedule.tasks[id];
    this.linkCount += links.length - task.links.length;
    this.schedule.setTask(id, { ...task, links });
  }
}

/** Steps that take a single unit are not counted, since the library sets no limit on the number of steps. */
function unitsOf({ steps }: Chain): number {
  let units = 0;
  for (const { demands } of steps)
    for (const { amount } of demands) if (amount > 1 || demands.length > 1) units += amount;
  return units;
}
