import { describe, expect, test } from 'vitest';
import { Analysis } from '../../../src/language/analysis.js';
import { ia1, resolveOverlaps } from '../../../src/scheduling/insert/ia1.js';
import { ia2 } from '../../../src/scheduling/insert/ia2.js';
import { RigidView } from '../../../src/scheduling/insert/rigid-view.js';
import { shifted } from '../../../src/scheduling/model/solution.js';
import { brokenRule } from '../../../src/scheduling/model/verify.js';
import { load, snapshot } from '../build.js';
import { forMixedProblems } from '../random-mixed.js';

const MIX = { placed: 6, pools: true, emptyHolds: true };

test('a legal schedule has a view in which nothing overlaps', () =>
  forMixedProblems(500, MIX, (problem) => expect([...new RigidView(load(problem)).schedule.clashing]).toEqual([])));

describe.each([
  ['IA1', ia1],
  ['IA2', ia2],
])('%s', (_, algorithm) => {
  test.each([1, 2])('what it returns for a group of %i obeys every rule', (pending) => {
    let [found, pushed] = [0, 0];
    forMixedProblems(400, { ...MIX, pending }, (problem, random) => {
      const schedule = load(problem);
      const before = snapshot(schedule);
      const id = MIX.placed + random.int(0, pending - 1);
      const start = schedule.earliestStart(id) + random.int(0, 4);
      for (const at of start <= schedule.latestStart(id) ? [undefined, start] : [undefined]) {
        const { status, solution } = algorithm(schedule, id, { at });
        expect(snapshot(schedule)).toEqual(before);
        expect(status).toBe(solution ? 'feasible' : 'not-found');
        if (!solution) continue;
        found++;
        if (solution.size > pending) pushed++;
        expect(brokenRule(problem, solution, 'insert')).toBeUndefined();
        expect(schedule.groupOf(id).every((member) => solution.has(member))).toBe(true);
        if (at !== undefined) expect(solution.get(id).starts[0]).toBe(at);
      }
    });
    expect(found).toBeGreaterThan(50);
    expect(pushed).toBeGreaterThan(15);
  });

  function inserted(text: string, options = {}) {
    const analysis = new Analysis(text);
    const { solution, obstacle } = algorithm(analysis.schedule, analysis.pending()[0], options);
    return (
      obstacle ?? Object.fromEntries([...solution].map(([id, { starts }]) => [analysis.model.entries[id].name, starts]))
    );
  }

  test('takes the free unit of a pool', () =>
    expect(
      inserted(`resource oven capacity 3
        task a at 0 { run 9 on 2 of oven }
        task new { run 5 on oven }`),
    ).toEqual({ new: [0] }));

  test('takes the member that is free', () =>
    expect(
      inserted(`resource x resource y resource either is x or y
        task a at 0 { run 9 on x }
        task new { run 5 on either }`),
    ).toEqual({ new: [0] }));

  test('lets a wait hold its resource through a period that stops runs', () =>
    expect(inserted('resource oven closed 2 to 8 task new { run 2 idle 6 to 9 on oven run 1 }')).toEqual({
      new: [0, 8],
    }));

  test('inserts a task after the one that it follows', () =>
    expect(inserted('task b after a by 3 to 4 { run 1 } task a { run 2 }')).toEqual({ a: [0], b: [5] }));

  test('pushes a linked task only as far as its link gives', () => {
    const text = (run) =>
      `task a at 0 { run 1 } task b at 9 after a by 6 or more blocked { run 1 } task new { run ${run} }`;
    expect(inserted(text(2), { at: 0 })).toEqual({ a: [2], new: [0] });
    expect(inserted(text(3), { at: 0 })).toMatchObject({ kind: 'lag', lag: { from: 0, to: 1 } });
  });
});

test('resolving overlaps leaves every rule kept', () => {
  let resolved = 0;
  forMixedProblems(600, MIX, (legal, random) => {
    const placements = legal.placements.map((placement, id) =>
      random.chance(0.3) && placement.starts[0] > 8 && !legal.tasks[id].blocked
        ? shifted(placement, -random.int(1, 4))
        : placement,
    );
    const problem = { ...legal, placements };
    const schedule = load(problem);
    const { solution } = resolveOverlaps(schedule);
    if (!solution) return;
    if (solution.size > 0) resolved++;
    expect(brokenRule(problem, solution, 'insert')).toBeUndefined();
    schedule.apply(solution);
    expect([...schedule.violating]).toEqual([]);
  });
  expect(resolved).toBeGreaterThan(50);
});

test('gives up on a task that cuts its own cleanup short', () => {
  const { schedule } = new Analysis('resource w cleanup 3 task a at 0 then 2 { run 1 on w idle 1 to 9 run 1 on w }');
  expect(resolveOverlaps(schedule).status).toBe('not-found');
});
