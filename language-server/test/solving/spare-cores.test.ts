import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { Analysis } from '../../src/language/analysis.js';
import { Deadline } from '../../src/solving/deadline.js';
import { Session } from '../../src/solving/session.js';
import { SpareCores, withSpareCores } from '../../src/solving/spare-cores.js';

const INSERT = { kind: 'insert', id: 0, algorithm: 'best' };
const STOPPED = { status: 'not-found', obstacle: { kind: 'stopped' } };
const CROWDS_OUT = { status: 'not-found', obstacle: { kind: 'crowds-out', task: 1 } };
const INFEASIBLE = { status: 'infeasible', obstacle: { kind: 'exhausted' } };
const feasible = (addedDelay, lowerBound) => ({ status: 'feasible', solution: new Map(), addedDelay, lowerBound });
const optimal = (delay) => ({ ...feasible(delay, delay), status: 'optimal' });

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** Workers that reply only when a test makes them. */
function machine(cores) {
  const started = [];
  const start = (onReply, fail) => {
    started.push({ post: vi.fn(), terminate: vi.fn(), reply: (result) => onReply({ result }), fail });
    return started.at(-1);
  };
  return { cores, start, started };
}

function atWork(cores, job = INSERT, seconds = 2) {
  const threads = machine(cores);
  const spare = new SpareCores(threads, () => 'packed', job, seconds);
  spare.start();
  return { spare, started: threads.started };
}

test('each spare core gets a stream of its own, and must end before the caller does', () => {
  const { spare, started } = atWork(3);
  spare.start();
  expect(started.map(({ post }) => post.mock.calls)).toEqual(
    [1, 2].map((stream) => [[{ problem: 'packed', job: { ...INSERT, stream }, seconds: 1.8 }]]),
  );
});

test.each([
  ['one core', 1, INSERT, 2],
  ['IA1', 4, { ...INSERT, algorithm: 'ia1' }, 2],
  ['a trace', 4, { ...INSERT, kind: 'trace' }, 2],
  ['a limit too short to gain by it', 4, INSERT, 1],
])('no thread starts for %s', (_, cores, job, seconds) => {
  expect(atWork(cores, job, seconds).started).toEqual([]);
});

describe('the outcome', () => {
  test.each([
    ['has the less delay and the higher bound', feasible(9n, 4n), feasible(7n, 2n), feasible(7n, 4n)],
    ["is the caller's if that is better", feasible(7n, 2n), feasible(9n, 4n), feasible(7n, 4n)],
    ["is a spare core's proof", feasible(9n, 4n), optimal(7n), optimal(7n)],
    ['is the only one found', STOPPED, feasible(7n, 2n), feasible(7n, 2n)],
    ['is the proof that there is none', STOPPED, INFEASIBLE, INFEASIBLE],
    ['survives a spare core that found nothing', feasible(9n, 4n), STOPPED, feasible(9n, 4n)],
    ['of a finished search is its own', optimal(7n), feasible(7n, 2n), optimal(7n)],
    ['that was refused does not hang on a race', CROWDS_OUT, feasible(7n, 2n), CROWDS_OUT],
  ])('%s', async (_, own, theirs, expected) => {
    const { spare, started } = atWork(2);
    started[0].reply(theirs);
    expect(await spare.finish(own)).toEqual(expected);
    expect(started[0].terminate).toHaveBeenCalledOnce();
  });
});

test('a spare core that is late is waited for a moment, and no longer', async () => {
  const { spare, started } = atWork(3);
  const outcome = spare.finish(feasible(9n, 4n));
  await vi.advanceTimersByTimeAsync(10);
  started[0].reply(feasible(8n, 0n));
  await vi.advanceTimersByTimeAsync(50);
  expect(await outcome).toEqual(feasible(8n, 4n));
  expect(started[1].terminate).toHaveBeenCalledOnce();
});

test("a spare core's failure is not hidden", async () => {
  const { spare, started } = atWork(2);
  started[0].fail(new Error('an illegal result'));
  await expect(spare.finish(feasible(9n, 4n))).rejects.toThrow('an illegal result');
});

test('a search on the calling thread starts them only once it has lasted, and ends them if it throws', () => {
  const threads = machine(2);
  const counts = [];
  const search = (shouldStop) => {
    for (const ms of [600, 200]) {
      vi.advanceTimersByTime(ms);
      shouldStop();
      counts.push(threads.started.length);
    }
    throw new Error('broken');
  };
  expect(() => withSpareCores(threads, () => 'packed', INSERT, 5, search)).toThrow('broken');
  expect(counts).toEqual([0, 1]);
  expect(threads.started[0].terminate).toHaveBeenCalledOnce();
});

describe("the editor's search", () => {
  async function searching() {
    const [threads, cancel] = [machine(2), new AbortController()];
    const options = { deadline: new Deadline(5), signal: cancel.signal };
    const session = new Session(new Analysis('task a { run 1 }'), threads, options);
    vi.advanceTimersByTime(100);
    const outcome = session.solve(INSERT);
    await vi.advanceTimersByTimeAsync(800);
    return { outcome, cancel, started: threads.started };
  }

  test("takes a spare core's better outcome", async () => {
    const { outcome, started } = await searching();
    started[1].reply(feasible(7n, 2n));
    started[0].reply(feasible(9n, 4n));
    expect(await outcome).toEqual(feasible(7n, 4n));
  });

  test('ends every thread when it is cancelled', async () => {
    const { outcome, cancel, started } = await searching();
    cancel.abort(new Error('cancelled'));
    await expect(outcome).rejects.toThrow('cancelled');
    expect(started.map(({ terminate }) => terminate.mock.calls.length)).toEqual([1, 1]);
  });
});
