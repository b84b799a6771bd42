import { expect, test } from 'vitest';
import { Scene } from '../../src/chart/scene.js';
import { ALL_RESOURCES } from '../../src/scheduling/model/closures.js';
import { pictureOf } from './pictures.js';

const [HOUR, DAY] = [60, 1440];
const { closed } = new Scene(
  pictureOf(`origin 2027-03-26 00:00 "Europe/Paris" resource x resource y
    closed 17:00 to 08:00 daily closed every sat-sun closed 12:00 to 13:00 every mon-fri on y
    task a at 09:00 { run 1h on x }`),
);

test('nights and a weekend join into one period, an hour shorter as the clocks go forward', () => {
  expect(closed.within(ALL_RESOURCES, { start: DAY, end: DAY + 5 }, 1)).toEqual([
    { start: 17 * HOUR, end: 3 * DAY + 7 * HOUR },
  ]);
});

test('a lane has its own periods', () => {
  const friday = (lane) => closed.within(lane, { start: 0, end: DAY }, 1);
  expect([friday(1), friday(2)]).toEqual([[], [{ start: 12 * HOUR, end: 13 * HOUR }]]);
});

test('periods that are too fine to see blur into one', () => {
  const window = { start: 0, end: 1e6 * DAY };
  expect(closed.within(ALL_RESOURCES, window, window.end / 500)).toEqual([{ ...window, blurred: true }]);
});

test('open time is exact over a week, and keeps its share over a thousand years', () => {
  const week = closed.openTimes({ start: 0, end: 7 * DAY });
  expect([week(1, true), week(2, true)]).toEqual([45 * HOUR, 40 * HOUR]);
  const end = 365_000 * DAY;
  expect(closed.openTimes({ start: 0, end })(1, true) / end).toBeCloseTo(45 / 168, 3);
});
