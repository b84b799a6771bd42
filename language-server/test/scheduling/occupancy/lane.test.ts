import { expect, test } from 'vitest';
import { Lane, Slot } from '../../../src/scheduling/occupancy/lane.js';
import { Random } from '../../support/random.js';

test('stays in order, and finds any time, while it grows to many pages and empties again', () => {
  const random = new Random(1);
  const compare = (a, b) => a.start - b.start || a.task - b.task;
  const lane = new Lane(compare);
  const slots = [];
  for (let step = 0; step < 1500 || slots.length > 0; step++) {
    if (slots.length === 0 || random.chance(step < 1500 ? 0.8 : 0.2)) {
      const start = random.int(0, 300);
      slots.push(new Slot(step, { resource: 0, amount: 1 }, start, start + 1));
      lane.insert(slots.at(-1));
    } else lane.remove(slots.splice(random.int(0, slots.length - 1), 1)[0]);

    const listed = [];
    for (let slot = lane.first; slot; slot = slot.next) listed.push(slot.task);
    const tasks = slots.sort(compare).map((slot) => slot.task);
    expect(listed.join()).toBe(tasks.join());
    const time = random.int(0, 301);
    expect(lane.lastBefore(time)?.task).toBe(slots.findLast((slot) => slot.start < time)?.task);
  }
  expect(lane.last).toBeUndefined();
});
