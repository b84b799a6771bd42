// The rules of a schedule, tick by tick.
import { type Closed, choicesOf, DAY, endOf, type Job, type Place, type Places, type World } from './world.js';

/** Units of one pool, taken by a step or by the cleanup that follows it. */
export interface Span {
  /** The same for every place of the job. */
  readonly key: string;
  readonly pool: number;
  readonly units: number;
  readonly from: number;
  readonly to: number;
  readonly isRun: boolean;
}

export function spansOf(world: World, job: Job, { starts, members }: Place): Span[] {
  const choices = choicesOf(world, job);
  const steps = [];
  let [part, from] = [0, starts[0]];
  for (const { kind, min, max, on } of job.steps.filter((step) => step.max > 0)) {
    const to = max > min ? starts[++part] : from + min;
    const named = world.pools.map(() => 0);
    for (const [name, units] of Object.entries(on)) {
      const member = members[choices.indexOf(name)] ?? name;
      named[world.pools.findIndex((pool) => pool.name === member)] += units;
    }
    const isExcused =
      world.lent !== undefined && job.place !== undefined && (job.blocked || job.place.starts[part] < world.now);
    steps.push({ named, from, to, isRun: kind === 'run' && !isExcused });
    from = to;
  }

  const spans: Span[] = [];
  for (const [pool, { cleanup }] of world.pools.entries()) {
    let units = 0;
    for (const [index, { named, from, to, isRun }] of steps.entries()) {
      units = to > from ? named[pool] : Math.min(units, named[pool]);
      if (units > 0 && to > from) spans.push({ key: `${pool} ${index}`, pool, units, from, to, isRun });
      const returned = units - (steps[index + 1]?.named[pool] ?? 0);
      if (returned > 0 && cleanup > 0)
        spans.push({ key: `${pool} ${index}+`, pool, units: returned, from: to, to: to + cleanup, isRun: false });
    }
  }
  return spans;
}

function covers({ from, to, daily }: Closed, tick: number): boolean {
  return daily ? (tick - from + DAY) % DAY < to - from : from <= tick && tick < to;
}

export function stopsRuns(world: World, tick: number): boolean {
  return world.closed.some((closed) => closed.on === undefined && covers(closed, tick));
}

export function openUnits(world: World, pool: number, tick: number): number {
  const { name, capacity } = world.pools[pool];
  let open = capacity;
  for (const closed of world.closed) {
    const applies = closed.on === name || world.choices[closed.on]?.includes(name);
    if (applies && covers(closed, tick)) open -= closed.units ?? capacity;
  }
  return Math.max(0, open) + (world.lent?.(pool, tick) ?? 0);
}

/** By pool and tick, the units that are still free. Nothing counts before `now`. */
export class Room {
  private readonly free: number[] = [];

  constructor(private readonly world: World) {}

  /** What the spans take, as pairs of a cell and a count. Undefined if a run is in a period that stops all runs. */
  cellsOf(spans: readonly Span[]): [number, number][] | undefined {
    const { world, free } = this;
    const cells = new Map<number, number>();
    for (const { pool, units, from, to, isRun } of spans) {
      for (let tick = Math.max(from, world.now); tick < to; tick++) {
        if (isRun && stopsRuns(world, tick)) return undefined;
        const cell = tick * world.pools.length + pool;
        while (free.length <= cell)
          free.push(openUnits(world, free.length % world.pools.length, Math.floor(free.length / world.pools.length)));
        cells.set(cell, (cells.get(cell) ?? 0) + units);
      }
    }
    return [...cells];
  }

  has(cells: readonly [number, number][] | undefined): boolean {
    return cells?.every((pair) => this.free[pair[0]] >= pair[1]) ?? false;
  }

  take(cells: readonly [number, number][], times = 1): void {
    for (const [cell, units] of cells) this.free[cell] -= times * units;
  }
}

/** Whether the links of a job to `other` hold, where it starts `gap` after that one ends. */
export function linksAllow({ links }: Job, other: number, gap: number): boolean {
  return links.every(({ after, min, max }) => after !== other || (min <= gap && gap <= max));
}

/** Whether the jobs that have a place keep to the links, the capacities and the closures. */
export function fitTogether(world: World, places: Places): boolean {
  const room = new Room(world);
  return world.jobs.every((job, id) => {
    if (places[id] === undefined) return true;
    const cells = room.cellsOf(spansOf(world, job, places[id]));
    if (!room.has(cells)) return false;
    room.take(cells);
    return places.every(
      (place, other) => !place || linksAllow(job, other, places[id].starts[0] - endOf(world.jobs[other], place)),
    );
  });
}
