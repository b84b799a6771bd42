import { blockedOut } from '../../scheduling/explain/feasibility.js';
import { planConflict } from '../../scheduling/explain/plan-conflict.js';
import { totalDelay } from '../../scheduling/model/objective.js';
import { endOf, withChanges } from '../../scheduling/model/solution.js';
import type { TaskId } from '../../scheduling/model/task.js';
import type { Objective } from '../../scheduling/plan/cost.js';
import { fixedPart, freeTasks } from '../../scheduling/plan/free-tasks.js';
import type { Plan } from '../../scheduling/plan/plan.js';
import type { ShouldStop } from '../../scheduling/support/stop.js';
import type { Analysis } from '../analysis.js';
import { delayAmount, type Model } from '../model/model.js';
import type { Fraction } from '../time/fraction.js';
import { listNames, nameOf } from './describe.js';
import { describeConflict, describeInfeasibility } from './describe-infeasibility.js';
import { count } from './phrases.js';

/** A legal plan's figures, in the file's unit. */
export interface PlanFigures {
  readonly delay: Fraction;
  /** From time 0 to the last end. */
  readonly makespan: Fraction;
  /** On the objective. */
  readonly lowerBound: Fraction;
}

export function planFigures(model: Model, plan: Plan, objective: Objective): PlanFigures {
  const { tasks, scale } = model;
  const fixedDelay = totalDelay(
    tasks,
    model.placements.map((placement, id) => (plan.solution.has(id) ? undefined : placement)),
  );
  const delay = totalDelay(tasks, withChanges(model.placements, plan.solution));
  const amountOf = (end: number): Fraction => scale.amount(Number.isFinite(end) ? end : 0);
  const delayBound = fixedDelay + BigInt(Math.min(plan.bound.delay, Number.MAX_SAFE_INTEGER));
  return {
    delay: delayAmount(model, delay),
    makespan: amountOf(plan.cost.end),
    lowerBound: objective !== 'makespan' ? delayAmount(model, delayBound) : amountOf(plan.bound.end),
  };
}

/** `delay 12, makespan 140`. */
export function describeValue(model: Model, plan: Plan, objective: Objective): string {
  if (plan.cost.overrun > 0) return `no plan meets every deadline yet (${plan.unplaced.length} missed)`;
  const { delay, makespan } = planFigures(model, plan, objective);
  return `delay ${model.scale.describe(delay)}, makespan ${model.scale.describe(makespan)}`;
}

/** A legal plan's value, and what is proved about it. */
export function describePlan(model: Model, plan: Plan, objective: Objective): string {
  const { moved } = plan.cost;
  const isReplan = [...plan.solution.keys()].some((id) => model.placements[id] !== undefined);
  const moves = isReplan ? `, and moves ${moved === 0 ? 'no placed task' : count(moved, 'task')}` : '';
  const value = `The plan has ${describeValue(model, plan, objective)}${moves}.`;
  if (plan.status === 'optimal') return `${value} It is optimal.`;
  const figures = planFigures(model, plan, objective);
  const level = objective === 'makespan' ? objective : 'delay';
  if (figures.lowerBound.equals(figures[level]))
    return `${value} No plan has less ${level}, but one may ${objective === 'moves' ? 'move fewer' : 'end sooner'}.`;
  return `${value} It is the best found, and no plan has a ${level} below ${model.scale.describe(figures.lowerBound)}.`;
}

/** Reasons are worked out for so many tasks. */
const MOST_REASONS = 100;

/** The verdict, and at most `most` different reasons for it. */
export function describePlanFailure(
  { schedule }: Analysis,
  plan: Plan,
  replan: boolean,
  reasons: readonly { reason: string }[],
  most: number,
): string[] {
  const held = !replan && freeTasks(schedule, true).some((id) => schedule.isPlaced(id));
  const verdict = plan.status === 'infeasible' ? 'No plan exists' : 'No plan was found in the time allowed';
  const caveat = held ? ', with the placed tasks held where they are. Replanning frees those that are not blocked' : '';
  return [`${verdict}${caveat}.`, ...[...new Set(reasons.map(({ reason }) => reason))].slice(0, most)];
}

/** Why a plan failed, for each task that it names. `shouldStop` ends the search for the rules that are to blame. */
export function unplacedTasks(
  analysis: Analysis,
  plan: Plan,
  replan: boolean,
  shouldStop: ShouldStop,
): { id: TaskId; reason: string }[] {
  const { model, schedule } = analysis;
  const { scale, tasks } = model;
  const board = fixedPart(schedule, freeTasks(schedule, replan));
  const together = plan.status === 'infeasible' ? describeProof(analysis, plan, replan, shouldStop) : undefined;
  return plan.unplaced.map((id, place) => {
    const proof = schedule.isPaperModel && place < MOST_REASONS ? blockedOut(board, id) : undefined;
    if (proof !== undefined) return { id, reason: describeInfeasibility({ ...model, tasks: board.tasks }, id, proof) };
    if (together !== undefined) return { id, reason: together };
    const placement = plan.solution.get(id);
    const end = placement === undefined ? Infinity : endOf(tasks[id], placement);
    const how =
      end === Infinity || end <= tasks[id].deadline
        ? 'has no place for it'
        : `ends it at ${scale.time(end)}, after its deadline, ${scale.time(tasks[id].deadline)}`;
    return { id, reason: `${nameOf(model, id)} could not be placed: the closest plan found ${how}.` };
  });
}

function describeProof({ model, schedule }: Analysis, plan: Plan, replan: boolean, shouldStop: ShouldStop): string {
  const names = listNames(model, plan.unplaced);
  if (schedule.isPaperModel) return `${names} cannot all meet their deadlines.`;
  const conflict = planConflict(schedule, replan, shouldStop);
  if (conflict === undefined) return `${names} cannot ${plan.unplaced.length > 1 ? 'all ' : ''}be placed.`;
  return `The cause is that ${describeConflict(model, conflict)}.`;
}
