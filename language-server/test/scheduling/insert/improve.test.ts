import { expect, test } from 'vitest';
import { Analysis } from '../../../src/language/analysis.js';
import { Budget } from '../../../src/scheduling/engine/budget.js';
import { PostponingBeam } from '../../../src/scheduling/insert/improve/postponing-beam.js';
import { Rework } from '../../../src/scheduling/insert/improve/rework.js';
import { RigidWindow } from '../../../src/scheduling/insert/improve/rigid-window.js';
import { Incumbent } from '../../../src/scheduling/insert/incumbent.js';
import { withoutMoving } from '../../../src/scheduling/insert/without-moving.js';
import { brokenRule } from '../../../src/scheduling/model/verify.js';
import { Schedule } from '../../../src/scheduling/occupancy/schedule.js';
import { violations } from '../../support/legal.js';
import { forRandomProblems, SHAPES } from '../../support/random.js';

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
  new Rework(schedule, { pending: [1] }, incumbent, new Budget()).run(incumbent.solution);
  expect(incumbent.delay).toBe(0);
  expect(brokenRule(schedule, incumbent.solution, 'insert')).toBeUndefined();
});
