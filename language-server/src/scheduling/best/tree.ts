import type { ShouldStop } from '../insert/outcome.js';
import type { TaskId } from '../model/task.js';
import { earliestOpening } from '../occupancy/fit.js';
import type { Schedule } from '../occupancy/schedule.js';
import { type Conflict, Conflicts, ConflictsMark } from './conflicts.js';
import type { Mover } from './mover.js';
import { Network, NetworkMark } from './network.js';

/** A choice, and the way out that is still to be tried. */
class Frame {
  readonly network = new NetworkMark();
  readonly conflicts = new ConflictsMark();
  tail!: Mover;
  head!: Mover;
  gap = 0;
}

/** With more tasks than this overlapping beforehand, the pairs alone could fill the memory. */
export const MOST_TANGLED = 500;

const WORK_BETWEEN_CHECKS = 2048;

/** Each dead end counts this many times the one before, so that old blame fades. */
const BLAME_GROWTH = 1.05;

/** Depth-first branch and bound: take two tasks that overlap, and try each clearing the other. */
export class Tree {
  readonly network: Network;
  /** The states visited, over all explorations. */
  nodes = 0;
  stopped = false;
  private readonly conflicts: Conflicts;
  private readonly roots: Mover[] = [];
  private readonly start = new Frame();
  private readonly frames: Frame[] = [];
  private depth = 0;
  private work = 0;
  private blame = 1;

  /** `at` fixes the start of the task `pending`. */
  constructor(
    private readonly schedule: Schedule,
    pending: TaskId,
    at: number | undefined,
    private readonly shouldStop: ShouldStop | undefined,
  ) {
    this.network = new Network(schedule);
    this.conflicts = new Conflicts(this.network, (id) => this.network.movers.get(id) ?? this.admit(id));
    this.roots.push(this.network.add(pending, at));
    for (const id of schedule.tangled) this.roots.push(this.network.add(id));
    this.network.inserted = this.roots[0];
  }

  /**
   * Visits every legal outcome within the network's caps, which `onOutcome` may tighten; it returns true to end the visit.
   * The starts that it gets leave out the tasks that the objective ignores. Returns false if it was cut short.
   */
  explore(onOutcome: (starts: Map<TaskId, number>) => boolean, mostNodes = Infinity): boolean {
    const lastNode = this.nodes + mostNodes;
    let alive = this.plant();
    while (alive || this.depth > 0) {
      if (!alive) alive = this.backUp();
      else if (this.conflicts.ring.next === this.conflicts.ring) {
        if (onOutcome(this.starts())) break;
        alive = false;
      } else if (++this.nodes > lastNode || this.timeIsUp()) return false;
      else alive = this.advance();
    }
    return true;
  }

  private admit(id: TaskId): Mover {
    const mover = this.network.add(id);
    mover.ignored = this.canIgnore(mover);
    return mover;
  }

  /** A task with nothing to lose can always go behind all the others. */
  private canIgnore({ id, latest, punctual, weight }: Mover): boolean {
    const { schedule, network } = this;
    if (network.objective === 'postponement' || latest !== Infinity) return false;
    if (network.objective === 'delay' && punctual !== Infinity && weight > 0) return false;
    return schedule.closures === undefined || earliestOpening(schedule, id, schedule.steadyFrom()) !== Infinity;
  }

  private plant(): boolean {
    const { network, conflicts } = this;
    network.undo(this.start.network);
    conflicts.undo(this.start.conflicts);
    this.depth = 0;
    network.leastRefused = Infinity;
    for (const mover of network.movers.values()) mover.ignored = this.canIgnore(mover);
    for (const root of this.roots) {
      root.ignored &&= !root.pending;
      if (!root.ignored && !network.raise(root, root.start)) return false;
    }
    conflicts.update(0);
    return true;
  }

