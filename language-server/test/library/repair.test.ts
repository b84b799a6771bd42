import { describe, expect, test } from 'vitest';
import { InputError, plan, Scheduler } from '../../src/library/index.js';
import { readSchedule } from '../../src/library/text.js';
import { loadCases } from '../support/cases.js';
import { polytask } from '../support/command-line.js';
import { Random } from '../support/random.js';

const PATIENT = { timeLimit: Infinity };

function open(text: string) {
  const file = readSchedule(text);
  const day = new Scheduler(file);
  day.load(file.placed, { allowViolations: true });
  return { day, file, task: file.pending[0] };
}

const standings = (day: Scheduler) => day.violations().map(({ standing }) => standing);

test.each(loadCases('repairs'))('$id is repaired with its stated values', ({ poly, delay, postponement }) => {
  const { day } = open(poly);
  const before = day.tasks();
  const outcome = day.repair(PATIENT);
  if (delay === null) return expect([outcome, day.tasks()]).toEqual([{ status: 'infeasible' }, before]);
  const postponed = outcome.moves.flatMap(({ shifts }) => shifts).reduce((sum, shift) => sum + shift, 0);
  expect([outcome.status, day.delay, postponed, day.violations()]).toEqual(['optimal', delay, postponement, []]);
});

describe('records', () => {
  const DAY = `resource me
    task a at 0 then 15 due 20 { run 10 on me idle 5 to 20 run 2 on me idle 1 run 2 on me }
    task b at 10 { run 5 on me }`;

  test('an end is what `ended` is in a file, and comes back from `tasks()`', () => {
    const [{ day }, written] = [open(DAY), open(`now 12 ${DAY.replace('due', 'ended 1 at 12 due')}`)];
    day.recordEnd('a', 1, 12);
    expect(day.tasks()).toEqual(written.day.tasks());
    expect(day.tasks()[0]).toMatchObject({ ended: [{ run: 1, at: 12 }], steps: { 0: { run: 10 } } });
    expect(day.violations()).toEqual([
      { kind: 'overload', tasks: ['a', 'b'], resource: 'me', from: 10, to: 12, standing: 'past' },
      { kind: 'wait', tasks: ['a'], from: 15, to: 17, standing: 'open' },
    ]);
    const moves = [{ name: 'a', from: 0, to: 0, parts: [0, 17], shifts: [0, 2] }];
    expect(day.previewRepair()).toEqual({ status: 'optimal', moves, addedDelay: 2, lowerBound: 2 });
    expect([day.delay, day.repair().moves, day.delay, standings(day)]).toEqual([0, moves, 2, ['past']]);
  });

  test('an end can be corrected, and the delay follows it', () => {
    const { day } = open(DAY);
    day.advance(25, { keep: true });
    day.recordEnd('a', 3);
    expect(day.delay).toBe(5);
    day.recordEnd('a', 3, 19);
    expect([day.now, day.delay, day.advance(25).sort()]).toEqual([25, 0, ['a', 'b']]);
  });

  test('work that an overrun held up can move again', () => {
    const { day } = open(DAY);
    day.recordEnd('a', 1, 16);
    expect(day.placementOf('a').parts).toEqual([0, 21]);
    day.recordStart('b', 1);
    expect([day.startOf('b'), day.violations()]).toEqual([16, []]);
  });

  test('after an early end, a repair brings the next part forward', () => {
    const { day } = open('task a at 0 then 20 { run 10 idle 5 to 10 run 1 }');
    day.recordEnd('a', 1, 7);
    expect(day.repair().moves).toMatchObject([{ parts: [0, 17], shifts: [0, -3] }]);
  });

  test("a period that is closed later joins the file's own, for some units or for every member", () => {
    const { day } = open(`resource bed capacity 2 resource x resource y resource xy is x or y closed 6 to 8 on y
      task a at 0 { run 2 on bed } task b at 0 due 2 { run 2 on bed } task c at 0 with y { run 2 on xy }`);
    day.close({ on: 'bed', units: 1, to: 9 });
    day.close({ on: 'xy', from: 1, to: 5 });
    expect(
      day
        .repair()
        .moves.map(({ name, to }) => [name, to])
        .sort(),
    ).toEqual([
      ['a', 2],
      ['c', 8],
    ]);
  });

  test.each([
    [(day) => day.recordEnd('c', 1), 'There is no task named c.'],
    [(day) => day.recordEnd('a', 4, 30), 'The run of a must be a whole number from 1 to 3, not 4.'],
    [(day) => day.recordEnd('a', 2, 15), 'Run 2 of a starts at 15, so it must have ended later than that.'],
    [(day) => day.recordEnd('a', 1, 1.5), 'The end of run 1 of a must be a whole number'],
    [(day) => day.recordStart('a', 3, 20), 'Run 3 of a is tied to the run before it.'],
    [(day) => day.recordStart('a', 2, 9), 'cannot have started before 10'],
    [(day) => day.close({ on: 'me', to: 0 }), 'The end of a closed period'],
    [(day) => day.close({ to: 5, every: 9 }), 'A period that recurs'],
    [(day) => day.load([{ name: 'c', at: 0, ended: [{ run: 1, at: 1 }], steps: [{ run: 1 }] }]), 'since now is 0'],
    [(day) => day.insert({ name: 'c', ended: [{ run: 1, at: 1 }], steps: [{ run: 1 }] }), 'c is new'],
    [(day) => day.insert({ name: 'c', steps: [{ run: 1 }] }, { repair: true, at: 3 }), 'takes no `at`'],
    [(day) => day.repair({ concede: [{ kind: 'deadline', task: 'a', by: 1 }] }), 'a has no deadline'],
    [
      (day) => day.repair({ concede: [{ kind: 'wait', task: 'a', index: 3, bound: 'max', by: 1 }] }),
      'no wait that stretches',
    ],
    [(day) => day.repair({ concede: [{ kind: 'wait', task: 'a', index: 1, bound: 'min', by: 6 }] }), 'from 1 to 5'],
    [(day) => day.repair({ concede: Array(2).fill({ kind: 'drop', task: 'a' }) }), 'conceded twice'],
    [(day) => day.repair({ concede: [null] }), 'A concession must be'],
  ])('bad input changes nothing (%#)', (call, message) => {
    const { day } = open(DAY);
    const before = day.tasks();
    expect(() => call(day)).toThrow(InputError);
    expect(() => call(day)).toThrow(message);
    expect([day.now, day.tasks(), day.violations()]).toEqual([0, before, []]);
  });
});

