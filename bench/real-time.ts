// The library as a controller uses it: what an insertion costs, and what stays in memory. See docs/performance.md.
import { Scheduler, type TaskInput } from '../language-server/src/library/index.js';
import { readSchedule } from '../language-server/src/library/text.js';
import { Random } from '../language-server/test/support/random.js';
import { bytesInUse, median, percentile } from './support/measure.js';
import { interleaved, MEAN_SPACING, randomBody } from './support/schedules.js';
import { against, figure, printMachine, printTable } from './support/table.js';

const [SMALL, LARGE] = [1_000, 100_000];
const MOST = { growth: 2, memoryGrowth: 1.1, ofLimit: 1.2 };
const [WARM_UP_ROUNDS, ROUNDS, PER_ROUND] = [4, 40, 25];
/** In seconds: a controller cannot wait for the proof of a crowded case. */
const LIMIT = { timeLimit: 0.01 };
const [STREAM, CHECKPOINTS] = [1_000_000, 5];

/** It is due as soon as it can end, and must start within `window` ticks. */
function urgentTask(random: Random, name: string, release: number, window: number): TaskInput {
  const { steps, length } = randomBody(random);
  return { name, steps, release, due: release + length, deadline: release + length + window };
}

/** Each round inserts tasks at random times, and then restores the schedule, so that its load stays the same. */
function loaded(tasks: number) {
  const { placed } = readSchedule(interleaved(tasks));
  const byName = new Map(placed.map((task) => [task.name, task]));
  const scheduler = new Scheduler();
  scheduler.load(placed);
  const random = new Random(2);
  const samples: { ms: number; status: string }[] = [];
  const round = () => {
    for (let count = 0; count < PER_ROUND; count++) {
      const task = urgentTask(random, 'urgent', random.int(0, tasks * MEAN_SPACING), 100);
      const start = performance.now();
      const insertion = scheduler.insert(task, LIMIT);
      samples.push({ ms: performance.now() - start, status: insertion.status });
      if (!('moves' in insertion)) continue;
      const moved = insertion.moves.map(({ name }) => name);
      for (const name of [task.name, ...moved]) scheduler.remove(name);
      scheduler.load(moved.flatMap((name) => byName.get(name) ?? []));
    }
  };
  return { round, samples };
}

function shareOfLimit(samples: readonly { ms: number }[]): string {
  const times = samples.map(({ ms }) => ms / 1000);
  return against(percentile(times, 99) / LIMIT.timeLimit, MOST.ofLimit);
}

function printInsertionCost(): void {
  const sizes = [SMALL, LARGE].map(loaded);
  for (let round = 0; round < WARM_UP_ROUNDS + ROUNDS; round++) for (const size of sizes) size.round();
  const samples = sizes.map((size) => size.samples.slice(WARM_UP_ROUNDS * PER_ROUND));
  const row = (name: string, statistic: (times: number[]) => number, most = Infinity) => {
    const [small, large] = samples.map((each) => statistic(each.map(({ ms }) => ms)));
    return [name, `${figure(small)} ms`, `${figure(large)} ms`, against(large / small, most)];
  };
  const proofs = samples.map((each) => each.filter(({ status }) => status === 'optimal' || status === 'infeasible'));
  printTable(
    'An insertion into a loaded schedule',
    ['', '1,000 tasks', '100,000 tasks', 'growth'],
    [
      row('Median', median, MOST.growth),
      row('99th percentile', (times) => percentile(times, 99)),
      ['99th percentile, of the limit', ...samples.map(shareOfLimit), ''],
      row('Worst', (times) => Math.max(...times)),
      [`Proved, of ${figure(ROUNDS * PER_ROUND)}`, ...proofs.map(({ length }) => figure(length)), ''],
    ],
  );
}

function printMemory(): void {
  const scheduler = new Scheduler();
  const random = new Random(3);
  const rows: string[][] = [];
  let [placed, first] = [0, 0];
  for (let count = 1; count <= STREAM; count++) {
    scheduler.advance(scheduler.now + random.int(0, 4 * MEAN_SPACING));
    const task = urgentTask(random, `t${count}`, scheduler.now + random.int(0, 5000), 100);
    if ('start' in scheduler.insert(task, LIMIT)) placed++;
    if (count % (STREAM / CHECKPOINTS) !== 0) continue;
    const bytes = bytesInUse();
    first ||= bytes;
    const memory = [`${figure(bytes / 1e3)} kB`, against(bytes / first, MOST.memoryGrowth)];
    rows.push([figure(count), figure(placed), `${scheduler.size}`, ...memory]);
  }
  printTable('Memory with `now` advancing', ['insertions', 'placed', 'tasks held', 'memory', 'growth'], rows);
}

printMachine();
printMemory();
printInsertionCost();
