import { Budget } from '../../engine/budget.js';
import type { Solution } from '../../model/solution.js';
import type { Schedule } from '../../occupancy/schedule.js';
import { Random } from '../../support/random.js';
import { hasTimeToMove } from '../../support/stop.js';
import { Incumbent } from '../incumbent.js';
import type { InsertOptions } from '../outcome.js';
import type { InsertionRequest } from '../request.js';
import { PostponingBeam } from './postponing-beam.js';
import { Reorder } from './reorder.js';
import { RigidWindow } from './rigid-window.js';

const WIDTHS = [10, 30];
const MOST_WORK = 5_000_000;

/**
 * A fair solution in little time, for a search that may be stopped before it comes to improving. In the paper's model
 * that is two narrow beams, and otherwise tasks give way in the order in which they stand. When it runs depends on the
 * clock, so the proof must not hear of it. It is at least as good as `known`.
 */
export function stopgap(
  schedule: Schedule,
  request: InsertionRequest,
  known: Solution | undefined,
  { shouldStop, without }: Pick<InsertOptions, 'shouldStop' | 'without'>,
): Solution | undefined {
  if (without?.includes(schedule.isPaperModel ? 'postponing-beam' : 'reorder')) return known;
  const [incumbent, budget] = [new Incumbent(schedule), new Budget(shouldStop, MOST_WORK, 0)];
  incumbent.offer(known);
  if (!schedule.isPaperModel)
    new Reorder({ schedule, request, incumbent, budget, stream: 0, random: new Random(1) }).run();
  else if (hasTimeToMove(schedule.tasks.length, shouldStop)) {
    const window = RigidWindow.of(schedule, request);
    const beam = window && new PostponingBeam(window, incumbent, budget);
    for (const width of WIDTHS) if (budget.exhausted || !beam?.run(width)) break;
  }
  return incumbent.solution;
}