describe('a clash', () => {
  const CLASH = 'task a at 0 { run 6 } task b at 2 { run 2 } task c { run 1 }';

  test.each([
    [5, 'past', 'optimal'],
    [3, 'stuck', 'infeasible'],
  ])('at %i is %s, and stops no insertion or plan', async (now, standing, status) => {
    const { day, file, task } = open(`now ${now} ${CLASH}`);
    expect([standings(day), day.repair().status]).toEqual([[standing], status]);
    expect(day.repair({ workRound: true })).toMatchObject({ status: 'optimal', moves: [] });
    for (const algorithm of ['best', 'ia1', 'ia2']) expect(day.preview(task, { algorithm }).start).toBe(6);
    expect([(await plan(file)).starts.get('c'), day.plan([task]).starts.get('c')]).toEqual([6, 6]);
  });

  test('that is open stops both, unless they mend it too', async () => {
    const { day, file, task } = open(`now 1 ${CLASH}`);
    expect(() => day.insert(task)).toThrow('b overlaps a at 2. Repair the schedule first, or insert with');
    expect(() => day.plan([task])).toThrow('Repair the schedule first, or replan.');
    expect(await plan(file, { replan: true })).toMatchObject({ status: 'optimal', moves: [{ name: 'b' }] });
    expect(day.insert(task, { repair: true })).toMatchObject({ start: 8, moves: [{ name: 'b', shifts: [4] }] });
    expect(day.violations()).toEqual([]);
  });

  test.each([(day) => day.remove('b'), (day) => day.advance(3, { keep: true }), (day) => day.advance(4)])(
    'stops nothing once it is gone or has begun (%#)',
    (change) => {
      const { day, task } = open(CLASH);
      change(day);
      expect(day.insert(task).start).toBe(6);
    },
  );

  test('is listed by its kind', () => {
    const { day } = open(`now 1 closed 20 to 22 task a at 0 release 3 { run 1 } task b at 5 after a by 0 to 2 { run 1 }
      task c at 19 deadline 20 blocked { run 2 }`);
    expect(
      day.violations().map(({ kind, tasks, from, to, standing }) => `${kind} ${tasks} ${from}-${to} ${standing}`),
    ).toEqual(['release a 0-3 past', 'link a,b 3-5 open', 'closed c 20-21 stuck', 'deadline c 20-21 stuck']);
  });
});

