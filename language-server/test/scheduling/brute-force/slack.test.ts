import { expect, test } from 'vitest';
import { forWorlds, TIME_LIMIT, type Trial } from './bridge.js';
import { openUnits, type Span, spansOf, stopsRuns } from './rules.js';
import { canMove, laterScope, pinned } from './scope.js';
import { bruteForce, type Option } from './search.js';
import { type World, waitsOf } from './world.js';

/** Stands in for a postponement without limit. */
const FAR = 12;

/** No span passes another on its resource, nor a closed period that binds it. */
function keepsOrder(world: World) {
  const before = world.jobs.map((job) => new Map(spansOf(world, job, job.place).map(({ key, from }) => [key, from])));
  const passesClosure = (id: number, { key, pool, from, isRun }: Span) => {
    for (let tick = before[id].get(key); tick < from; tick++)
      if (openUnits(world, pool, tick) === 0 || (isRun && stopsRuns(world, tick))) return true;
    return false;
  };
  return (a: Option, b: Option) =>
    (a !== b || !a.spans.some((span) => passesClosure(a.id, span))) &&
    a.spans.every((one) =>
      b.spans.every((other) => {
        const gap = before[a.id].get(one.key) - before[b.id].get(other.key);
        return one.pool !== other.pool || Number.isNaN(gap) || Math.sign(gap) === Math.sign(one.from - other.from);
      }),
    );
}

/** Whether a part can start just so much later, with none earlier and none later by more. */
function canPostpone(world: World, id: number, part: number, by: number, allows = undefined): boolean {
  const scopes = world.jobs.map((job) => laterScope(world, job, by));
  scopes[id] = pinned(scopes[id], part, world.jobs[id].place.starts[part] + by);
  return bruteForce(world, { scopes, horizon: Infinity, allows }) !== undefined;
}

/** Each job that can move, with its first such part and the product's figure. The others must have 0. */
function figuresOf({ world, analysis, ticks }: Trial) {
  return world.jobs.flatMap((job, id) => {
    const part = job.place.starts.findIndex((_, each) => canMove(world, job, each));
    const amount = analysis.slack().amounts[id] / ticks;
    if (part < 0) expect(amount, `t${id}`).toBe(0);
    return part < 0 ? [] : [{ id, part, amount }];
  });
}

const isTelling = ({ amount }) => amount > 0 && amount < Infinity;

test('without pools, the maximum postponement is exact', TIME_LIMIT, () => {
  const telling = forWorlds(200, { placed: 4, pending: 0, pools: false }, (trial) => {
    const { world } = trial;
    const order = keepsOrder(world);
    // A held wait that may have no length can leave the order, and join it elsewhere.
    const isOrdered = world.jobs.flatMap(waitsOf).every(({ min, on }) => min > 0 || Object.keys(on).length === 0);
    const figures = figuresOf(trial);
    for (const { id, part, amount } of figures) {
      expect(canPostpone(world, id, part, Math.min(amount, FAR), order), `t${id} by ${amount}`).toBe(true);
      if (amount < FAR && isOrdered)
        expect(canPostpone(world, id, part, amount + 1, order), `t${id} by more than ${amount}`).toBe(false);
    }
    return isOrdered && figures.some(isTelling);
  });
  expect(telling).toBeGreaterThan(0.2);
});

test('with pools, it is sure to work', TIME_LIMIT, () => {
  const telling = forWorlds(200, { placed: 4, pending: 0 }, (trial) => {
    const figures = figuresOf(trial);
    for (const { id, part, amount } of figures)
      expect(canPostpone(trial.world, id, part, Math.min(amount, FAR)), `t${id} by ${amount}`).toBe(true);
    return figures.some(isTelling);
  });
  expect(telling).toBeGreaterThan(0.2);
});
