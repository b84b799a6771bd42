import { expect, test } from 'vitest';
import { Analysis } from '../../src/language/analysis.js';
import { applyEdits } from '../../src/language/edits/edits.js';
import { endedEdits } from '../../src/language/edits/ended-edits.js';

const read = (text) => new Analysis(text).model;
const lengths = ({ steps }) => steps.map(({ min }) => min);
const BODY = '{ run 5 idle 2 run 5 idle 10 to 30 run 5 }';

test('a run is as long as its end makes it, and the rest of its part follows', () => {
  const { entries, placements } = read(`now 20 task a at 0 ended 1 at 9 ${BODY}`);
  const [{ task, body }] = entries;
  expect(lengths(task)).toEqual([9, 2, 5, 10, 5]);
  expect(task.ended).toEqual([{ step: 0, planned: 5 }]);
  expect(lengths(body.chain)).toEqual([5, 2, 5, 10, 5]);
  expect(placements[0].starts).toEqual([0, 26]);
});

test('a written then stays', () =>
  expect(read(`now 20 task a at 0 then 22 ended 1 at 9 ${BODY}`).placements[0].starts).toEqual([0, 22]));

test('each run starts from the real end of those before, in whatever order they are written', () =>
  expect(lengths(read(`now 40 task a at 0 ended 3 at 30 ended 1 at 3 ended 2 at 11 ${BODY}`).tasks[0])).toEqual([
    3, 2, 6, 10, 9,
  ]));

test('runs count after repeat, and other users of the template keep theirs', () => {
  const { tasks } = read('now 9 template t { repeat 3 { run 2 } } task a at 0 uses t ended 2 at 5 task b at 9 uses t');
  expect(tasks.map(lengths)).toEqual([
    [2, 3, 2],
    [2, 2, 2],
  ]);
});

test('the time may be finer than any other', () => {
  const { tasks, scale } = read('now 9 task a at 0 ended 1 at 2.5 { run 2 }');
  expect(scale.duration(tasks[0].length)).toBe('2.5');
});

test.each([
  ['at 0 ended 4 at 9', '4', "a has only 3 runs. 'ended' counts the runs from 1, and not the waits."],
  ['at 0 ended 1 at 4 ended 1 at 6', 'ended 1 at 6', "Run 1 of a has 'ended' twice. Remove one."],
  ['at 0 ended 2 at 7', '7', 'Run 2 of a starts at 7, so it must have ended later than that.'],
  ['at 0 ended 1 at 9 ended 2 at 10', '10', 'Run 2 of a starts at 11, so it must have ended later than that.'],
  [
    'at 0 ended 1 at 21',
    '21',
    'Run 1 of a cannot have ended at 21, since now is 20. Move the present on, as in: now 21',
  ],
  [
    'ended 1 at 4',
    'ended 1 at 4',
    "a has no start, so none of its runs can have ended. Give it an 'at', or remove 'ended'.",
  ],
])('%s is an error', (header, place, message) => {
  const text = `now 20 task a ${header} ${BODY}`;
  const { flaws, tasks } = read(text);
  expect(flaws.map((flaw) => [flaw.code, text.slice(flaw.start, flaw.end), flaw.message])).toEqual([
    ['invalid-ended', place, message],
  ]);
  expect(tasks).toEqual([]);
});

test.each([
  ['now 20 task a at 0 ended 0 at 4', 'invalid-value'],
  ['now 20 task a at 0 ended 1.5 at 4', 'invalid-value'],
  ['now 20 task a at 0 ended 1 at 4 then 30', 'invalid-then'],
  ['now 09:00 task a at 0 ended 1 at 4', 'invalid-value'],
])('%s has one flaw, %s', (head, code) => expect(read(`${head} ${BODY}`).flaws).toMatchObject([{ code }]));

test('ended is still a name', () =>
  expect(
    read(`now 9 resource ended template ended { run 1 on ended }
          task ended at 0 uses ended ended 1 at 2 task b at 3 after ended ended 1 at 5 uses ended`),
  ).toMatchObject({ flaws: [], tasks: [{ length: 2 }, { length: 2 }] }));

function recording(header, run, time) {
  const text = `now 40 task a ${header} ${BODY}`;
  return applyEdits(text, endedEdits(new Analysis(text), 0, run, time)).slice(
    'now 40 task a '.length,
    -BODY.length - 1,
  );
}

test.each([
  ['at 0', 0, 9, 'at 0 ended 1 at 9'],
  ['at 0 then 25 due 50', 1, 14, 'at 0 then 25 due 50 ended 2 at 14'],
  ['at 0 ended 1 at 9', 0, 4, 'at 0 ended 1 at 4'],
  ['at 0 ended 2 at 14', 0, 4, 'at 0 ended 1 at 4 ended 2 at 14'],
  ['at 0 ended 1 at 4 ended 3 at 35', 1, 14, 'at 0 ended 1 at 4 ended 2 at 14 ended 3 at 35'],
])('on %j, the end of the run at index %d is recorded', (header, run, time, after) =>
  expect(recording(header, run, time)).toBe(after),
);

test('an end that cannot be is refused with the reason', () =>
  expect(() => recording('at 0', 1, 6)).toThrow('Run 2 of a starts at 7, so it must have ended later than that.'));