test('the objective `moves` replans, and changes the fewest tasks', async () => {
  const { day, file, task } = open(
    'task a at 0 { run 2 } task b at 2 { run 2 } task c at 4 { run 2 } task new due 2 { run 2 }',
  );
  for (const result of [await plan(file, { objective: 'moves' }), day.plan([task], { objective: 'moves' })])
    expect(result).toMatchObject({ status: 'optimal', delay: 0, lowerBound: 0, moves: [{ name: 'a', shifts: [6] }] });
});

describe('concessions', () => {
  /** What `tasks()` gives must be legal by itself, with the units that were conceded. */
  function expectLegal(day, { calendar, now }, concessions) {
    const definitions = calendar.definitions.map((each) => {
      const more = concessions.find(({ resource }) => resource === each.name);
      return more ? { ...each, capacity: each.capacity + more.by } : each;
    });
    const again = new Scheduler({ now, calendar: { ...calendar, definitions } });
    again.load(JSON.parse(JSON.stringify(day.tasks())));
    expect([day.violations(), day.delay]).toEqual([[], again.delay]);
  }

  test.each([
    [
      'now 1 resource m task a at 0 then 4 { run 1 on m idle 1 to 3 run 1 on m } task b at 2 blocked { run 4 on m }',
      [
        { kind: 'wait', task: 'a', index: 1, bound: 'max', by: 2 },
        { kind: 'unblock', task: 'b' },
        { kind: 'capacity', resource: 'm', by: 1 },
        { kind: 'drop', task: 'b' },
      ],
    ],
    [
      `resource x resource y resource xy is x or y closed 0 to 5 on x task a at 0 with x deadline 4 { run 2 on xy }`,
      [
        { kind: 'with', task: 'a', with: ['y'] },
        { kind: 'deadline', task: 'a', by: 3 },
      ],
    ],
    [
      'now 1 task a at 0 { run 2 } task b at 2 blocked { run 5 } task c after a by 0 to 1 { run 1 }',
      [{ kind: 'link', task: 'c', after: 'a', index: 0, bound: 'max', by: 4 }],
    ],
    ['task a release 5 deadline 6 { run 3 }', [{ kind: 'release', task: 'a', by: 2 }]],
  ])('each offer can be taken, and gives what it said (%#)', (text, expected) => {
    const { day: asked, file, task } = open(text);
    const before = asked.tasks();
    const offers = asked.concessions(file.pending, PATIENT);
    expect(offers.flatMap(({ concessions }) => concessions)).toEqual(expect.arrayContaining(expected));
    for (const { concessions: concede, moves, addedDelay } of offers) {
      const { day } = open(text);
      const previewed = task ? asked.preview(task, { concede }) : asked.previewRepair({ concede });
      expect(previewed).toMatchObject({ status: 'optimal', moves, addedDelay });
      expect(task ? day.insert(task, { concede }) : day.repair({ concede })).toEqual(previewed);
      expectLegal(day, file, concede);
    }
    expect(asked.tasks()).toEqual(before);
  });

  test('none is offered where none is needed, and none is made if it is too small', () => {
    expect(open('task a at 0 { run 2 } task b at 1 { run 2 }').day.concessions()).toEqual([]);
    const { day } = open('closed 0 to 5 task a at 0 deadline 4 { run 2 }');
    expect(day.repair({ concede: [{ kind: 'deadline', task: 'a', by: 2 }] }).status).toBe('infeasible');
    expect(day.tasks()[0].deadline).toBe(4);
  });
});

