import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Analysis } from '../../src/language/analysis.js';
import { Deadline } from '../../src/solving/deadline.js';
import { Session } from '../../src/solving/session.js';

const INSERT = { kind: 'insert', id: 0, algorithm: 'best' };

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** A session, some way into its request, whose worker never replies. */
function stuck(analysis, limit, gone) {
  const thread = { post: vi.fn(), terminate: vi.fn() };
  const options = { deadline: new Deadline(limit), signal: new AbortController().signal };
  const session = new Session(analysis, { start: () => thread, cores: 1 }, options);
  vi.advanceTimersByTime(1000 * gone);
  return { thread, solve: session.solve };
}

test('a worker gets what is left of the time limit', () => {
  const { thread, solve } = stuck(new Analysis('task a { run 1 }'), 5, 2);
  solve(INSERT);
  vi.advanceTimersByTime(0);
  expect(thread.post.mock.calls[0][0].seconds).toBe(3);
});

test('a worker that overruns is ended, and its searches claim nothing and are not remembered', async () => {
  const analysis = new Analysis('task a { run 1 }');
  const { thread, solve } = stuck(analysis, 5, 1);
  const results = Promise.all([solve(INSERT), solve({ kind: 'infeasible', ids: [0] })]);
  await vi.advanceTimersByTimeAsync(5000);
  const stopped = { status: 'not-found', obstacle: { kind: 'stopped' } };
  expect(await results).toEqual([stopped, new Map()]);
  expect(await solve(INSERT)).toEqual(stopped);
  expect(thread.terminate).toHaveBeenCalled();
  expect((await stuck(analysis, 5, 0).solve(INSERT)).status).toBe('optimal');
});
