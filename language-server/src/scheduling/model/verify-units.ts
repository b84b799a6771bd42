// The half of verify.ts that counts units. Like it, this reads only the steps, the resources and the closures.
import type { Closures } from './closures.js';
import type { Problem } from './problem.js';
import { type Demand, type Resource, type ResourceId, resourceAt } from './resource.js';
import type { Placement } from './solution.js';
import type { Task, TaskId } from './task.js';

const NONE: readonly never[] = [];

/** In the order of a placement's members. */
export function choicesNamed({ steps }: Task, resources: readonly Resource[]): readonly ResourceId[] {
  let choices: readonly ResourceId[] = NONE;
  for (const { demands } of steps) {
    for (const { resource } of demands) {
      if (resourceAt(resources, resource).members && !choices.includes(resource)) choices = [...choices, resource];
    }
  }
  return choices;
}

/** What tasks take of each resource from `now` on. All that is judged must be entered before any other task. */
export class Ledger {
  private readonly accounts = new Map<ResourceId, Account>();
  private hasAllJudged = false;

  constructor(private readonly problem: Problem) {}

  enterJudged(id: TaskId, placement: Placement, canMove: (part: number) => boolean): void {
    this.enter(id, placement, canMove);
  }

  enterOther(id: TaskId, placement: Placement): void {
    this.hasAllJudged = true;
    this.enter(id, placement, () => false);
  }

  /** A time at which something judged is taken, and more is taken than is open. */
  overdrawn(): string | undefined {
    const { resources, closures } = this.problem;
    for (const account of this.accounts.values()) {
      const rule = account.overdrawn(resourceAt(resources, account.resource).capacity, closures);
      if (rule !== undefined) return rule;
    }
    return undefined;
  }

  private enter(id: TaskId, { starts, members }: Placement, isJudged: (part: number) => boolean): void {
    const { tasks, resources, placements } = this.problem;
    const choices = members.length === 0 ? NONE : choicesNamed(tasks[id], resources);
    let held: readonly Demand[] = NONE;
    let part = 0;
    let start = starts[0];
    let judged = isJudged(0);
    for (const { min, max, demands } of tasks[id].steps) {
      if (max === 0) continue;
      const named = resolved(demands, choices, members);
      this.giveBack(id, held, named, start, judged);
      const end = max > min ? starts[++part] : start + min;
      // After a part that cannot move, a wait cannot help lasting its shortest.
      const judgedFrom = judged ? start : Math.min(start + min, placements[id]?.starts[part] ?? Infinity, end);
      if (max > min) judged = isJudged(part);
      for (const { resource, amount } of named) {
        if (judgedFrom > start) this.take(id, resource, amount, start, judgedFrom, false);
        this.take(id, resource, amount, Math.max(start, judgedFrom), end, judged);
      }
      held = end > start ? named : passedOn(held, named);
      start = end;
    }
    this.giveBack(id, held, NONE, start, judged);
  }

  private giveBack(id: TaskId, held: readonly Demand[], kept: readonly Demand[], time: number, judged: boolean): void {
    for (const { resource, amount } of held) {
      const { cleanup } = resourceAt(this.problem.resources, resource);
      if (cleanup > 0) this.take(id, resource, amount - amountIn(kept, resource), time, time + cleanup, judged);
    }
  }

  private take(id: TaskId, resource: ResourceId, amount: number, from: number, end: number, judged: boolean): void {
    const start = Math.max(from, this.problem.now);
    if (amount <= 0 || end <= start) return;
    let account = this.accounts.get(resource);
    if (this.hasAllJudged && !account?.mayMeet(start, end)) return;
    if (account === undefined) {
      account = new Account(resource);
      this.accounts.set(resource, account);
    }
    account.add(id, amount, start, end, judged);
  }
}

