import type { Budget } from '../../engine/budget.js';
import { workOf } from '../../model/chain.js';
import type { Random } from '../../support/random.js';
import { compareCosts, type PlanCost } from '../cost.js';
import { isLate, type Move, type Planning } from '../move.js';
import type { RigidTable } from '../rigid-table.js';
import { BeamEstimate } from './beam-estimate.js';
import { Front, type Prefix, startsOf } from './beam-prefix.js';

/** Waiting tasks, beyond those that may come next, whose delay to come is counted. */
const FORESIGHT = 12;

/** It compares each new task with its neighbours use by use. */
const MOST = { tasks: 3000, usesPerTask: 60, width: 20_000 };

/** After so many beams in a row that cost the same, a wider one is unlikely to find more. */
const SPENT_AFTER = 5;

/** Each beam is wider than the last. By delay it widens slowly, since each also learns from the plan before it. */
export class BeamSearch implements Move {
  private readonly applies: boolean;
  private width = 4;
  private lastCost: PlanCost | undefined = undefined;
  private repeats = 0;

  constructor(
    private readonly planning: Planning,
    private readonly table: () => RigidTable,
    private readonly polish: (starts: ArrayLike<number> | undefined) => void,
  ) {
    const { best } = planning;
    const { length } = best.ids;
    this.applies = length <= MOST.tasks && best.usesOf([...best.ids.keys()]) <= MOST.usesPerTask * length;
  }

  share(): number {
    return !this.applies ? 0 : this.repeats >= SPENT_AFTER ? 0.5 : 6;
  }

  run(): void {
    const { best, random } = this.planning;
    const hasDues = best.objective === 'delay' && best.tasks.some(({ due }) => due !== Infinity);
    const byDelay = isLate(this.planning) || (hasDues && random.chance(0.5));
    const width = this.width > MOST.width ? 1 + MOST.width * random.next() ** 4 : this.width;
    this.width *= byDelay ? 1.35 : 1.7;
    const starts = beam(this.table(), Math.round(width), byDelay, this.planning);
    const cost = starts && this.table().cost(starts);
    const isSame = cost && this.lastCost && compareCosts(best.objective, cost, this.lastCost) === 0;
    this.repeats = isSame ? this.repeats + 1 : 1;
    this.lastCost = cost;
    this.polish(starts);
  }
}

/**
 * Builds a plan from left to right, keeping the `width` most promising beginnings. Two that hold the same tasks and
 * end in the same pattern have the same future, so one is kept: for equal tasks that is dynamic programming.
 */
function beam(
  table: RigidTable,
  width: number,
  byDelay: boolean,
  { budget, random }: Planning,
): Float64Array | undefined {
  const estimate = new BeamEstimate(table, byDelay, random);
  const ahead = estimate.choices + (byDelay ? FORESIGHT : 0);
  const waiting = estimate.queue.slice(0, ahead);
  const extender = new Extender(table, estimate, width, budget, random);
  let level: Prefix[] = [
    { settled: undefined, order: [], starts: [], waiting, members: 0, worth: 0, delay: 0, score: 0 },
  ];
  for (let count = 0; count < table.size; count++) {
    for (const prefix of level) if (!extender.extend(prefix, estimate.queue[ahead + count])) return undefined;
    level = extender.takeLevel();
  }
  const plans = level.slice(0, 100).map((prefix) => startsOf(prefix, table.size));
  return plans.reduce((best, plan) => (table.isBetter(table.cost(plan), table.cost(best)) ? plan : best), plans[0]);
}

class Extender {
  /** The next level, by pattern. */
  private readonly next = new Map<number, Prefix>();
  /** A prefix that scores this much is not worth making. */
  private worst = Infinity;
  private readonly front: Front;
  private readonly marks: number[];
  /** By task, a number that it shares with those that are the same in every way. */
  private readonly kinds: number[];
  private readonly tried: Int32Array;
  private stamp = 0;
  private readonly markOfShape = (task: number): number => this.marks[this.table.shapes[task]];

