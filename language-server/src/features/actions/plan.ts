import { planCommand } from '../plan-command.js';
import type { ActionProvider } from './action.js';

/** On a pending task: plan them all. On one that breaks a rule or is late: replan. Both take a while, so they run as commands. */
export const plan: ActionProvider = async ({ analysis, entry: { id, task } }) => {
  const { schedule } = analysis;
  const replan = schedule.isPlaced(id);
  const troubled = schedule.violating.has(id) || schedule.endOf(id) > Math.min(task.due, task.deadline);
  if (replan ? !troubled : analysis.pending().length < 2) return [];
  const command = planCommand(analysis, replan);
  return [{ title: command.title, command }];
};
