import type { Analysis } from '../language/analysis.js';
import { count } from '../language/messages/phrases.js';
import { describeDelay } from '../language/model/model.js';
import { lagLength, lagsInto } from '../scheduling/model/lag.js';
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
  const waits = placed.flatMap((id) => (tasks[id].parts.length === 1 ? [] : lagsInto(tasks, id)));
  const full = waits.filter((lag) => lag.kind === 'wait' && lagLength(model, lag) === lag.max).length;
  const atLongest = full === 0 ? '' : `, ${count(full, 'wait')} at ${full === 1 ? 'its' : 'their'} longest`;
  return {
    text: `Delay ${delay}${pending > 0 ? `, ${pending} pending` : ''}`,
    tooltip:
      flaws.length > 0 ? 'The file has mistakes.' : `${count(placed.length, 'task')} placed, ${late} late${atLongest}.`,
  };
}
