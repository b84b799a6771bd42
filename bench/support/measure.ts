/** Prepares one measurement, untimed, and returns the work to time. */
export type Trial = () => () => unknown;

const ROUNDS = 7;
const ROUND_MS = 120;

/**
 * The milliseconds that each trial's work takes. Trials take turns, so that a busy spell slows all alike.
 * The result is the median of the rounds, after one round of warming up.
 */
export function sideBySide<Name extends string>(trials: Record<Name, Trial>): Record<Name, number> {
  const samples = Object.entries<Trial>(trials).map(([name, trial]) => ({ name, trial, times: [] as number[] }));
  for (let round = 0; round <= ROUNDS; round++) for (const { trial, times } of samples) times.push(meanTime(trial));
  return Object.fromEntries(samples.map(({ name, times }) => [name, median(times.slice(1))])) as Record<Name, number>;
}

/** Short work is repeated, so that it pays for collecting its own garbage as long work does. */
function meanTime(trial: Trial): number {
  collectGarbage();
  let total = 0;
  let count = 0;
  for (const end = performance.now() + ROUND_MS; count === 0 || performance.now() < end; count++) {
    const work = trial();
    const start = performance.now();
    work();
    total += performance.now() - start;
  }
  return total / count;
}

const CALLS = 5;
const CALLS_MS = 500;

export interface Timed<Result> {
  readonly result: Result;
  readonly ms: number;
}

/** The median time of a few calls; of one alone, if it is long. `ownTime` is for work that keeps a clock of its own. */
export async function timeCalls<Result>(
  work: () => Result | Promise<Result>,
  ownTime?: (result: Result) => number,
): Promise<Timed<Result>> {
  const times: number[] = [];
  for (const end = performance.now() + CALLS_MS; ; ) {
    const start = performance.now();
    const returned = work();
    const result = returned instanceof Promise ? await returned : returned;
    times.push(ownTime?.(result) ?? performance.now() - start);
    if (times.length === CALLS || performance.now() > end) return { result, ms: median(times) };
  }
}

const COPIES = 3;

/** The bytes that stay in use for as long as the result of `create` is held. */
export function retainedBytes(create: () => unknown): number {
  const held = [create()];
  const before = bytesInUse();
  while (held.length <= COPIES) held.push(create());
  return (bytesInUse() - before) / (held.length - 1);
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function percentile(values: readonly number[], percent: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil((values.length * percent) / 100) - 1];
}

/** The heap and array buffers, after a full collection. */
export function bytesInUse(): number {
  collectGarbage();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

function collectGarbage(): void {
  if (globalThis.gc === undefined) throw new Error('Start benchmarks with bench/run.mjs, which exposes the collector.');
  globalThis.gc();
}
