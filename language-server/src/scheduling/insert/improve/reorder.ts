import type { TaskId } from '../../model/task.js';
import { type Attempt, GiveWay } from './give-way.js';
import type { Improvement, Improving } from './improvement.js';

/** In groups' shares of the delay: how much worse an order may be on average, and still be gone on from. */
const WORSENING = 0.1;

/** The share of the changes in which two groups trade places. */
const SWAPS = 0.3;

/** Searches the order in which tasks give way to each other. At first, the one that starts later does. */
export class Reorder implements Improvement {
  private readonly giveWay: GiveWay;
  private ranks = new Map<TaskId, number>();
  private current: Attempt | undefined = undefined;

  constructor(private readonly improving: Improving) {
    this.giveWay = new GiveWay(improving.schedule, improving.request, improving.budget);
  }

  applies(): boolean {
    return this.current?.leaders.length !== 0;
  }

  run(): void {
    const { current } = this;
    const { incumbent, random } = this.improving;
    const ranks = current === undefined ? this.ranks : this.changed(current);
    const taken = -WORSENING * Math.log(1 - random.next());
    const mostDelay = current === undefined ? Infinity : current.delay * (1 + taken / current.leaders.length);
    const attempt = this.giveWay.attempt((leader) => ranks.get(leader) ?? this.firstRank(leader), mostDelay);
    incumbent.offer(attempt.solution);
    if (attempt.solution === undefined && current?.solution !== undefined) return;
    this.ranks = ranks;
    this.current = attempt;
  }

  private firstRank(leader: TaskId): number {
    const { schedule, request } = this.improving;
    let rank = Infinity;
    for (const id of this.giveWay.groupOf(leader)) {
      if (id === request.pin?.task) return schedule.now;
      rank = Math.min(rank, schedule.isPlaced(id) ? schedule.starts[id] : schedule.earliestStart(id));
    }
    return rank;
  }

  /** One group takes another place in the order, more often near than far. One that is stuck comes forward. */
  private changed({ leaders, isStuck }: Attempt): Map<TaskId, number> {
    const { schedule, random } = this.improving;
    const ranks = new Map(this.ranks);
    const rankAt = (place: number): number => ranks.get(leaders[place]) ?? this.firstRank(leaders[place]);
    const last = leaders.length - 1;
    const from = isStuck ? last : random.int(0, last);
    const step = Math.floor((last + 2) ** random.next()) * (isStuck || random.chance(0.5) ? -1 : 1);
    const [to, { length }] = [from + step, schedule.tasks[leaders[from]]];
    const [near, far] = [to, to + Math.sign(step)].map((place) =>
      place < 0 ? rankAt(0) + place * length : place > last ? rankAt(last) + (place - last) * length : rankAt(place),
    );
    const rank = near + (far - near) * random.next();
    if (!isStuck && to >= 0 && to <= last && random.chance(SWAPS)) ranks.set(leaders[to], rankAt(from));
    return ranks.set(leaders[from], rank);
  }
}