  /**
   * Takes every way out that is forced. If there is none, it branches on the conflict whose ways out are dearest,
   * favouring tasks that caused dead ends: a hopeless corner is then found before the easy ones multiply it.
   */
  private advance(): boolean {
    const { network } = this;
    const { ring } = this.conflicts;
    const before = network.trailSize;
    const travelPrice = this.travelPrice();
    let chosen: Conflict = ring;
    let forwardFirst = true;
    let highest = -1;
    for (let conflict = ring.next; conflict !== ring; conflict = conflict.next) {
      const { first, second, forward, backward } = conflict;
      if (second.start - first.start >= forward || first.start - second.start >= backward) continue;
      this.work++;
      const ahead = forward === Infinity ? forward : network.probe(first, second, forward, 1, travelPrice);
      const behind = backward === Infinity ? backward : network.probe(second, first, backward, 1, travelPrice);
      if (ahead === Infinity) {
        if (behind === Infinity || !network.require(second, first, backward)) return this.deadEnd(conflict);
      } else if (behind === Infinity) {
        if (!network.require(first, second, forward)) return this.deadEnd(conflict);
      } else {
        const suspicion = 1 + (first.blame + second.blame) / this.blame;
        const score = ahead * behind * suspicion * suspicion * suspicion;
        if (score <= highest) continue;
        highest = score;
        chosen = conflict;
        forwardFirst = ahead <= behind;
      }
    }
    if (network.trailSize === before && !this.branch(chosen, forwardFirst)) return false;
    this.conflicts.update(before);
    return true;
  }

  private deadEnd({ first, second }: Conflict): false {
    first.blame += this.blame;
    second.blame += this.blame;
    this.blame *= BLAME_GROWTH;
    if (this.blame > 1e100) {
      for (const mover of this.network.movers.values()) mover.blame /= this.blame;
      this.blame = 1;
    }
    return false;
  }

  /** In ticks of delay. Under two caps, each cost counts by the share of its room that it takes. */
  private travelPrice(): number {
    const { objective, maxDelay, delay, maxPostponement, postponement } = this.network;
    const price = this.roots[0].weight || 1;
    if (objective !== 'postponement') return price;
    return Math.max(price, (maxDelay - delay + 1) / (maxPostponement - postponement + 1));
  }

  private branch({ first, second, forward, backward }: Conflict, forwardFirst: boolean): boolean {
    if (this.depth === this.frames.length) this.frames.push(new Frame());
    const frame = this.frames[this.depth++];
    this.network.mark(frame.network);
    this.conflicts.mark(frame.conflicts);
    frame.tail = forwardFirst ? second : first;
    frame.head = forwardFirst ? first : second;
    frame.gap = forwardFirst ? backward : forward;
    return this.network.require(frame.head, frame.tail, forwardFirst ? forward : backward);
  }

  private backUp(): boolean {
    const frame = this.frames[--this.depth];
    this.network.undo(frame.network);
    this.conflicts.undo(frame.conflicts);
    if (!this.network.require(frame.tail, frame.head, frame.gap)) return false;
    this.conflicts.update(frame.network.trail);
    return true;
  }

  private timeIsUp(): boolean {
    this.work += 1 + this.conflicts.work;
    this.conflicts.work = 0;
    if (this.work >= WORK_BETWEEN_CHECKS) {
      this.work = 0;
      this.stopped ||= this.shouldStop?.() === true;
    }
    return this.stopped;
  }

  /** The starts of the tasks that have moved so far, less one of each two that still overlap. */
  starts(): Map<TaskId, number> {
    const { lifted, liftedCount, ring } = this.conflicts;
    const starts = new Map<TaskId, number>();
    for (let index = 0; index < liftedCount; index++) starts.set(lifted[index].id, lifted[index].start);
    for (let conflict = ring.next; conflict !== ring; conflict = conflict.next) {
      const { first, second } = conflict;
      if (!starts.has(first.id) || !starts.has(second.id)) continue;
      starts.delete(first.pending || (!second.pending && second.latest >= first.latest) ? second.id : first.id);
    }
    return starts;
  }
}