test("the agenda is the command line's", () => {
  const text = `now 4 resource bed capacity 3 resource x resource y resource xy is x or y
    task a at 0 ended 1 at 3 with y { run 2 on xy and 2 of bed "treat" idle 1 idle 1 idle 2 to 9 run 1 "read" }
    task b at 5 with x { run 1 on xy }`;
  const { day } = open(text);
  const asJson = (steps) => JSON.parse(JSON.stringify(steps.map((step) => ({ label: null, ...step }))));
  expect(asJson(day.agenda())).toEqual(polytask(['agenda', '-', '--json'], text).json().steps);
  expect(day.agenda({ on: 'xy' }).map(({ task }) => task)).toEqual(['a', 'b']);
});

test('through a day of mishaps, a live scheduler answers as one that is loaded afresh', () => {
  const random = new Random(1);
  const resources = [{ name: 'me' }, { name: 'washer', cleanup: 1 }, { name: 'pool', capacity: 2 }];
  const pick = (items) => items[random.int(0, items.length - 1)];
  const run = () => ({ run: random.int(1, 4), on: pick(resources).name });
  const [live, closed, seen] = [new Scheduler({ resources }), [], new Set()];
  for (let n = 0; n < 300; n++) {
    live.advance(live.now + random.int(0, 5));
    const running = live.agenda().find(({ start, end }) => start < live.now && end >= live.now);
    if (running && random.chance(0.4)) live.recordEnd(running.task, running.run, live.now + random.int(0, 5));
    if (random.chance(0.15)) {
      closed.push({ on: pick(resources).name, from: live.now, to: live.now + random.int(1, 6) });
      live.close(closed.at(-1));
    }
    const fresh = new Scheduler({ resources, closed, now: live.now });
    fresh.load(JSON.parse(JSON.stringify(live.tasks())), { allowViolations: true });
    const broken = standings(live);
    expect([broken.toSorted(), live.delay]).toEqual([standings(fresh).sort(), fresh.delay]);
    for (const standing of broken) seen.add(standing);

    const steps = [run(), { idle: 2, max: pick([2, 9, Infinity]), ...(random.chance(0.3) && { on: 'pool' }) }, run()];
    const task = { name: `t${n}`, steps, due: live.now + 12 };
    if (broken.includes('open')) expect(() => live.preview(task)).toThrow('Repair the schedule first');
    const [outcome, other] = [live, fresh].map((day) =>
      day.insert(task, { ...PATIENT, repair: broken.includes('open') }),
    );
    expect([outcome.status, outcome.addedDelay]).toEqual([other.status, other.addedDelay]);
    if (outcome.status === 'optimal') expect(standings(live)).not.toContain('open');
  }
  expect([...seen].sort()).toEqual(['open', 'past', 'stuck']);
});

test('a part that began before the one ahead of it is refused, and one still to come is repaired', () => {
  const steps = [{ run: 1 }, { idle: 1, max: 2 }, { run: 1 }];
  const loadAt = (now) => {
    const day = new Scheduler({ now });
    day.load([{ name: 't', steps, at: 9, parts: [9, 3] }], { allowViolations: true });
    return day;
  };
  expect(() => loadAt(8)).toThrow('Part 2 of t cannot start at 3, before part 1 has ended.');
  expect(loadAt(0).repair().status).toBe('optimal');
});
