import { expect, test } from 'vitest';
import { Analysis } from '../../src/language/analysis.js';
import { applyEdits } from '../../src/language/edits/edits.js';
import { placementEdits } from '../../src/language/edits/placement-edits.js';
import { checkEdits, UnsoundEdit } from '../../src/language/edits/read-back.js';
import { Random } from '../../src/scheduling/support/random.js';

const TEXT =
  'resource r now 1 closed 8 to 9 task a at 2 due 7 weight 2 { run 2 on r "x" idle 1 run 1 } task b { run 1 }';

const startAt = (start) => new Map([[0, { starts: [start], members: [] }]]);

function replacing(old, text, intent) {
  const start = TEXT.indexOf(old);
  return () => checkEdits(new Analysis(TEXT), [{ start, end: start + old.length, text }], intent);
}

test.each([
  ['at 2', 'at 3'],
  ['at 2', 'at'],
  ['due 7', 'due 7.5'],
  ['due 7', 'due 7 blocked'],
  ['weight 2', 'weight 3'],
  ['idle 1', 'idle 2'],
  [' on r', ''],
  ['"x"', '"y"'],
  ['now 1', 'now 0'],
  ['to 9', 'to 10'],
  ['task b', 'task c'],
  ['task b', '// task b'],
  ['task b', 'task c { run 1 } task b'],
])('an unintended change of %j to %j is refused', (old, text) => expect(replacing(old, text)).toThrow(UnsoundEdit));

test('an intended change passes, also where it makes the finest step finer', () => {
  expect(replacing('at 2', 'at 3.00', { placements: startAt(3) })).not.toThrow();
  expect(replacing('task b', 'task c', { renames: { kind: 'task', from: 'b', to: 'c' } })).not.toThrow();
  expect(replacing('at 2', 'at 4', { placements: startAt(3) })).toThrow('a would not be as intended');
});

test('a time that happens twice is written so that it reads back', () => {
  const text = 'origin 2027-11-07 00:00 "America/New_York"\ntask a at 12:30 am { run 1h }';
  const edits = placementEdits(new Analysis(text), startAt(90));
  expect(applyEdits(text, edits)).toContain('at 1:30 am -04:00 {');
});

test.each([
  ...['9:30 am', '9:30am', '9 PM', '09:30:15', '09:30Z', '09:30 utc', '09:30+02:00', '9:30 am -04:00', '2027-11-06'],
  ...[
    '2027-11-06T09:30',
    '2027/11/06 9:30 pm',
    '16.11.2027 09:30',
    '11/16/2027 9 am',
    '16/11/2027',
    '6 Nov 2027 9:30 pm',
  ],
  ...['November 6, 2027', '5', '-2,5', '1.25', '90s', '1,5 h', '1h30min', '2 days', '1 h 30 min'],
])('any start can be written in the notation of %s', (like) => {
  const random = new Random(1);
  for (const zone of ['America/New_York', 'Australia/Lord_Howe', 'America/Havana']) {
    const analysis = new Analysis(`unit min origin 2027-11-07 02:00 "${zone}" task a at ${like} { run 1 }`);
    const { flaws, scale } = analysis.model;
    expect(flaws).toEqual([]);
    const hour = scale.ticks('1') * 60;
    for (const reach of [3, 3, 3, 3, 3, 3, 30, 30, 9000, 9000, 2_000_000]) {
      const starts = startAt(random.int(-reach * hour, reach * hour));
      expect(() => placementEdits(analysis, starts)).not.toThrow();
    }
  }
});

const FLEXIBLE = `resource p capacity 3 cleanup 2 resource q resource c is p or q closed 1 to 2 on 2 of p
task a at 2 then 9 with p after b by 1 to 4 { run 1 on c idle 3 to 8 on 2 of p "x" run 1 }
task b with q { run 1 on c } task d { run 1 }`;

test.each([
  ['capacity 3', 'capacity 4'],
  ['cleanup 2', 'cleanup 1'],
  ['p or q', 'q or p'],
  ['2 on 2 of', '2 on 1 of'],
  ['then 9', 'then 8'],
  ['with p', 'with q'],
  ['with q', ''],
  ['after b', 'after d'],
  ['by 1', 'by 0'],
  ['to 4', 'or more'],
  ['to 8', 'to 9'],
  ['8 on 2 of', '8 on'],
  ['"x"', '"y"'],
])('an unintended change of %j to %j is refused in a flexible file', (old, text) => {
  const start = FLEXIBLE.indexOf(old);
  const change = (to) => () => checkEdits(new Analysis(FLEXIBLE), [{ start, end: start + old.length, text: to }]);
  expect(change(old)).not.toThrow();
  expect(change(text)).toThrow(/would change|not be as intended/);
});
