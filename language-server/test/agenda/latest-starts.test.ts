import { expect, test } from 'vitest';
import { latestStarts } from '../../src/agenda/latest-starts.js';
import { Slack } from '../../src/scheduling/explain/slack.js';
import { insert } from '../../src/scheduling/insert/insert.js';
import { Schedule } from '../../src/scheduling/occupancy/schedule.js';
import { forMixedProblems } from '../scheduling/random-mixed.js';

/** Visits each part that has not started, with the schedule as it will be when its time comes. */
function forComingParts(count, mix, visit): void {
  let narrowed = 0;
  forMixedProblems(count, mix, (problem) => {
    const schedule = new Schedule(problem);
    const [latestOf, slack] = [latestStarts(schedule), new Slack(schedule)];
    for (const [id, placement] of schedule.placements.entries()) {
      for (const [part, start] of placement?.starts.entries() ?? []) {
        if (start < schedule.now) continue;
        const latest = latestOf(id, part);
        visit({ atItsTime: schedule.with({ now: start }), id, part, start, latest });
        if (latest < start + slack.ofPart(id, part)) narrowed++;
      }
    }
  });
  expect(narrowed).toBeGreaterThan(10);
}

test('on machines, a latest start is the slack that the part has once `now` has reached it', () =>
  forComingParts(150, { placed: 8 }, ({ atItsTime, id, part, start, latest }) =>
    expect(latest).toBe(start + new Slack(atItsTime).ofPart(id, part)),
  ));

// The order on a pool's units depends on `now`, so a later slack is another safe figure, and may be more or less.
test.each([
  ['pools', { placed: 8, pools: true }],
  ['waits that may hold nothing', { placed: 8, pools: true, emptyHolds: true }],
])('once its time has come, a part can be moved to its latest start: %s', (_, mix) =>
  forComingParts(80, mix, ({ atItsTime, id, part, start, latest }) => {
    expect(latest).toBeGreaterThanOrEqual(start);
    if (latest === start) return;
    expect(insert(atItsTime, id, 'best', { part, at: Math.min(latest, start + 100) }).status).toBe('optimal');
  }),
);
