import type { Budget } from '../../engine/budget.js';
import { workOf } from '../../model/chain.js';
import { Front, type Prefix, startsOf } from '../../plan/moves/beam-prefix.js';
import type { RigidTable } from '../../plan/rigid-table.js';
import type { Incumbent } from '../incumbent.js';
import type { Improvement, Improving } from './improvement.js';
import type { RigidWindow } from './rigid-window.js';
import { WorkDone } from './work-done.js';

const WIDTH = { first: 10, growth: 3, most: 60_000 };

/** A prefix may go on with one of so many tasks that it has not come to yet. Those that it passes over then wait. */
const CHOICES = 4;

/** So many of the next tasks are asked whether they could stay where they are. */
const FORESIGHT = 4;

/**
 * What is still to come, in typical runs: how much longer a waiting task will wait, and the delay that a task will
 * cause which cannot stay. `lost` is the delay for each tick in which the resources do less than they would have.
 */
const GUESS = { wait: 4, clash: 2, lost: 2.5 };

/** `worth` is its work, and `delay` what it adds. Its `waiting` tasks come before `next`. */
interface Beginning extends Prefix {
  readonly next: number;
}

/** Beam after beam, each wider than the last. */
export class WideningBeams implements Improvement {
  private readonly beam: PostponingBeam;
  private width: number;

  constructor({ incumbent, budget, stream }: Improving, window: RigidWindow) {
    this.beam = new PostponingBeam(window, incumbent, budget);
    // Each stream has widths of its own, spread by the golden ratio.
    this.width = WIDTH.first * WIDTH.growth ** ((0.618 * stream) % 1);
  }

  applies(): boolean {
    return this.width <= WIDTH.most;
  }

  run(): void {
    this.width *= this.beam.run(Math.round(this.width)) ? WIDTH.growth : Infinity;
  }
}

/**
 * Lays the tasks of a window out again from left to right, each no earlier than it stands, and keeps the `width` most
 * promising beginnings. One that leaves all the later tasks where they are is a solution.
 */
export class PostponingBeam {
  private readonly table: RigidTable;
  private readonly front: Front;
  private readonly done: WorkDone;
  private readonly works: readonly number[];
  /** By task, the last start that adds no delay, and what a later one adds at once. */
  private readonly freeUntil: Float64Array;
  private readonly prices: typeof GUESS;
  /** The next level, by pattern. */
  private readonly level = new Map<number, Beginning>();
  private width = 0;
  /** A beginning that scores this much is not worth making. */
  private worst = Infinity;
  private narrowed = false;

  constructor(
    private readonly window: RigidWindow,
    private readonly incumbent: Incumbent,
    private readonly budget: Budget,
  ) {
    const { table, homes, isPending } = window;
    this.table = table;
    this.front = new Front(table, 1);
    this.done = new WorkDone(window);
    this.works = table.tasks.map(workOf);
    this.freeUntil = table.dueStarts.map((due, task) => (isPending[task] ? due : Math.max(due, homes[task])));
    const runs = table.tasks.reduce((sum, task) => sum + task.runs.length, 0);
    const run = this.works.reduce((sum, work) => sum + work) / runs;
    const weight = table.weights.reduce((sum, each) => sum + each) / table.size;
    this.prices = { wait: GUESS.wait * run, clash: GUESS.clash * run * weight, lost: GUESS.lost * weight };
  }

  /** Offers what it finds. Returns whether a wider beam could find more. */
  run(width: number): boolean {
    this.width = width;
    this.narrowed = false;
    let level: Beginning[] = [
      { settled: undefined, order: [], starts: [], waiting: [], next: 0, members: 0, worth: 0, delay: 0, score: 0 },
    ];
    while (level.length > 0) {
      this.level.clear();
      this.worst = Infinity;
      for (const beginning of level) if (!this.extend(beginning)) return true;
      level = [...this.level.values()].sort((a, b) => a.score - b.score).slice(0, width);
      this.narrowed ||= this.level.size > width;
    }
    return this.narrowed;
  }

  /** Returns whether to go on. */
  private extend(beginning: Beginning): boolean {
    const { table, front } = this;
    const { waiting, next } = beginning;
    const last = beginning.starts.at(-1) ?? -Infinity;
    front.takeUp(beginning);
    front.work = 20;
    const count = waiting.length + Math.min(CHOICES, table.size - next);
    for (let choice = 0; choice < count; choice++) {
      const task = choice < waiting.length ? waiting[choice] : next + choice - waiting.length;
      let time = table.fit(task, Math.max(table.earliest[task], last));
      for (; time <= table.latest[task] && time !== Infinity; time = table.fit(task, front.nextChance(task, time))) {
        if (!this.attempt(beginning, task, time)) break;
      }
    }
    return this.budget.spend(front.work);
  }

