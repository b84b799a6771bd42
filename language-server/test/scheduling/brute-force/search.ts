// Lists every place of every job, and tries them all together.
import { linksAllow, Room, type Span, spansOf } from './rules.js';
import { isLegal, placesWithin, type Scopes } from './scope.js';
import { endOf, type Job, type Place, type Places, type World } from './world.js';

/** One level of an objective: what each job costs, and how those add up. */
export interface Level {
  readonly of: (job: Job, place: Place) => number;
  readonly join: (a: number, b: number) => number;
}

const plus = (a, b) => a + b;

export const DELAY: Level = { of: (job, place) => job.weight * Math.max(0, endOf(job, place) - job.due), join: plus };
export const LAST_END: Level = { of: endOf, join: Math.max };
export const LAST_NEW_END: Level = { of: (job, place) => (job.place ? 0 : endOf(job, place)), join: Math.max };
export const POSTPONEMENT: Level = {
  of: (job, { starts }) => (job.place ? starts.reduce(plus) - job.place.starts.reduce(plus) : 0),
  join: plus,
};

export const MOVES: Level = {
  of: ({ place }, { starts, members }) =>
    Number(place !== undefined && `${[place.starts, place.members]}` !== `${[starts, members]}`),
  join: plus,
};

export function costsOf(world: World, levels: readonly Level[], places: Places): number[] {
  return levels.map(({ of, join }) =>
    places.reduce((total, place, id) => (place ? join(total, of(world.jobs[id], place)) : total), 0),
  );
}

export function compare(a: readonly number[], b: readonly number[]): number {
  const level = a.findIndex((cost, index) => cost !== b[index]);
  return level < 0 ? 0 : a[level] - b[level];
}

export interface Option {
  readonly id: number;
  readonly place: Place;
  readonly end: number;
  readonly spans: readonly Span[];
  readonly cells: readonly [number, number][];
  readonly costs: readonly number[];
}

export interface Question {
  readonly scopes: Scopes;
  /** With none, any legal places will do. */
  readonly levels?: readonly Level[];
  /** No part starts later. */
  readonly horizon: number;
  /** Places that cost more are of no interest. */
  readonly most?: readonly number[];
  /** A further rule, which is also asked of each option with itself. */
  readonly allows?: (a: Option, b: Option) => boolean;
}

/** The legal places that cost least, or undefined if there are none. */
export function bruteForce(world: World, { scopes, levels = [], horizon, most, allows }: Question): Places | undefined {
  const { jobs } = world;
  const room = new Room(world);
  const chosen: (Place | undefined)[] = jobs.map(() => undefined);
  let best: { places: Places; costs: number[] } | undefined;

  const agree = (a: Option, b: Option) =>
    linksAllow(jobs[a.id], b.id, a.place.starts[0] - b.end) &&
    linksAllow(jobs[b.id], a.id, b.place.starts[0] - a.end) &&
    (allows?.(a, b) ?? true);
  const joined = (a, b) => levels.map(({ join }, level) => join(a[level], b[level]));
  const isWanted = (costs) => (best ? compare(costs, best.costs) < 0 : most === undefined || compare(costs, most) <= 0);
  const floorOf = (options: Option[]) =>
    levels.map((_, level) => options.reduce((least, { costs }) => Math.min(least, costs[level]), Infinity));

  function optionsOf(id: number): Option[] {
    const options = placesWithin(jobs[id], scopes[id], horizon).flatMap((place) => {
      const costs = levels.map(({ of }) => of(jobs[id], place));
      if (!isWanted(costs)) return [];
      const spans = spansOf(world, jobs[id], place);
      return [{ id, place, end: endOf(jobs[id], place), spans, cells: room.cellsOf(spans), costs }];
    });
    return options
      .filter((each) => room.has(each.cells) && agree(each, each))
      .sort((a, b) => compare(a.costs, b.costs));
  }

  function choose(lists: Option[][], spent: number[]): void {
    if (lists.length === 0) {
      best = { places: [...chosen], costs: spent };
      return;
    }
    const [shortest, ...rest] = lists.toSorted((a, b) => a.length - b.length);
    const floor = rest.map(floorOf).reduce(joined, spent);
    for (const option of shortest) {
      if (!isWanted(joined(floor, option.costs))) continue;
      chosen[option.id] = option.place;
      room.take(option.cells);
      const left = rest.map((list) => list.filter((other) => room.has(other.cells) && agree(option, other)));
      choose(left, joined(spent, option.costs));
      room.take(option.cells, -1);
    }
  }

  const nothing = levels.map(() => 0);
  choose([...jobs.keys()].filter((id) => scopes[id]).map(optionsOf), nothing);
  return best?.places;
}

/** Legal places that cost no more, in which one job's first part starts later, or its last part earlier. */
export function lessStretched(world: World, scopes: Scopes, levels: readonly Level[], places: Places) {
  const costs = costsOf(world, levels, places);
  const others = places.flatMap((place, id) => {
    // A task that stays where the file has it is left alone.
    if (place === undefined || place.starts.length === 1 || !MOVES.of({ place: world.jobs[id].place ?? {} }, place))
      return [];
    const { starts } = place;
    const between = (from, to) => Array.from({ length: to - from - 1 }, (_, step) => from + step + 1);
    return [
      ...between(starts[0], starts[1]).map((start) => starts.with(0, start)),
      ...between(starts.at(-2), starts.at(-1)).map((start) => starts.with(-1, start)),
    ].map((each) => places.with(id, { ...place, starts: each }));
  });
  return others.find((each) => isLegal(world, scopes, each) && compare(costsOf(world, levels, each), costs) <= 0);
}
