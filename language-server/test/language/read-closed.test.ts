import { expect, test } from 'vitest';
import { Analysis } from '../../src/language/analysis.js';
import { describeInterval } from '../../src/language/messages/describe.js';
import { insert } from '../../src/scheduling/insert/insert.js';
import { ALL_RESOURCES } from '../../src/scheduling/model/closures.js';
import { pack, unpack } from '../../src/solving/packing.js';
import { errors } from '../support/editor.js';

/** A Friday. The clocks go forward on the Sunday. */
const HEAD = 'unit min origin 2027-03-26 08:00 "Europe/Paris" resource oven\n';

function firstPeriods(text, resource = ALL_RESOURCES) {
  const { model } = new Analysis(HEAD + text);
  expect(model.flaws).toEqual([]);
  const { closures } = unpack(pack(model));
  const periods = [];
  for (
    let period = closures.next(resource, 0);
    period && periods.length < 3;
    period = closures.next(resource, period.end)
  ) {
    periods.push(
      `${describeInterval(model, period.start, period.end).replaceAll('2027-', '')} (${model.scale.amount(period.end - period.start)})`,
    );
  }
  return periods;
}

test.each([
  ['closed 10 to 30 closed 20 to 40', ['08:10 to 08:40 (30)']],
  [
    'closed 22:00 to 06:00 daily',
    ['22:00 to 03-27 06:00 (480)', '03-27 22:00 to 03-28 06:00 (420)', '03-28 22:00 to 03-29 06:00 (480)'],
  ],
  [
    'closed every weekend',
    ['03-27 00:00 to 03-28 00:00 (1440)', '03-28 00:00 to 03-29 00:00 (1380)', '04-03 00:00 to 04-04 00:00 (1440)'],
  ],
  [
    'closed 9:00 to 10:00 every Sun-Mon, wed',
    ['03-28 09:00 to 03-28 10:00 (60)', '03-29 09:00 to 03-29 10:00 (60)', '03-31 09:00 to 03-31 10:00 (60)'],
  ],
  [
    'closed 02:15 to 02:45 daily',
    ['03-27 02:15 to 03-27 02:45 (30)', '03-29 02:15 to 03-29 02:45 (30)', '03-30 02:15 to 03-30 02:45 (30)'],
  ],
  ['closed 10 to 20 on oven', []],
])('%s', (text, periods) => expect(firstPeriods(text)).toEqual(periods));

test('a period may close one resource', () => expect(firstPeriods('closed 10 to 20 on oven', 1)).toHaveLength(1));

test('a run may not overlap a closed period, but an idle period may', () => {
  expect(errors(`${HEAD}closed 12:00 to 13:00 daily task a at 11:30 { run 30 idle 60 run 5 }`)).toEqual([]);
  expect(errors(`${HEAD}closed 12:00 to 13:00 daily task a at 11:30 { run 31 on oven }`)).toMatchObject([
    { code: 'closed', message: 'a (11:30 to 12:01) overlaps a closed period on oven (12:00 to 13:00).' },
  ]);
});

test.each(['best', 'ia1', 'ia2'])('%s jumps over a closed period', (algorithm) => {
  const { model, schedule } = new Analysis(
    `${HEAD}closed 08:30 to 08:00 daily closed every sat task a { run 20 } now 08:20`,
  );
  expect(model.scale.time(insert(schedule, 0, algorithm).solution.get(0).starts[0])).toBe('2027-03-28 08:00');
});

test('a task that fits between no closed periods is infeasible', () =>
  expect(errors(`${HEAD}closed 18:00 to 08:00 daily task a { run 11h }`)[0].message).toContain('can never run'));

test.each([
  ['closed 22:00 to 06:00', 'must end after it starts'],
  ['closed 10 to 20 daily', 'takes plain times of day'],
  ['closed every munday', "'munday' is not a weekday"],
  ['closed 09:00 to 09:00 daily', 'either empty or a whole day'],
  ['closed 09:00', "'closed' needs a period"],
])('%s is refused', (text, message) => expect(errors(HEAD + text)[0].message).toContain(message));
