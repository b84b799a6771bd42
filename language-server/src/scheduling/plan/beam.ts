import { workOf } from '../model/chain.js';
import type { Effort } from './effort.js';
import { Guide } from './guide.js';
import { Front, type Prefix, startsOf } from './prefix.js';
import type { Window } from './window.js';

/** Waiting tasks, beyond those that may come next, whose delay to come is counted. */
const FORESIGHT = 12;

/**
 * Builds a plan from left to right, keeping the `width` most promising beginnings. Two that hold the same tasks and
 * end in the same pattern have the same future, so one is kept: for equal tasks that is dynamic programming.
 */
export function beam(window: Window, width: number, byDelay: boolean, effort: Effort): Float64Array | undefined {
  const guide = new Guide(window, byDelay, effort.random);
  const ahead = guide.choices + (byDelay ? FORESIGHT : 0);
  const waiting = guide.queue.slice(0, ahead);
  const extender = new Extender(window, guide, width, effort);
  let level: Prefix[] = [
    { settled: undefined, order: [], starts: [], waiting, members: 0, worth: 0, delay: 0, score: 0 },
  ];
  for (let count = 0; count < window.size; count++) {
    for (const prefix of level) if (!extender.extend(prefix, guide.queue[ahead + count])) return undefined;
    level = extender.takeLevel();
  }
  const plans = level.slice(0, 100).map((prefix) => startsOf(prefix, window.size));
  return plans.reduce((best, plan) => (window.isBetter(window.cost(plan), window.cost(best)) ? plan : best), plans[0]);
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

  constructor(
    private readonly window: Window,
    private readonly guide: Guide,
    private readonly width: number,
    private readonly effort: Effort,
  ) {
    const { shapes, earliest, latest, punctual, weights } = window;
    const keys = shapes.map((shape, task) =>
      [shape, earliest[task], latest[task], ...(guide.byDelay ? [punctual[task], weights[task]] : [])].join(),
    );
    const kinds = new Map(keys.map((key, task) => [key, task]));
    this.kinds = keys.map((key) => kinds.get(key) ?? 0);
    this.marks = shapes.map(() => effort.random.int(1, 2 ** 30));
    this.tried = new Int32Array(window.size);
    this.front = new Front(window);
  }

  takeLevel(): Prefix[] {
    const level = [...this.next.values()].sort((a, b) => a.score - b.score);
    this.next.clear();
    this.worst = Infinity;
    return level;
  }

  /** Tries each waiting task at the end of the prefix. `arriving` then joins the queue. Returns whether to go on. */
  extend(prefix: Prefix, arriving: number | undefined): boolean {
    const { window, guide, front, kinds, tried } = this;
    const { waiting } = prefix;
    const last = prefix.starts.at(-1) ?? -Infinity;
    front.takeUp(prefix);
    front.work = 20 + waiting.length;
    this.stamp++;
    const choices = waiting.some((task) => window.latest[task] < last) ? 0 : Math.min(guide.choices, waiting.length);
    for (let choice = 0; choice < choices; choice++) {
      const task = waiting[choice];
      if (tried[kinds[task]] === this.stamp) continue;
      tried[kinds[task]] = this.stamp;
      let time = window.fit(task, Math.max(window.earliest[task], last));
      for (; time <= window.latest[task] && time !== Infinity; time = window.fit(task, front.nextChance(task, time))) {
        if (!this.attempt(prefix, task, time, arriving)) break;
      }
    }
    return this.effort.spend(front.work);
  }

  /** Returns whether a later start could still be worth trying. */
  private attempt(prefix: Prefix, task: number, time: number, arriving: number | undefined): boolean {
    const { window, guide, front } = this;
    const worth = prefix.worth + guide.worth[task];
    const progress = guide.progress(time, Math.max(front.end, time + window.lengths[task]), worth);
    let delay = guide.byDelay ? prefix.delay + guide.delayOf(task, time) : 0;
    if (progress + delay >= this.worst) return false;
    const backlog =
      guide.backlogPrice === 0 ? 0 : guide.backlogPrice * (front.backlog(time) + workOf(window.tasks[task]));
    const toCome = guide.byDelay ? guide.delayToCome(prefix.waiting, task, time + backlog) : backlog;
    front.work += guide.byDelay ? prefix.waiting.length : 0;
    if (progress + delay + toCome >= this.worst) return false;
    if (!front.makeRoom(task, time)) return true;
    for (let place = front.live; guide.byDelay && place < front.order.length; place++) {
      delay +=
        guide.delayOf(front.order[place], front.times[place]) - guide.delayOf(front.order[place], prefix.starts[place]);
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
    const { window, front, marks, next } = this;
    const { order, times, near } = front;
    const members = (prefix.members + marks[this.kinds[task]]) | 0;
    let pattern = Math.imul(members, 0xc2b2ae35) ^ marks[window.shapes[task]];
    for (let place = front.live; place < order.length; place++) {
      const age = time - times[place];
      if (age >= window.lengths[order[place]]) continue;
      pattern =
        (pattern +
          Math.imul(marks[window.shapes[order[place]]] ^ Math.imul(age + 1, 0x9e3779b1), 0x85ebca6b + 2 * age)) |
        0;
    }
    front.work += 10 + order.length;
    // Should two patterns share a key, one candidate is lost, and nothing worse.
    if (score >= (next.get(pattern >> 1)?.score ?? Infinity)) return;
    let { settled } = prefix;
    for (let place = 0; place < near; place++) settled = { task: order[place], start: times[place], before: settled };
    const waiting = prefix.waiting.filter((other) => other !== task);
    if (arriving !== undefined) waiting.push(arriving);
    const [longer, starts] = [order.slice(near), times.slice(near, order.length)];
    longer.push(task);
    starts.push(time);
    next.set(pattern >> 1, { settled, order: longer, starts, waiting, members, worth, delay, score });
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
