import type { Placement } from '../model/solution.js';
import type { Task, TaskId } from '../model/task.js';
import type { Schedule } from '../occupancy/schedule.js';
import type { Random } from '../support/random.js';

/** Whether a part is taken out. Tasks go by their place in the placements. */
export type Freed = (place: number, part: number) => boolean;

export interface Layout {
  readonly tasks: readonly Task[];
  readonly placements: readonly Placement[];
  /** By task, a number that it shares with those that links tie to it. */
  readonly groups: readonly number[];
}

/** Picks about `count` parts to take out. */
export type Neighbourhood = (layout: Layout, count: number, random: Random) => Freed;

/** A layout's `groups`, for these tasks. */
export function groupsAmong(schedule: Schedule, ids: readonly TaskId[]): number[] {
  const placeOf = new Map(ids.map((id, place) => [id, place]));
  const groups: number[] = [];
  for (const [id, place] of placeOf) {
    if (groups[place] !== undefined) continue;
    for (const other of schedule.linkedTo(id, (each) => placeOf.has(each))) groups[placeOf.get(other) ?? place] = place;
  }
  return groups;
}

const GROWTH = 1.04;

/** How many parts one kind takes out. It settles where three searches in four finish (Laborie and Godard, 2007). */
export class NeighbourhoodSize {
  constructor(private parts: number) {}

  /** Near the present size, or near a share of it. */
  draw(most: number, random: Random, share = 1): number {
    return Math.max(1, Math.min(most, Math.round(share * this.parts * (0.6 + 0.6 * random.next()))));
  }

  adapt(finished: boolean, most: number): void {
    this.parts = Math.max(2, Math.min(most, finished ? this.parts * GROWTH : this.parts / GROWTH ** 3));
  }
}

/** Whole tasks, as many as hold so many parts. */
function wholeTasks({ tasks }: Layout, order: readonly number[], count: number): Set<number> {
  const freed = new Set<number>();
  for (let parts = 0; freed.size < order.length && parts < count; ) {
    const place = order[freed.size];
    freed.add(place);
    parts += tasks[place].parts.length;
  }
  return freed;
}

const randomTasks: Neighbourhood = (layout, count, random) => {
  const freed = wholeTasks(layout, random.shuffle([...layout.tasks.keys()]), count);
  return (place) => freed.has(place);
};

/** Tasks that follow each other, in one or two stretches of the plan. */
const stretchesOfTasks: Neighbourhood = (layout, count, random) => {
  const { placements } = layout;
  const order = [...placements.keys()].sort((a, b) => placements[a].starts[0] - placements[b].starts[0]);
  const size = wholeTasks(layout, order, count).size;
  const first = random.int(1, size);
  const freed = new Set(
    [first, size - first].flatMap((length) => order.splice(random.int(0, order.length - length), length)),
  );
  return (place) => freed.has(place);
};

const linkedGroups: Neighbourhood = (layout, count, random) => {
  const { groups } = layout;
  const ranks = groups.map(() => random.next());
  const order = [...groups.keys()].sort((a, b) => ranks[groups[a]] - ranks[groups[b]]);
  const chosen = new Set(Array.from(wholeTasks(layout, order, count), (place) => groups[place]));
  return (place) => chosen.has(groups[place]);
};

/** The parts that start within a stretch of time, whichever tasks they belong to. */
const timeWindow: Neighbourhood = ({ placements }, count, random) => {
  const starts = Float64Array.from(placements.flatMap((each) => each.starts)).sort();
  const first = Math.max(0, Math.min(starts.length - count, random.int(-count >> 1, starts.length - (count >> 1))));
  const [from, to] = [starts[first], starts[Math.min(starts.length, first + count) - 1]];
  return (place, part) => placements[place].starts[part] >= from && placements[place].starts[part] <= to;
};

const KINDS = {
  'random-tasks': randomTasks,
  'stretches-of-tasks': stretchesOfTasks,
  'linked-groups': linkedGroups,
  'time-window': timeWindow,
};

export const NEIGHBOURHOODS = Object.keys(KINDS);

/** Those that suit a layout. */
export function neighbourhoodsFor({ tasks, groups }: Layout, without?: ReadonlySet<string>): Neighbourhood[] {
  const isLinked = groups.some((group, place) => group !== place);
  const bends = isLinked || tasks.some(({ parts }) => parts.length > 1);
  const suits = (kind: Neighbourhood): boolean => (kind === linkedGroups ? isLinked : bends || kind !== timeWindow);
  return Object.entries(KINDS).flatMap(([name, kind]) => (suits(kind) && !without?.has(name) ? [kind] : []));
}
