// Hands a world to the product as text, and reads the product's answers back.
import { expect } from 'vitest';
import { Analysis } from '../../../src/language/analysis.js';
import type { Solution } from '../../../src/scheduling/model/solution.js';
import { type Mix, randomWorld } from './generate.js';
import { isLegal, type Scopes } from './scope.js';
import { bruteForce, costsOf, type Level, lessStretched } from './search.js';
import { type Places, placesIn, textOf, type World } from './world.js';

/** `POLYTASK_SEEDS=20 npm test` tries twenty times as many worlds. */
const FACTOR = Number(process.env.POLYTASK_SEEDS ?? 1);

export class Trial {
  readonly analysis: Analysis;
  /** The product's ticks in one of the world's. */
  readonly ticks: number;

  constructor(
    readonly world: World,
    readonly seed: number,
  ) {
    this.analysis = new Analysis(textOf(world));
    const { flaws, scale } = this.analysis.model;
    expect(flaws).toEqual([]);
    this.ticks = Number(scale.tick.denominator) / Number(scale.tick.numerator);
  }

  get schedule() {
    return this.analysis.schedule;
  }

  placesAfter(solution: Solution): Places {
    const places = [...placesIn(this.world)];
    for (const [id, { starts, members }] of solution) {
      const names = members.map((member) => this.analysis.model.resourceNames[member]);
      places[id] = { starts: starts.map((start) => start / this.ticks), members: names };
    }
    return places;
  }

  /** Of the places that are not the world's own. */
  solutionOf(places: Places): Solution {
    const { resourceNames } = this.analysis.model;
    const placementOf = ({ starts, members }) => ({
      starts: starts.map((start) => start * this.ticks),
      members: members.map((name) => resourceNames.indexOf(name)),
    });
    return new Map(
      places.flatMap((place, id) => (place === this.world.jobs[id].place ? [] : [[id, placementOf(place)]])),
    );
  }
}

/** Runs a check on the worlds of seeds 1 to `count`, and gives the share for which it returns true. A failure shows its file. */
export function forWorlds(
  count: number,
  mix: Mix,
  check: (trial: Trial) => boolean,
  change = (world: World, _seed: number) => world,
): number {
  let telling = 0;
  for (let seed = 1; seed <= count * FACTOR; seed++) {
    const world = change(randomWorld(seed, mix), seed);
    // The language refuses a job that is too large for every member, or meets its own cleanup, so no search is asked about it.
    if (new Analysis(textOf(world)).model.flaws.some(({ code }) => ['over-capacity', 'own-cleanup'].includes(code)))
      continue;
    try {
      if (check(new Trial(world, seed))) telling++;
    } catch (error) {
      error.message = `Seed ${seed}: ${error.message}\n${textOf(world)}`;
      throw error;
    }
  }
  return telling / (count * FACTOR);
}

/** For a test that runs `forWorlds`. */
export const TIME_LIMIT = { timeout: 60_000 * FACTOR };

/** Past every closure that does not recur, and a whole day more. */
const HORIZON = 60;

/** The answer of an exact search is proved, legal and the best there is, and stretches no wait idly. */
export function expectBest(trial: Trial, scopes: Scopes, levels: readonly Level[], answer): Places | undefined {
  const { world } = trial;
  const show = JSON.stringify;
  if (answer.status === 'infeasible') {
    const missed = bruteForce(world, { scopes, horizon: HORIZON });
    expect(missed, `called infeasible, but ${show(missed)} is legal`).toBeUndefined();
    return undefined;
  }
  expect(answer.status).toBe('optimal');
  const places = trial.placesAfter(answer.solution);
  expect(isLegal(world, scopes, places), `${show(places)} is legal`).toBe(true);
  const most = costsOf(world, levels, places);
  const horizon = Math.max(HORIZON, ...places.flatMap((place) => place?.starts ?? []));
  const best = bruteForce(world, { scopes, levels, horizon, most });
  expect(most, `the costs of ${show(places)}, against ${show(best)}`).toEqual(costsOf(world, levels, best));
  const tighter = lessStretched(world, scopes, levels, places);
  expect(tighter, `${show(places)} stretches more than ${show(tighter)}`).toBeUndefined();
  return places;
}
