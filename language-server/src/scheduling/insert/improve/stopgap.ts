import { Budget } from '../../engine/budget.js';
import type { Solution } from '../../model/solution.js';
import type { Schedule } from '../../occupancy/schedule.js';
import { hasTimeToMove, type ShouldStop } from '../../support/stop.js';
import { Incumbent } from '../incumbent.js';
import type { InsertionRequest } from '../request.js';
import { PostponingBeam } from './postponing-beam.js';
import { RigidWindow } from './rigid-window.js';

const WIDTHS = [10, 30];

/**
 * A good solution in little time, for a search that may be stopped before it has come to improving: a few narrow
 * beams. When it runs depends on the clock, so the proof must not hear of it. It is at least as good as `known`.
 */
export function stopgap(
  schedule: Schedule,
  request: InsertionRequest,
  known: Solution | undefined,
  shouldStop: ShouldStop | undefined,
): Solution | undefined {
  const window = hasTimeToMove(schedule.tasks.length, shouldStop) ? RigidWindow.of(schedule, request) : undefined;
  if (window === undefined) return undefined;
  const [incumbent, budget] = [new Incumbent(schedule), new Budget(shouldStop, Infinity, 0)];
  incumbent.offer(known);
  const beam = new PostponingBeam(window, incumbent, budget);
  for (const width of WIDTHS) if (budget.exhausted || !beam.run(width)) break;
  return incumbent.solution;
}
