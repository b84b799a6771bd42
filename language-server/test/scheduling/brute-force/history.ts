// Worlds in which the day has gone wrong, and what the searches excuse in them.
import { Random } from '../../support/random.js';
import { openUnits, spansOf } from './rules.js';
import { canMove, laterScope, type Scopes } from './scope.js';
import { endOf, type Job, lengthsOf, type World } from './world.js';

/** Time has passed, a resource has gone down, and some parts stand elsewhere. */
export function disturb(world: World, seed: number): World {
  const random = new Random(7919 * seed);
  const now = world.now + random.int(0, 5);
  const from = now + random.int(-2, 5);
  const { name } = world.pools[random.int(0, world.pools.length - 1)];
  const down = { from: Math.max(0, from), to: Math.max(0, from) + random.int(1, 4), daily: false, on: name };
  const jobs = world.jobs.map((job) => {
    if (job.place === undefined || random.chance(0.5)) return job;
    const [first, by] = [random.int(0, job.place.starts.length - 1), random.int(-3, 2)];
    const starts = job.place.starts.map((start, part) => (part < first ? start : start + by));
    const isInOrder = starts.every((start, part) => start >= (part ? starts[part - 1] + lengthsOf(job)[part - 1] : 0));
    return isInOrder ? { ...job, place: { ...job.place, starts } } : job;
  });
  return { ...world, now, jobs, closed: random.chance(0.6) ? [...world.closed, down] : world.closed };
}

/** Without the waits, links and deadlines that are over. With `stuckToo`, without all that nothing can move to mend. */
export function excused(world: World, stuckToo: boolean): World {
  const { now, jobs } = world;
  const isFixed = (job: Job, part: number) => !canMove(world, job, part);
  const excuses = (first: Job, part: number, second: Job, next: number) =>
    isFixed(first, part) &&
    isFixed(second, next) &&
    (stuckToo || (first.place.starts[part] + lengthsOf(first)[part] <= now && second.place.starts[next] < now));
  const lenient = (job: Job): Job => {
    if (job.place === undefined) return job;
    const last = job.place.starts.length - 1;
    let part = 0;
    const steps = job.steps.map((step) =>
      step.max > step.min && excuses(job, part++, job, part) ? { ...step, min: 0, max: 99 } : step,
    );
    const links = job.links.filter(({ after }) => !excuses(jobs[after], lengthsOf(jobs[after]).length - 1, job, 0));
    const isOver = isFixed(job, last) && (stuckToo || endOf(job, job.place) <= now);
    return { ...job, steps, links, deadline: isOver ? Infinity : job.deadline };
  };
  return { ...world, jobs: jobs.map(lenient), lent: stuckToo ? shortfalls(world) : undefined };
}

/** By pool and tick, how many more units than are open the parts that cannot move must have. */
function shortfalls(world: World): (pool: number, tick: number) => number {
  const spans = world.jobs.flatMap((job) => {
    if (job.place === undefined || canMove(world, job, 0)) return [];
    const { starts } = job.place;
    const part = starts.findIndex((_, each) => canMove(world, job, each));
    const all = spansOf(world, job, job.place);
    if (part < 0) return all;
    const shortest = job.steps.filter(({ min, max }) => max > min)[part - 1].min;
    const ready = starts[part - 1] + lengthsOf(job)[part - 1];
    const until = Math.min(starts[part], ready + shortest);
    // Steps are numbered as in `spansOf`. A cleanup belongs to the part in which its unit is given back.
    const steps = job.steps.filter(({ max }) => max > 0);
    const wait = steps.flatMap(({ min, max }, index) => (max > min ? [index] : []))[part - 1];
    return all.flatMap((span) => {
      const index = Number.parseInt(span.key.split(' ')[1], 10);
      if (index < wait) return [span];
      return index === wait && !span.key.endsWith('+') ? [{ ...span, to: until }] : [];
    });
  });
  return (pool, tick) => {
    const taken = spans.filter((span) => span.pool === pool && span.from <= tick && tick < span.to);
    return Math.max(0, taken.reduce((sum, { units }) => sum + units, 0) - openUnits(world, pool, tick));
  };
}

/** Every placed job goes later if at all, and keeps its release and its deadline. */
export function repairScopes(world: World): Scopes {
  return world.jobs.map((job) => {
    if (job.place === undefined) return undefined;
    const { windows, members } = laterScope(world, job);
    const lengths = lengthsOf(job);
    const strict = windows.map(([first, last], part): [number, number] => [
      part === 0 && first >= world.now ? Math.max(first, job.release) : first,
      part === lengths.length - 1 ? Math.min(last, job.deadline - lengths[part]) : last,
    ]);
    return { windows: strict, members };
  });
}
