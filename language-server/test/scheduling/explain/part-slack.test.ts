import { expect, test } from 'vitest';
import { Analysis } from '../../../src/language/analysis.js';
import { describeLimit } from '../../../src/language/messages/describe-limit.js';
import { freeSlack, pushedAtOnce } from '../../../src/scheduling/explain/first-pushes.js';
import { Nodes } from '../../../src/scheduling/explain/nodes.js';
import { PartGraph } from '../../../src/scheduling/explain/part-graph.js';
import { rigidGroups } from '../../../src/scheduling/explain/simplified-graph.js';
import { Slack } from '../../../src/scheduling/explain/slack.js';
import { ALL_RESOURCES } from '../../../src/scheduling/model/closures.js';
import { memberFor, timedSteps } from '../../../src/scheduling/model/solution.js';
import { brokenRule } from '../../../src/scheduling/model/verify.js';
import { load } from '../build.js';
import { forMixedProblems } from '../random-mixed.js';

const FAR = 6;

/** Which of two steps on one resource comes first, and how many closed periods lie before each. */
function orderOf({ tasks, closures }, placements): string {
  const steps = placements.flatMap((placement, id) =>
    [...timedSteps(tasks[id], placement)].map(({ step, start }) => {
      const resources = step.demands.map(({ resource }) => memberFor(tasks[id], placement, resource));
      const stoppers = step.kind === 'run' ? [...resources, ALL_RESOURCES] : resources;
      return { start, resources, ahead: stoppers.map((resource) => closures?.next(resource, start)?.start) };
    }),
  );
  const share = (a, b) => a.resources.some((resource) => b.resources.includes(resource));
  return JSON.stringify(steps.map((a) => [a.ahead, steps.filter((b) => share(a, b)).map((b) => a.start < b.start)]));
}

/** Tries every way to postpone the other parts by no more than this one. */
function canPostpone(problem, id, part, by, keepsOrder): boolean {
  const extend = (chosen): boolean => {
    const task = chosen.length;
    const before = problem.placements.slice(0, task);
    const placements = problem.placements.map((placement, each) => (each < task ? placement : undefined));
    if (brokenRule({ ...problem, placements }, new Map(chosen.entries()), 'insert')) return false;
    if (keepsOrder && orderOf(problem, chosen) !== orderOf(problem, before)) return false;
    if (task === problem.tasks.length) return true;
    const { starts, members } = problem.placements[task];
    const options = starts.reduce(
      (heads, start, each) => {
        const shifts = task === id && each === part ? [by] : [...Array(by + 1).keys()];
        return heads.flatMap((head) => shifts.map((shift) => [...head, start + shift]));
      },
      [[]],
    );
    return options.some((each) => extend([...chosen, { starts: each, members }]));
  };
  return extend([]);
}

function forEachPart(count, mix, check) {
  forMixedProblems(count, mix, (problem) => {
    const slack = new Slack(load(problem));
    problem.tasks.forEach(({ parts }, id) => {
      for (const part of parts.keys()) check(problem, id, part, slack.ofPart(id, part));
    });
  });
}

test('without pools, postponing a part by its slack works, and one tick more does not', () =>
  forEachPart(120, { placed: 3 }, (problem, id, part, amount) => {
    expect(canPostpone(problem, id, part, Math.min(amount, FAR), true)).toBe(true);
    if (amount < FAR) expect(canPostpone(problem, id, part, amount + 1, true)).toBe(false);
  }));

test('with pools and held waits of no length, postponing a part by its slack works', () =>
  forEachPart(150, { placed: 4, pools: true, emptyHolds: true }, (problem, id, part, amount) =>
    expect(canPostpone(problem, id, part, Math.min(amount, FAR), false)).toBe(true),
  ));

function limitOf(text: string, id = 0) {
  const { model, slack } = new Analysis(text);
  return [slack().amounts[id], describeLimit(model, slack(), id)];
}

test('a wait gives before its later part pushes', () => {
  const text = 'task a at 0 then 6 { run 1 idle 2 to 9 run 1 } task b at 8 blocked { run 1 }';
  expect(limitOf(text)).toEqual([4, 'a → b, which is blocked']);
  const { slack, schedule } = new Analysis(text);
  expect(slack().firstGap(0)).toMatchObject({ fromPart: 1, to: 1, gap: 1, slot: { end: 7 }, next: { start: 8 } });
  expect(freeSlack(new Nodes(new PartGraph(schedule)), 0)).toBe(4);
});

test('a task under way can give what its wait has left', () =>
  expect(limitOf('now 2 task a at 0 then 6 { run 1 idle 2 to 9 run 1 }')).toEqual([
    4,
    'it has already started, and may wait 9 at most',
  ]));

test('a link drags the task before it along', () => {
  const text = 'task a at 0 deadline 4 { run 1 } task b at 3 after a by 0 to 2 { run 1 }';
  expect(limitOf(text, 1)).toEqual([3, 'b → a (linked), which must end by 4']);
  expect(pushedAtOnce(new Analysis(text).graph(), 1, 9)).toEqual([0]);
});

test('tasks that an exact link ties are one group', () =>
  expect([...rigidGroups(new Analysis('task a at 0 { run 1 } task b at 3 after a by 2 { run 1 }').schedule)]).toEqual([
    0, 0,
  ]));

test('a pool with a unit to spare limits nothing', () => {
  const pool = 'resource oven capacity 2 task a at 0 { run 2 on oven } task b at 3 blocked { run 2 on oven }';
  expect(limitOf(pool)).toEqual([Infinity, undefined]);
  expect(limitOf(`${pool} closed 10 to 20 on 1 of oven`)).toEqual([Infinity, undefined]);
  expect(limitOf(`${pool} closed 10 to 20 on oven`)).toEqual([8, 'it would meet a closed period']);
});

test('a held wait of no length can move whole, or grow where there is room', () => {
  const { slack } = new Analysis(`resource bench
    task a at 0 { run 1 idle 0 to 9 on bench run 1 }
    task b at 4 blocked { run 1 on bench }
    task c at 20 then 21 { run 1 idle 0 to 9 on bench run 1 }`);
  expect(slack().amounts[0]).toBe(Infinity);
  expect(
    limitOf(
      'now 1 resource bench task a at 0 { run 1 idle 0 to 9 on bench run 1 } task b at 4 blocked { run 1 on bench }',
    ),
  ).toEqual([3, 'a → b, which is blocked']);
});