/** One demand for each resource, with members in place of choices. */
function resolved(demands: readonly Demand[], choices: readonly ResourceId[], members: readonly ResourceId[]) {
  if (demands.length < 2 && choices.length === 0) return demands;
  const sums: { resource: ResourceId; amount: number }[] = [];
  for (const demand of demands) {
    const place = choices.indexOf(demand.resource);
    const resource = place < 0 ? demand.resource : members[place];
    const sum = sums.find((each) => each.resource === resource);
    if (sum === undefined) sums.push({ resource, amount: demand.amount });
    else sum.amount += demand.amount;
  }
  return sums;
}

/** A wait of no length takes no unit, and only passes on those that it names of the step before. */
function passedOn(held: readonly Demand[], named: readonly Demand[]): Demand[] {
  return held.map(({ resource, amount }) => ({ resource, amount: Math.min(amount, amountIn(named, resource)) }));
}

function amountIn(demands: readonly Demand[], resource: ResourceId): number {
  return demands.find((demand) => demand.resource === resource)?.amount ?? 0;
}

/** The entries of one resource, in flat lists because there may be millions. */
class Account {
  /** The start and the end of each entry. */
  private readonly times: number[] = [];
  private readonly amounts: number[] = [];
  private readonly owners: TaskId[] = [];
  private readonly judged: boolean[] = [];
  private judgedFrom = Infinity;
  private judgedUntil = -Infinity;

  constructor(readonly resource: ResourceId) {}

  add(owner: TaskId, amount: number, start: number, end: number, judged: boolean): void {
    this.times.push(start, end);
    this.amounts.push(amount);
    this.owners.push(owner);
    this.judged.push(judged);
    if (!judged) return;
    this.judgedFrom = Math.min(this.judgedFrom, start);
    this.judgedUntil = Math.max(this.judgedUntil, end);
  }

  /** Whether anything judged may share time with this interval. */
  mayMeet(start: number, end: number): boolean {
    return start < this.judgedUntil && end > this.judgedFrom;
  }

  overdrawn(capacity: number, closures: Closures | undefined): string | undefined {
    const { times, amounts, judged, resource } = this;
    const points = new Float64Array(times).sort();
    const takenSteps = new Array<number>(points.length).fill(0);
    const judgedSteps = new Array<number>(points.length).fill(0);
    for (let index = 0; index < times.length; index++) {
      const point = indexIn(points, times[index]);
      const sign = index % 2 === 0 ? 1 : -1;
      takenSteps[point] += sign * amounts[index >> 1];
      if (judged[index >> 1]) judgedSteps[point] += sign;
    }
    let taken = 0;
    let judgedEntries = 0;
    for (let point = 0; point < points.length - 1; point++) {
      taken += takenSteps[point];
      judgedEntries += judgedSteps[point];
      if (judgedEntries === 0 || points[point] === points[point + 1]) continue;
      const closed = closures ? mostClosed(closures, resource, capacity, points[point], points[point + 1]) : 0;
      if (taken + closed > capacity) return this.describe(points[point], taken, Math.max(0, capacity - closed));
    }
    return undefined;
  }

  private describe(time: number, taken: number, open: number): string {
    const { times, owners, resource } = this;
    const takers = new Set(owners.filter((_, entry) => times[2 * entry] <= time && time < times[2 * entry + 1]));
    const names = [...takers].sort((a, b) => a - b).map((id) => `task ${id}`);
    return `resource ${resource} has ${open} open and ${taken} taken after ${time}, by ${names.join(' and ')}`;
  }
}

function mostClosed(closures: Closures, resource: ResourceId, capacity: number, from: number, until: number): number {
  if ((closures.next(resource, from)?.start ?? Infinity) >= until) return 0;
  const changes = closures.within(resource, from, until).flatMap(({ start, end, units = capacity }) => [
    { time: Math.max(start, from), by: units },
    { time: end, by: -units },
  ]);
  let [closed, most] = [0, 0];
  for (const { by } of changes.sort((a, b) => a.time - b.time || a.by - b.by)) {
    closed += by;
    most = Math.max(most, closed);
  }
  return most;
}

/** The first place of a number that is there. */
function indexIn(sorted: Float64Array, value: number): number {
  let low = 0;
  for (let high = sorted.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}
