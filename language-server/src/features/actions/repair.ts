import type { Analysis } from '../../language/analysis.js';
import { placementEdits } from '../../language/edits/placement-edits.js';
import { describeCost, describeStart, nameOf } from '../../language/messages/describe.js';
import { describeRepairFailure } from '../../language/messages/describe-repair.js';
import { type Success, succeeded } from '../../scheduling/insert/outcome.js';
import { needsRepair } from '../../scheduling/insert/repair.js';
import type { TaskId } from '../../scheduling/model/task.js';
import type { DiagnosticCode } from '../diagnostic.js';
import { CLASH_CODES, LAG_CODES } from '../violations/violations.js';
import type { Action, ActionProvider } from './action.js';
import { concessionActions } from './concede.js';
import { FLAWED, type Searching, UNPROVED } from './rewrite.js';

export const REPAIRED_CODES: readonly DiagnosticCode[] = [
  ...CLASH_CODES,
  ...LAG_CODES,
  'before-release',
  'deadline-missed',
];

const TITLE = 'Repair the schedule';

/** On a task that breaks a rule: put the whole schedule right. */
export const repair: ActionProvider = async (context) => {
  const { schedule } = context.analysis;
  const { id, task } = context.entry;
  const isOutside = schedule.starts[id] < task.release || schedule.endOf(id) > task.deadline;
  return schedule.isPlaced(id) && (schedule.violating.has(id) || isOutside) ? repairActions(context) : [];
};

/** The repair. Where there is none: why, what can still be mended, and each concession that would allow one. */
export async function repairActions(context: Searching): Promise<Action[]> {
  const { analysis, solve } = context;
  const { model, schedule } = analysis;
  if (!needsRepair(schedule)) return [];
  if (model.flaws.length > 0) return [{ title: TITLE, disabled: FLAWED, fixes: REPAIRED_CODES }];
  const outcome = await solve({ kind: 'repair' });
  if (succeeded(outcome)) return [{ ...applying(analysis, TITLE, outcome), preferred: true }];
  const refused = { title: TITLE, disabled: describeRepairFailure(model, outcome), fixes: REPAIRED_CODES };
  if (outcome.status !== 'infeasible') return [refused];
  const conceded = await concessionActions(context, undefined, REPAIRED_CODES);
  const rest = await solve({ kind: 'repair', workRound: true });
  const partly = succeeded(rest) && rest.solution.size > 0 ? [applying(analysis, 'Repair all the rest', rest)] : [];
  return [refused, ...conceded, ...partly];
}

/** For a pending task in a schedule that must be repaired first: both, in one edit. */
export async function repairAndInsert({ analysis, solve }: Searching, id: TaskId): Promise<Action> {
  const { model } = analysis;
  const title = `${TITLE} and insert ${nameOf(model, id)}`;
  if (model.flaws.length > 0) return { title, disabled: FLAWED };
  const outcome = await solve({ kind: 'repair', inserting: id });
  if (!succeeded(outcome)) return { title, disabled: describeRepairFailure(model, outcome) };
  return { ...applying(analysis, `${title} ${describeStart(model, outcome.solution, id)}`, outcome), preferred: true };
}

function applying(analysis: Analysis, title: string, outcome: Success): Action {
  return {
    title: `${title}: ${describeCost(analysis.model, outcome)}${outcome.status === 'optimal' ? '' : UNPROVED}`,
    edits: () => placementEdits(analysis, outcome.solution),
    solution: outcome.solution,
    fixes: REPAIRED_CODES,
  };
}
