import { expect, test } from 'vitest';
import { stepEnded } from '../../../src/features/day/step-ended.js';
import { errors } from '../../support/editor.js';
import { record } from './record.js';

const DAY = `origin 2027-03-02 08:00 "UTC"
now 08:00
resource me
task a at 08:00 then 08:40 { run 10min on me "wash" idle 20 to 60min run 5min on me "read" }
task b at 08:15 { run 10min on me "mix" }`;

const at = (time) => `2027-03-02T${time}Z`;

test('a step ends by the clock, which brings now along', async () => {
  const { text, told } = await record(stepEnded, DAY, ['"wash" of a'], at('08:13'));
  expect(told).toBe('"wash" of a ended at 08:13, 3 min late.');
  expect(text).toBe(DAY.replace('now 08:00', 'now 08:13').replace('08:40', '08:40 ended 1 at 08:13'));
});

test('it may end early', async () =>
  expect((await record(stepEnded, DAY, ['"wash"'], at('08:06'))).told).toBe(
    '"wash" of a ended at 08:06, 4 min early.',
  ));

test('a run that the user has named is not asked about', async () => {
  const named = (day) => stepEnded(day, { task: 'a', step: 0, chosen: true });
  expect((await record(named, DAY, [], at('08:13'))).text).toContain('ended 1 at 08:13');
});

test('the run whose planned end is nearest comes first, unless another is pointed at', async () => {
  const first = async (pointed) =>
    (await record((day) => stepEnded(day, pointed), DAY, ['"mix"'], at('08:24'))).asked[0].labels[0];
  expect([await first({}), await first({ task: 'a' })]).toEqual(['"mix" of b', '"wash" of a']);
});

test('what was to start during the overrun may have waited', async () => {
  const { text, told } = await record(stepEnded, DAY, ['"wash"', 'No, it had to wait'], at('08:19'));
  expect(told).toBe('"wash" of a ended at 08:19, 9 min late. "mix" of b waited from 08:15 to 08:19.');
  expect(text).toContain('task b at 08:19');
  expect(errors(text)).toEqual([]);
});

test('or have started as planned', async () =>
  expect((await record(stepEnded, DAY, ['"wash"', 'Yes'], at('08:19'))).text).toContain('task b at 08:15'));

test("the task's own next part cannot have started", async () => {
  const { text } = await record(stepEnded, 'now 6 task a at 0 then 4 { run 2 "x" idle 1 to 3 run 1 }', ['"x"']);
  expect(text).toBe('now 6 task a at 0 then 7 ended 1 at 6 { run 2 "x" idle 1 to 3 run 1 }');
});

test('an end at an earlier time leaves now alone', async () => {
  const before = DAY.replace('now 08:00', 'now 08:30');
  const { text } = await record(stepEnded, before, ['One that ended at another', { type: '08:12' }, '"wash"']);
  expect(text).toBe(before.replace('08:40', '08:40 ended 1 at 08:12'));
});

test('nothing ends before anything has started', () =>
  expect(record(stepEnded, DAY, [{ type: '08:00' }])).rejects.toThrow('No step is left that started before 08:00.'));
