import { ALL_RESOURCES } from './closures.js';
import type { Problem } from './problem.js';
import type { Placement, Solution } from './solution.js';
import type { Link, Task, TaskId } from './task.js';
import { choicesNamed, Ledger } from './verify-units.js';

/** What a search was allowed to do. */
export type Freedom =
  /** Place pending tasks, and postpone parts that can move. */
  | 'insert'
  /** The same, and keep releases and deadlines too. A task with a run that ended early may come forward. */
  | 'repair'
  /** As `insert`, but the task `moved` may also go earlier. */
  | { readonly moved: TaskId }
  /** Place every pending task, and move nothing. */
  | 'plan'
  /** Place every pending task, and put every part that can move anywhere. */
  | 'replan';

/**
 * The first rule that a solution breaks, or undefined. It shares no code with the searches, and not even the lanes or
 * the compiled uses, so that a fault in them cannot hide itself. With `near`, only those other tasks are looked at.
 * A search answers for the parts of its solution that can move, and so for no rule that only other parts break.
 */
export function brokenRule(
  problem: Problem,
  solution: Solution,
  freedom: Freedom,
  near?: Iterable<TaskId>,
): string | undefined {
  const { tasks, placements } = problem;
  if (freedom === 'plan' || freedom === 'replan') {
    const missing = tasks.findIndex((_, id) => placements[id] === undefined && !solution.has(id));
    if (missing >= 0) return `task ${missing} is left out`;
  }

  const ledger = new Ledger(problem);
  for (const [id, placement] of solution) {
    if (tasks[id] === undefined) return `task ${id} does not exist`;
    const rule =
      malformed(problem, id, placement) ??
      beyondFreedom(problem, id, placement, freedom) ??
      outsideWindow(problem, id, placement, freedom) ??
      brokenStep(problem, id, placement);
    if (rule !== undefined) return `task ${id} ${rule}`;
    ledger.enterJudged(id, placement, (part) => canMove(problem, id, part));
  }
  for (const id of solution.keys()) {
    const rule = brokenLink(problem, solution, id);
    if (rule !== undefined) return rule;
  }
  for (const id of near === undefined ? tasks.keys() : new Set(near)) {
    const placement = placements[id];
    if (placement === undefined || solution.has(id)) continue;
    const rule = brokenLink(problem, solution, id);
    if (rule !== undefined) return rule;
    ledger.enterOther(id, placement);
  }
  return ledger.overdrawn();
}

/** Every result passes through here on its way out. */
export function assertLegal(...result: Parameters<typeof brokenRule>): void {
  const rule = brokenRule(...result);
  if (rule !== undefined)
    throw new Error(`The result failed its check (${rule}), so nothing was changed. This is a fault in Polytask.`);
}

function canMove({ tasks, placements, now }: Problem, id: TaskId, part: number): boolean {
  const before = placements[id];
  return before === undefined || (!tasks[id].blocked && before.starts[part] >= now);
}

function malformed({ tasks, resources }: Problem, id: TaskId, { starts, members }: Placement): string | undefined {
  let parts = 1;
  for (const { min, max } of tasks[id].steps) if (max > min) parts++;
  if (starts.length !== parts || !starts.every(Number.isSafeInteger)) return 'has no exact start for each part';
  const choices = choicesNamed(tasks[id], resources);
  const isMember = (member: number, place: number) => resources[choices[place]].members?.includes(member);
  return members.length === choices.length && members.every(isMember) ? undefined : 'has no member for each choice';
}

function beyondFreedom(problem: Problem, id: TaskId, placement: Placement, freedom: Freedom): string | undefined {
  const { starts, members } = placement;
  const before = problem.placements[id];
  const mayChoose = before === undefined || (freedom === 'replan' && canMove(problem, id, 0));
  const kept = before === undefined ? problem.tasks[id].requiredMembers : mayChoose ? [] : before.members;
  if (kept.some((member, place) => member !== members[place])) return 'may not take another member';
  if (before === undefined) return undefined;

  const { ended, steps } = problem.tasks[id];
  const mayAdvance =
    freedom === 'replan' ||
    (freedom === 'repair' && ended.some(({ step, planned }) => steps[step].min < planned)) ||
    (typeof freedom === 'object' && freedom.moved === id);
  for (let part = 0; part < starts.length; part++) {
    if (starts[part] === before.starts[part]) continue;
    if (freedom === 'plan' || !canMove(problem, id, part)) return 'may not move';
    if (starts[part] < before.starts[part] && !mayAdvance) return 'may not move earlier';
  }
  return undefined;
}

function outsideWindow(problem: Problem, id: TaskId, placement: Placement, freedom: Freedom): string | undefined {
  const { starts } = placement;
  const task = problem.tasks[id];
  // Only a replan or a repair has to mend a window that was missed already. Others may not make it worse.
  const excuse = freedom === 'replan' || freedom === 'repair' ? undefined : problem.placements[id];
  if (starts.some((start, part) => start < problem.now && canMove(problem, id, part))) return 'starts in the past';
  if (starts[0] < Math.min(task.release, excuse?.starts[0] ?? Infinity) && canMove(problem, id, 0))
    return 'starts before its release';
  const latestEnd = excuse === undefined ? task.deadline : Math.max(task.deadline, endAt(task, excuse));
  if (endAt(task, placement) > latestEnd && canMove(problem, id, starts.length - 1)) return 'ends after its deadline';
  return undefined;
}

/** A wait outside its range, or a run in a period that closes everything. */
function brokenStep(problem: Problem, id: TaskId, { starts }: Placement): string | undefined {
  let part = 0;
  let time = starts[0];
  for (const { kind, min, max } of problem.tasks[id].steps) {
    if (max > min) {
      const length = starts[++part] - time;
      if ((length < min || length > max) && (canMove(problem, id, part - 1) || canMove(problem, id, part)))
        return `waits for ${length}, outside ${min} to ${max}`;
      time += length;
    } else {
      const closed = kind === 'run' ? problem.closures?.next(ALL_RESOURCES, time) : undefined;
      time += min;
      if (closed !== undefined && closed.start < time && canMove(problem, id, part)) return 'runs in a closed period';
    }
  }
  return undefined;
}

/** Among the links that a placed task has, one that the solution answers for and breaks. */
function brokenLink(problem: Problem, solution: Solution, id: TaskId): string | undefined {
  const { tasks, placements } = problem;
  if (tasks[id].links.length === 0) return undefined;
  const isBroken = ({ after, min, max }: Link): boolean => {
    const [first, second] = [solution.get(after) ?? placements[after], solution.get(id) ?? placements[id]];
    if (first === undefined || second === undefined) return false;
    const isJudged =
      (solution.has(id) && canMove(problem, id, 0)) ||
      (solution.has(after) && canMove(problem, after, first.starts.length - 1));
    if (!isJudged) return false;
    const gap = second.starts[0] - endAt(tasks[after], first);
    return gap < min || gap > max;
  };
  const link = tasks[id].links.find(isBroken);
  return link && `task ${id} does not follow task ${link.after} by ${link.min} to ${link.max}`;
}

function endAt({ steps }: Task, { starts }: Placement): number {
  let end = starts[starts.length - 1];
  for (let index = steps.length - 1; index >= 0 && steps[index].max === steps[index].min; index--)
    end += steps[index].min;
  return end;
}
