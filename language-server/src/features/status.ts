import type { Analysis } from '../language/analysis.js';
import { describeDelay } from '../language/model.js';
import { count } from '../language/phrases.js';
import { tardiness, totalDelay } from '../scheduling/model/objective.js';

export interface Status {
  readonly text: string;
  readonly tooltip: string;
}

/** For the status bar. */
export function status({ model, schedule }: Analysis): Status {
  const { tasks, placements, flaws } = model;
  const placed = [...tasks.keys()].filter((id) => schedule.isPlaced(id));
  const late = placed.filter((id) => tardiness(tasks[id], placements[id]) > 0).length;
  const pending = tasks.length - placed.length;
  const delay = flaws.length > 0 ? 'unknown' : describeDelay(model, totalDelay(tasks, placements));
  return {
    text: `Delay ${delay}${pending > 0 ? `, ${pending} pending` : ''}`,
    tooltip: flaws.length > 0 ? 'The file has mistakes.' : `${count(placed.length, 'task')} placed, ${late} late.`,
  };
}