  constructor(
    private readonly table: RigidTable,
    private readonly estimate: BeamEstimate,
    private readonly width: number,
    private readonly budget: Budget,
    random: Random,
  ) {
    const { shapes, earliest, latest, dueStarts, weights } = table;
    const keys = shapes.map((shape, task) =>
      [shape, earliest[task], latest[task], ...(estimate.byDelay ? [dueStarts[task], weights[task]] : [])].join(),
    );
    const kinds = new Map(keys.map((key, task) => [key, task]));
    this.kinds = keys.map((key) => kinds.get(key) ?? 0);
    this.marks = shapes.map(() => random.int(1, 2 ** 30));
    this.tried = new Int32Array(table.size);
    this.front = new Front(table);
  }

  takeLevel(): Prefix[] {
    const level = [...this.next.values()].sort((a, b) => a.score - b.score);
    this.next.clear();
    this.worst = Infinity;
    return level;
  }

  /** Tries each waiting task at the end of the prefix. `arriving` then joins the queue. Returns whether to go on. */
  extend(prefix: Prefix, arriving: number | undefined): boolean {
    const { table, estimate, front, kinds, tried } = this;
    const { waiting } = prefix;
    const last = prefix.starts.at(-1) ?? -Infinity;
    front.takeUp(prefix);
    front.work = 20 + waiting.length;
    this.stamp++;
    const choices = waiting.some((task) => table.latest[task] < last) ? 0 : Math.min(estimate.choices, waiting.length);
    for (let choice = 0; choice < choices; choice++) {
      const task = waiting[choice];
      if (tried[kinds[task]] === this.stamp) continue;
      tried[kinds[task]] = this.stamp;
      let time = table.fit(task, Math.max(table.earliest[task], last));
      for (; time <= table.latest[task] && time !== Infinity; time = table.fit(task, front.nextChance(task, time))) {
        if (!this.attempt(prefix, task, time, arriving)) break;
      }
    }
    return this.budget.spend(front.work);
  }

  /** Returns whether a later start could still be worth trying. */
  private attempt(prefix: Prefix, task: number, time: number, arriving: number | undefined): boolean {
    const { table, estimate, front } = this;
    const worth = prefix.worth + estimate.worth[task];
    const progress = estimate.progress(time, Math.max(front.end, time + table.lengths[task]), worth);
    let delay = estimate.byDelay ? prefix.delay + estimate.delayOf(task, time) : 0;
    if (progress + delay >= this.worst) return false;
    const backlog =
      estimate.backlogPrice === 0 ? 0 : estimate.backlogPrice * (front.backlog(time) + workOf(table.tasks[task]));
    const toCome = estimate.byDelay ? estimate.delayToCome(prefix.waiting, task, time + backlog) : backlog;
    front.work += estimate.byDelay ? prefix.waiting.length : 0;
    if (progress + delay + toCome >= this.worst) return false;
    if (!front.makeRoom(task, time)) return true;
    for (let place = front.live; estimate.byDelay && place < front.order.length; place++) {
      delay +=
        estimate.delayOf(front.order[place], front.times[place]) -
        estimate.delayOf(front.order[place], prefix.starts[place]);
    }
    const score = progress + delay + toCome;
    if (score < this.worst) this.keep(prefix, task, time, arriving, worth, delay, score);
    return true;
  }

  private keep(
    prefix: Prefix,
    task: number,
    time: number,
    arriving: number | undefined,
    worth: number,
    delay: number,
    score: number,
  ): void {
    const { front, marks, next } = this;
    const members = (prefix.members + marks[this.kinds[task]]) | 0;
    const pattern = front.pattern(members, task, time, this.markOfShape);
    // Should two patterns share a key, one candidate is lost, and nothing worse.
    if (score >= (next.get(pattern >> 1)?.score ?? Infinity)) return;
    const waiting = prefix.waiting.filter((other) => other !== task);
    if (arriving !== undefined) waiting.push(arriving);
    const { settled, order, starts } = front.extended(prefix, task, time);
    next.set(pattern >> 1, { settled, order, starts, waiting, members, worth, delay, score });
    front.work += 30 + waiting.length;
    if (next.size > 1.5 * this.width) this.trim();
  }

  private trim(): void {
    const { next, width } = this;
    this.worst = Float64Array.from(next.values(), ({ score }) => score).sort()[width];
    for (const [key, { score }] of next) if (score > this.worst) next.delete(key);
    for (const [key, { score }] of next) if (score === this.worst && next.size > width) next.delete(key);
    this.front.work += 15 * width;
  }
}
