import { workOf } from '../../model/chain.js';
import type { Random } from '../../support/random.js';
import type { RigidTable } from '../rigid-table.js';

/** A beam picks each next task from so many that come first in the best plan so far. */
const CHOICES = { packing: 60, delay: 14 };

/** What a tick past a deadline counts for, in ticks of the heaviest delay. */
const OVERRUN_WEIGHT = 20;

/** Judges the beginnings of a plan by what the whole is likely to cost. Less is better. */
export class BeamEstimate {
  /** The tasks in the order of the best plan so far. */
  readonly queue: readonly number[];
  readonly choices: number;
  /** By task, the time that it takes up in a plan as tight as that one. */
  readonly worth: readonly number[];
  /** For each tick of work that is laid down but still ahead, the time that it will keep others waiting. */
  readonly backlogPrice: number;
  private readonly overrunWeight: number;
  private readonly timePrice: number;

  /** `byDelay`: whether lateness counts, or only how tightly the tasks pack. */
  constructor(
    private readonly table: RigidTable,
    readonly byDelay: boolean,
    random: Random,
  ) {
    const { tasks, weights, shapes, size } = table;
    const starts = table.starts();
    this.queue = [...starts.keys()].sort((a, b) => starts[a] - starts[b]);
    this.choices = byDelay ? random.int(CHOICES.delay / 2, 2 * CHOICES.delay) : CHOICES.packing;
    const works = tasks.map(workOf);
    const end = Math.max(...starts.map((start, task) => start + table.lengths[task]));
    // A plan's two ends are thinly filled. That time is the same whatever the order, so it makes nobody late.
    const fringe = byDelay ? table.lengths.reduce((sum, length) => sum + length) / size / 2 : 0;
    const pace = (end - Math.min(...starts) - fringe) / works.reduce((sum, work) => sum + work);
    // No one setting suits every schedule, so each beam draws its own.
    const price = pace * (byDelay ? 0.65 + 0.45 * random.next() : 0.8 + 0.6 * random.next());
    this.worth = works.map((work) => price * work);
    // Among equal tasks, counting only what is done would favour crowding many first runs in, whatever follows.
    this.backlogPrice = byDelay ? price * (0.4 + 0.6 * random.next()) : new Set(shapes).size > size / 4 ? 0 : price;
    this.overrunWeight = OVERRUN_WEIGHT * Math.max(1, ...weights);
    this.timePrice = byDelay ? (4 * random.next() * weights.reduce((sum, weight) => sum + weight)) / size : 1;
  }

  /** The part that follows from where a prefix has got to: its last start, its end, and the worth of its tasks. */
  progress(last: number, end: number, worth: number): number {
    return this.timePrice * ((last + end) / 2 - worth);
  }

  delayOf(task: number, start: number): number {
    const { dueStarts, latest, weights } = this.table;
    const delay = start > dueStarts[task] ? weights[task] * (start - dueStarts[task]) : 0;
    return start > latest[task] ? delay + this.overrunWeight * (start - latest[task]) : delay;
  }

  /** The delay of the tasks `waiting`, less `placed`, if they follow each other from `time` on. */
  delayToCome(waiting: readonly number[], placed: number, time: number): number {
    const { earliest } = this.table;
    let delay = 0;
    let cursor = time;
    for (const task of waiting) {
      if (task === placed) continue;
      if (cursor < earliest[task]) cursor = (cursor + earliest[task]) / 2;
      delay += this.delayOf(task, Math.max(cursor + this.worth[task] / 2, earliest[task]));
      cursor += this.worth[task];
    }
    return delay;
  }
}
