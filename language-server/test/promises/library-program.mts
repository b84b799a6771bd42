// A user's program, written for version 0.1.0. It names every export, member, option and field.
import assert from 'node:assert/strict';
import {
  type Algorithm,
  type ClosedInput,
  InputError,
  type Insertion,
  type InsertOptions,
  type Move,
  type Objective,
  type PlacedTask,
  type PlanInput,
  type Planning,
  type PlanOptions,
  plan,
  Scheduler,
  type SchedulerOptions,
  type Step,
  type TaskInput,
} from 'polytask';
import { readSchedule, type ScheduleFile } from 'polytask/text';

// These three read results as strictly as the types allowed, so a type that widens fails to compile.
function lengthOf({ steps }: TaskInput): number {
  return steps.reduce((sum: number, step: Step) => sum + ('run' in step ? step.run : step.idle), 0);
}

function resourcesOf({ steps }: TaskInput): (string | undefined)[] {
  return steps.flatMap((step) => ('run' in step ? [step.on] : []));
}

function termsOf({ release, due, deadline, weight, blocked }: TaskInput): (number | boolean | undefined)[] {
  return [release, due, deadline, weight, blocked];
}

function inserted(insertion: Insertion): string {
  switch (insertion.status) {
    case 'optimal':
    case 'feasible': {
      const moves = insertion.moves.map(({ name, from, to }: Move) => `${name} +${to - from}`);
      assert.ok(insertion.lowerBound <= insertion.addedDelay);
      return `${insertion.status} at ${insertion.start.toFixed()}, +${insertion.addedDelay.toFixed()} [${moves}]`;
    }
    case 'infeasible':
    case 'not-found':
      return insertion.status;
  }
}

function planned(planning: Planning): string {
  switch (planning.status) {
    case 'optimal':
    case 'feasible': {
      const starts: ReadonlyMap<string, number> = planning.starts;
      const figures: number[] = [planning.delay, planning.makespan, planning.lowerBound];
      return `${planning.status} ${figures} [${[...starts.keys()].sort()}]`;
    }
    case 'infeasible':
    case 'not-found':
      return `${planning.status} [${planning.unplaced.join()}]`;
  }
}

// A live schedule.
const closed: readonly ClosedInput[] = [
  { from: 90, to: 100, every: 100 },
  { from: 70, to: 80, on: 'reader' },
];
const options: SchedulerOptions = { now: 1, closed };
const robot = new Scheduler(options);
const placed: PlacedTask[] = [
  { name: 'warm-up', at: 0, steps: [{ run: 4 }] },
  { name: 'plate', at: 5, due: 55, weight: 2, steps: [{ run: 10 }, { idle: 30 }, { run: 10, on: 'reader' }] },
  { name: 'service', at: 30, blocked: true, steps: [{ run: 10 }] },
];
robot.load(new Set(placed));
const figures: number[] = [robot.now, robot.size, robot.delay];
assert.deepEqual(figures, [1, 3, 0]);
const slack: Map<string, number> = robot.maxPostponements();
assert.deepEqual(Object.fromEntries(slack), { 'warm-up': 0, plate: 15, service: 0 });

const urgent: TaskInput = { name: 'urgent', release: 2, deadline: 8, steps: [{ run: 4 }] };
const heuristics: Algorithm[] = ['ia1', 'ia2'];
for (const algorithm of heuristics)
  assert.equal(inserted(robot.preview(urgent, { algorithm, at: 4 })), 'feasible at 4, +6 [plate +3]');
assert.equal(inserted(robot.preview({ name: 'long', release: 185, steps: [{ run: 6 }] })), 'optimal at 200, +0 []');
assert.equal(inserted(robot.insert({ ...urgent, deadline: 7 })), 'infeasible');
assert.equal(robot.startOf('urgent'), undefined);
const patient: InsertOptions = { algorithm: 'best', timeLimit: 30 };
assert.equal(inserted(robot.insert(urgent, patient)), 'optimal at 4, +6 [plate +3]');
const start: number | undefined = robot.startOf('plate');
assert.deepEqual([start, robot.size, robot.delay], [8, 4, 6]);

const ended: string[] = robot.advance(9);
assert.deepEqual(ended.sort(), ['urgent', 'warm-up']);
const removed: boolean[] = [robot.remove('service'), robot.remove('service')];
assert.deepEqual(removed, [true, false]);
const left: PlacedTask[] = robot.tasks();
assert.deepEqual(
  left.map((task) => [task.name, task.at.toFixed(), task.due, lengthOf(task)]),
  [['plate', '8', 55, 50]],
);

const free = new Scheduler();
free.load(left);
assert.equal(free.maxPostponements().get('plate'), Infinity);
const isInputError = (error: unknown) => error instanceof InputError && error.name === 'InputError';
assert.throws(() => free.insert({ name: 'backwards', steps: [{ run: -1 }] }), isInputError);
assert.throws(() => free.load(left), isInputError);
assert.equal(free.size, 1);

// Planning.
const pending: TaskInput[] = [
  { name: 'a', steps: [{ run: 1 }, { idle: 5 }, { run: 1 }] },
  { name: 'b', due: 2, steps: [{ run: 2 }] },
];
const bench = new Scheduler();
assert.equal(planned(bench.plan(pending)), 'optimal 0,9,0 [a,b]');
assert.deepEqual([bench.startOf('a'), bench.startOf('b')], [2, 0]);

const objective: Objective = 'makespan';
const progress: number[] = [];
const settings: PlanOptions = {
  objective,
  replan: true,
  timeLimit: 30,
  work: 50,
  seed: 7,
  onProgress: ({ delay, makespan }) => progress.push(delay + makespan),
  signal: new AbortController().signal,
};
const input: PlanInput = {
  now: 0,
  closed,
  placed: [{ ...pending[0], at: 20 }],
  pending: [{ name: 'b', steps: [{ run: 2 }] }],
};
const promised: Promise<Planning> = plan(input, settings);
assert.equal(planned(await promised), 'optimal 0,7,7 [a,b]');
assert.ok(progress.every(Number.isFinite));
assert.equal(
  planned(await plan({ pending: [{ ...urgent, deadline: 3 }] }, { objective: 'delay' })),
  'infeasible [urgent]',
);

// From a file.
const file: ScheduleFile = readSchedule(`now 0.5 resource reader closed 4 to 6 on reader
  task a at 1 blocked { run 2.5 on reader }
  task b release 1 due 9 deadline 20 weight 3 { run 1 on reader idle 2 run 1 }`);
const scale: (number | undefined)[] = [file.tick, file.now, file.placed[0].at];
assert.deepEqual(scale, [0.1, 5, 10]);
const declared: readonly string[] | undefined = file.calendar?.resources;
assert.ok(declared?.includes('reader'));
assert.equal(file.placed[0].blocked, true);
assert.deepEqual(termsOf(file.pending[0]), [10, 90, 200, 3, false]);
assert.deepEqual([lengthOf(file.pending[0]), resourcesOf(file.pending[0])], [40, ['reader', undefined]]);
const fromFile = new Scheduler({ now: file.now, calendar: file.calendar });
fromFile.load(file.placed);
assert.equal(inserted(fromFile.insert(file.pending[0])), 'optimal at 60, +30 []');
assert.equal(planned(await plan(file)), 'optimal 30,100,30 [b]');
assert.throws(() => readSchedule('\ntask a uses nothing'), { name: 'SyntaxError', message: /\b2:13\b/ });

console.log('The program ran to its end.');
