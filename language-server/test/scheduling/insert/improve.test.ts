import { expect, test } from 'vitest';
import { Analysis } from '../../../src/language/analysis.js';
import { Budget } from '../../../src/scheduling/engine/budget.js';
import { best } from '../../../src/scheduling/insert/best.js';
import { PostponingBeam } from '../../../src/scheduling/insert/improve/postponing-beam.js';
import { Rework } from '../../../src/scheduling/insert/improve/rework.js';
import { RigidWindow } from '../../../src/scheduling/insert/improve/rigid-window.js';
import { Incumbent } from '../../../src/scheduling/insert/incumbent.js';
import { repair } from '../../../src/scheduling/insert/repair.js';
import { withoutMoving } from '../../../src/scheduling/insert/without-moving.js';
import { endOf, placementAt, shifted, withChanges } from '../../../src/scheduling/model/solution.js';
import { brokenRule } from '../../../src/scheduling/model/verify.js';
import { EVERY_SLOT, earliestFit } from '../../../src/scheduling/occupancy/fit.js';
import { Schedule } from '../../../src/scheduling/occupancy/schedule.js';
import { plan } from '../../../src/scheduling/plan/plan.js';
import { violations } from '../../support/legal.js';
import { forRandomProblems, Random, SHAPES } from '../../support/random.js';

test.each(SHAPES)('whatever the beam offers is legal: %s', (_, shape) => {
  let offers = 0;
  forRandomProblems(60, { ...shape, tasks: 14 }, (problem) => {
    const schedule = new Schedule(problem);
    const incumbent = new Incumbent(schedule);
    incumbent.offer = (solution) => {
      expect(violations(problem, solution)).toEqual([]);
      return ++offers > 0;
    };
    const window = RigidWindow.of(schedule, { pending: [problem.pending] });
    if (window !== undefined) new PostponingBeam(window, incumbent, new Budget()).run(3);
  });
  expect(offers).toBeGreaterThan(50);
});

/** Each task is due where it ends, but the last, which is long and pending. */
function packed(seed, { runs, spacing, count }) {
  const random = new Random(seed);
  const run = () => `run ${random.int(1, runs === 1 ? 60 : 12)}`;
  const body = () => Array.from({ length: random.int(1, runs) }, run).join(` idle ${random.int(1, 90)} `);
  const row = Array.from({ length: count }, (_, n) => `task t${n} weight ${random.int(1, 9)} { ${body()} }`);
  const { schedule } = new Analysis(`${row.join('\n')}\ntask urgent due 0 weight 500 { run 200 }`);
  for (let id = 0; id < count; id++) {
    const task = schedule.tasks[id];
    const start = earliestFit(schedule, id, { from: spacing * id, avoids: EVERY_SLOT });
    schedule.setTask(id, { ...task, due: start + task.length });
    schedule.place(id, placementAt(task, start));
  }
  return schedule;
}

test.each([
  ['a full row', { runs: 1, spacing: 0, count: 40 }],
  ['tasks within tasks', { runs: 3, spacing: 16, count: 40 }],
])('so it is where one push leads to many: %s', (_, load) => {
  let offers = 0;
  for (let seed = 1; seed <= Number(process.env.FUZZ_ROUNDS ?? 25); seed++) {
    const schedule = packed(seed, load);
    const incumbent = new Incumbent(schedule);
    incumbent.offer = (solution) => {
      expect(brokenRule(schedule, solution, 'insert'), `seed ${seed}`).toBeUndefined();
      return ++offers > 0;
    };
    new PostponingBeam(RigidWindow.of(schedule, { pending: [load.count] }), incumbent, new Budget()).run(20);
  }
  expect(offers).toBeGreaterThan(50);
});

test('so it is in a repair, where closures and overlaps lie far apart', () => {
  let offers = 0;
  for (let seed = 1; seed <= Number(process.env.FUZZ_ROUNDS ?? 25); seed++) {
    const [legal, random] = [packed(seed, { runs: 3, spacing: 30, count: 30 }), new Random(seed)];
    const start = random.int(0, 600);
    const schedule = legal.with({
      now: random.int(0, start),
      closures: new Analysis(`closed ${start} to ${start + random.int(1, 40)} task t { run 1 }`).model.closures,
      placements: legal.placements.map((each) =>
        each && random.chance(0.1) ? shifted(each, random.int(1, 20)) : each,
      ),
    });
    const incumbent = new Incumbent(schedule);
    incumbent.offer = (solution) => {
      expect(schedule.with({ placements: withChanges(schedule.placements, solution) }).mendable.size).toBe(0);
      expect(brokenRule(schedule, solution, 'insert'), `seed ${seed}`).toBeUndefined();
      return ++offers > 0;
    };
    const window = RigidWindow.of(schedule, { pending: [], repair: { forward: 0 } });
    if (window !== undefined) new PostponingBeam(window, incumbent, new Budget()).run(10);
  }
  expect(offers).toBeGreaterThan(50);
});

