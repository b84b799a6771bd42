import type { TaskId } from '../model/task.js';
import type { Schedule } from '../occupancy/schedule.js';
import { Mover, NO_ARC } from './mover.js';

/** What a search minimises. With `nothing`, any legal outcome will do. */
type Objective = 'nothing' | 'delay' | 'postponement';

/** A state of the network to come back to. */
export class NetworkMark {
  trail = 0;
  arcs = 0;
  delay = 0;
  postponement = 0;
}

/**
 * Difference constraints between starts, with every task at the earliest start that they allow.
 * Starts only rise, so the costs so far are lower bounds, and a step that passes a cap can be refused.
 * The arrays only grow, so a search that has warmed up allocates nothing.
 */
export class Network {
  /** Both count from where the tasks stood before the search. */
  delay = 0;
  postponement = 0;
  /** All that tasks have been raised since it was last cleared, pending ones too. It guides the branching. */
  travel = 0;

  objective: Objective = 'nothing';
  maxDelay = Infinity;
  maxPostponement = Infinity;
  /** At exactly `maxPostponement`, `inserted` must start before this. */
  startToBeat = Infinity;
  inserted: Mover | undefined = undefined;

  /** The least value of the objective that its cap has refused: a lower bound on all that was cut off. */
  leastRefused = Infinity;

  readonly movers = new Map<TaskId, Mover>();
  /** The tasks that have been raised, in order, and the starts that they had. */
  readonly trail: Mover[] = [];
  trailSize = 0;
  private readonly trailStarts: number[] = [];

  private readonly arcTails: Mover[] = [];
  private readonly arcHeads: Mover[] = [];
  private readonly arcGaps: number[] = [];
  private readonly nextArcs: number[] = [];
  private arcCount = 0;
  private readonly probeMark = new NetworkMark();

  constructor(readonly schedule: Schedule) {}

  add(id: TaskId, at?: number): Mover {
    const mover = new Mover(this.schedule, id, at);
    this.movers.set(id, mover);
    return mover;
  }

  mark(mark: NetworkMark): void {
    mark.trail = this.trailSize;
    mark.arcs = this.arcCount;
    mark.delay = this.delay;
    mark.postponement = this.postponement;
  }

  undo(mark: NetworkMark): void {
    while (this.trailSize > mark.trail) {
      this.trailSize--;
      this.trail[this.trailSize].start = this.trailStarts[this.trailSize];
    }
    while (this.arcCount > mark.arcs) {
      this.arcCount--;
      this.arcTails[this.arcCount].firstArc = this.nextArcs[this.arcCount];
    }
    this.delay = mark.delay;
    this.postponement = mark.postponement;
  }

  /** Makes `head` start at least `gap` after `tail`, from now on. After false, undo. */
  require(tail: Mover, head: Mover, gap: number): boolean {
    const arc = this.arcCount++;
    this.arcTails[arc] = tail;
    this.arcHeads[arc] = head;
    this.arcGaps[arc] = gap;
    this.nextArcs[arc] = tail.firstArc;
    tail.firstArc = arc;
    return this.propagate(tail, head, gap);
  }

  /** What `require` would cost, in delay and travel at the given prices, or Infinity if it would fail. */
  probe(tail: Mover, head: Mover, gap: number, delayPrice: number, travelPrice: number): number {
    const mark = this.probeMark;
    this.mark(mark);
    this.travel = 0;
    const works = this.propagate(tail, head, gap);
    const cost = works ? delayPrice * (this.delay - mark.delay) + travelPrice * this.travel : Infinity;
    this.undo(mark);
    return cost;
  }

  /** Moves a task to its first opening from `least` on, and nothing else. After false, undo. */
  raise(mover: Mover, least: number): boolean {
    if (least > mover.latest) return false;
    const from = mover.start;
    const to = mover.openings.from(least);
    if (to === Infinity || to > mover.latest) return false;
    this.trail[this.trailSize] = mover;
    this.trailStarts[this.trailSize++] = from;
    mover.start = to;
    this.travel += to - from;
    if (!mover.pending) this.postponement += to - from;
    if (to > mover.punctual) this.delay += mover.weight * (to - Math.max(from, mover.punctual));
    return this.withinCaps();
  }

  withinCaps(): boolean {
    if (this.delay > this.maxDelay) {
      if (this.objective === 'delay') this.leastRefused = Math.min(this.leastRefused, this.delay);
      return false;
    }
    if (this.postponement < this.maxPostponement) return true;
    if (this.postponement === this.maxPostponement && (this.inserted?.start ?? 0) < this.startToBeat) return true;
    this.leastRefused = Math.min(this.leastRefused, this.postponement);
    return false;
  }

  /** The new part of the trail serves as the queue. Each `path` is the length of a walk from `tail`. */
  private propagate(tail: Mover, head: Mover, gap: number): boolean {
    if (head.start >= tail.start + gap) return true;
    const first = this.trailSize;
    if (!this.raise(head, tail.start + gap)) return false;
    head.path = gap;
    const raised = head.start;
    for (let next = first; next < this.trailSize; next++) {
      const mover = this.trail[next];
      for (let arc = mover.firstArc; arc !== NO_ARC; arc = this.nextArcs[arc]) {
        const other = this.arcHeads[arc];
        const least = mover.start + this.arcGaps[arc];
        if (other.start >= least) continue;
        const path = mover.path + this.arcGaps[arc];
        // A cycle of positive length can never hold. Any other comes round only because a task jumped an obstacle.
        if (other === tail && path > 0) return false;
        if (!this.raise(other, least)) return false;
        other.path = other === tail ? 0 : path;
      }
      if ((next - first) % 1024 === 1023 && this.chasesForever(mover, raised)) return false;
    }
    return true;
  }

  /** Tasks tied in a cycle may jump recurring closed periods without ever all fitting. */
  private chasesForever(mover: Mover, from: number): boolean {
    const { closures } = this.schedule;
    if (closures === undefined) return false;
    let limit = Math.max(from, this.schedule.steadyFrom());
    for (const other of this.movers.values()) limit += closures.cycle + other.length;
    return mover.start > limit;
  }
}