  /** Returns whether a later start could still be worth trying. */
  private attempt(beginning: Beginning, task: number, time: number): boolean {
    const { table, front, prices, incumbent } = this;
    const { homes } = this.window;
    const { waiting } = beginning;
    const next = Math.max(beginning.next, task + 1);
    let delay = beginning.delay + this.delayOf(task, time);
    let [certain, likely] = [0, 0];
    for (let place = 0, ahead = beginning.next - waiting.length; ; place++) {
      const other = place < waiting.length ? waiting[place] : ahead + place;
      if (other >= next && !(homes[other] < time)) break;
      if (other === task) continue;
      if (time > table.latest[other]) return false;
      certain += this.delayOf(other, time);
      likely += this.delayOf(other, time + prices.wait);
      front.work++;
    }
    if (delay + certain > incumbent.delay) return false;
    const lost = this.done.before(time) - beginning.worth + front.backlog(time);
    const toCome = likely + prices.lost * lost;
    if (delay + toCome >= this.worst) return false;
    if (!front.makeRoom(task, time)) return true;
    const { order, times } = front;
    for (let place = front.movable; place < order.length; place++)
      delay += this.delayOf(order[place], times[place]) - this.delayOf(order[place], beginning.starts[place]);
    if (delay + certain > incumbent.delay) return true;
    const clashes = this.clashes(task, time, next, next + FORESIGHT);
    const score = delay + toCome + prices.clash * clashes;
    if (score < this.worst) this.keep(beginning, task, time, delay, score, clashes === 0);
    return true;
  }

  private keep(beginning: Beginning, task: number, time: number, delay: number, score: number, isClear: boolean): void {
    const { table, front, level } = this;
    const members = (beginning.members + mark(task)) | 0;
    const pattern = (front.pattern(members, task, time, mark) + Math.imul(time, 0x27d4eb2f)) >> 1;
    // Should two patterns share a key, one candidate is lost, and nothing worse.
    if (score >= (level.get(pattern)?.score ?? Infinity)) return;
    const waiting = beginning.waiting.filter((other) => other !== task);
    for (let other = beginning.next; other < task; other++) waiting.push(other);
    const next = Math.max(beginning.next, task + 1);
    const worth = beginning.worth + this.works[task];
    const { settled, order, starts } = front.extended(beginning, task, time);
    const longer = { settled, order, starts, waiting, next, members, worth, delay, score };
    front.work += 30 + waiting.length;
    const isWhole = isClear && waiting.length === 0 && this.window.lastAtFault < next;
    // The front has forgotten the early tasks, which only one that starts before `time` could meet.
    if (isWhole && !(this.window.homes[next] < time) && this.clashes(task, time, next + FORESIGHT, table.size) === 0) {
      this.incumbent.offer(this.window.solutionOf(startsOf(longer, next)));
      return;
    }
    level.set(pattern, longer);
    if (level.size > 1.5 * this.width) this.trim();
  }

  /** How many of the tasks in a range would be in the way where they stand, with room made for `task` at `time`. */
  private clashes(task: number, time: number, from: number, to: number): number {
    const { table, front } = this;
    const { homes } = this.window;
    const { order, times } = front;
    let count = 0;
    for (let other = from; other < to && other < table.size; other++) {
      const home = homes[other];
      let meets = table.overlaps(task, other, home - time);
      const first = home < time ? 0 : front.movable;
      for (let place = order.length - 1; place >= first && !meets; place--)
        meets = table.overlaps(order[place], other, home - times[place]);
      front.work += 1 + order.length - first;
      if (meets) count++;
    }
    return count;
  }

  private delayOf(task: number, time: number): number {
    return time > this.freeUntil[task] ? this.table.weights[task] * (time - this.freeUntil[task]) : 0;
  }

  private trim(): void {
    const { level, width } = this;
    this.narrowed = true;
    this.worst = Float64Array.from(level.values(), ({ score }) => score).sort()[width];
    for (const [key, { score }] of level) if (score > this.worst) level.delete(key);
    for (const [key, { score }] of level) if (score === this.worst && level.size > width) level.delete(key);
    this.front.work += 15 * width;
  }
}

function mark(task: number): number {
  const bits = Math.imul(task + 1, 0x9e3779b1);
  return Math.imul(bits ^ (bits >>> 15), 0x85ebca6b);
}