test('the beam pushes a row longer than its window without running into the rest', () => {
  const row = Array.from({ length: 900 }, (_, n) => `task t${n} at ${3 * n} due ${3 * n + 2} { run 2 }`);
  const { schedule } = new Analysis(`task u deadline 4 { run 4 }\n${row.join('\n')}`);
  const incumbent = new Incumbent(schedule);
  new PostponingBeam(RigidWindow.of(schedule, { pending: [0] }), incumbent, new Budget()).run(10);
  expect(incumbent.delay).toBe(4 + 3 + 2 + 1);
  expect(brokenRule(schedule, incumbent.solution, 'insert')).toBeUndefined();
});

test('reworking brings a task forward from its first free place, by stretching a wait', () => {
  const { schedule } = new Analysis('task a at 0 then 3 { run 2 idle 1 to 5 run 9 } task u due 5 { run 3 }');
  const incumbent = new Incumbent(schedule);
  incumbent.offer(withoutMoving(schedule, { pending: [1] }).solution);
  expect(incumbent.delay).toBe(10);
  new Rework({ schedule, request: { pending: [1] }, incumbent, budget: new Budget(), random: new Random(1) }).run();
  expect(incumbent.delay).toBe(0);
  expect(brokenRule(schedule, incumbent.solution, 'insert')).toBeUndefined();
});

test.each(SHAPES)('a search on a spare core proves the same delay, with a legal outcome: %s', (_, shape) => {
  let solutions = 0;
  forRandomProblems(25, shape, (problem) => {
    const [schedule, request] = [new Schedule(problem), { pending: [problem.pending] }];
    const [first, other] = [0, 2].map((stream) => best(schedule, request, { stream }, { turn: 50, longRound: 50 }));
    expect([other.status, other.addedDelay]).toEqual([first.status, first.addedDelay]);
    if (other.solution === undefined) return;
    expect(violations(problem, other.solution)).toEqual([]);
    solutions++;
  });
  expect(solutions).toBeGreaterThan(10);
});

/** Patients in their first free places, each due as it ends, before all the nurses are called away for 90 minutes. */
function clinicUpset() {
  const random = new Random(1);
  const treatment = () =>
    `run ${random.int(5, 15)} on nurse idle 0 to 20 run 12 on nurse and chair idle ${random.int(30, 120)} on chair run 5 on nurse and chair`;
  const rows = Array.from({ length: 30 }, (_, n) => `task t${n} release ${8 * n} { ${treatment()} }`);
  const text = `resource nurse capacity 3\nresource chair capacity 8\n${rows.join('\n')}`;
  const { model } = new Analysis(text);
  const { solution } = plan(model, { objective: 'makespan', replan: false, seed: 1, work: 0 });
  return new Schedule({
    ...new Analysis(`${text}\nclosed 60 to 150 on nurse`).model,
    tasks: model.tasks.map((task, id) => ({ ...task, due: endOf(task, solution.get(id)) })),
    placements: withChanges(model.placements, solution),
  });
}

test('a busy day is repaired even with no time to search, and better with some', () => {
  const schedule = clinicUpset();
  const [atOnce, later] = [0, 500].map((checks) => repair(schedule, { shouldStop: () => checks-- <= 0 }));
  expect([atOnce.status, later.status]).toEqual(['feasible', 'feasible']);
  expect(later.addedDelay).toBeLessThan(atOnce.addedDelay);
});

test('a search that is told to hurry has a better outcome in hand when it is stopped', () => {
  const schedule = packed(1, { runs: 3, spacing: 16, count: 40 });
  const stoppedEarly = (hurries) => {
    let asked = 0;
    const options = { shouldStop: (runs) => runs === undefined && ++asked > 15, shouldHurry: () => hurries };
    return best(schedule, { pending: [40] }, options, { turn: Infinity, longRound: Infinity });
  };
  const [hurried, plain] = [stoppedEarly(true), stoppedEarly(false)];
  expect([hurried.status, plain.status]).toEqual(['feasible', 'feasible']);
  expect(hurried.addedDelay).toBeLessThan(plain.addedDelay);
  expect(brokenRule(schedule, hurried.solution, 'insert')).toBeUndefined();
});
