import { totalDelay } from '../scheduling/model/objective.js';
import type { TaskId } from '../scheduling/model/task.js';
import { assertLegal } from '../scheduling/model/verify.js';
import type { Schedule } from '../scheduling/occupancy/schedule.js';
import { OBJECTIVES } from '../scheduling/plan/cost.js';
import { fixedPart, freeTasks } from '../scheduling/plan/free-tasks.js';
import { type Plan, type PlanRequest, plan } from '../scheduling/plan/plan.js';
import { planOnThreads } from '../solving/planner.js';
import type { Threads } from '../solving/thread.js';
import { Stopwatch, stopAfter } from '../solving/time-limit.js';
import { InputError, seconds, type TaskInput, whole } from './input.js';
import type { Planning, PlanOptions } from './plan-types.js';
import type { Member, Roster } from './roster.js';

/** Plans on this thread. The time limit counts from `began`. */
export function planInto(
  roster: Roster,
  tasks: Iterable<TaskInput>,
  options: PlanOptions,
  began = new Stopwatch(),
): Planning {
  const planning = new Attempt(roster, tasks, options);
  try {
    const timeIsUp = stopAfter(planning.seconds - began.seconds());
    const shouldStop = (runs?: number): boolean => timeIsUp(runs) || options.signal?.aborted === true;
    const found = plan(planning.compact, planning.request, {
      shouldStop,
      onProgress: options.onProgress && ((current) => planning.report(current())),
    });

    return planning.finish(found);
  } finally {
    planning.dropPending();
  }
}

export async function planIntoOnThreads(
  roster: Roster,
  tasks: Iterable<TaskInput>,
  options: PlanOptions,
  threads: Threads,
  began: Stopwatch,
): Promise<Planning> {
  const planning = new Attempt(roster, tasks, options);
  const { compact, request } = planning;
  const seconds = planning.seconds - began.seconds();
  const problem = {
    tasks: compact.tasks,
    placements: compact.placements,
    resources: compact.resources,
    now: compact.now,
    closures: compact.closures,
    calendar: roster.calendar,
  };
  const onProgress = options.onProgress && ((best: Plan) => planning.report(best));
  const found = await planOnThreads(problem, { ...request, seconds, stop: options.signal, onProgress }, threads);
  // Stopped before any thread had a plan: a first one takes next to no time.
  return planning.finish(found ?? plan(compact, { ...request, work: 0 }));
}

/** One call's tasks in a roster, and the way from the planner's answer back to their names. */
class Attempt {
  readonly request: PlanRequest;
  readonly seconds: number;
  readonly compact: Schedule;
  private readonly ids: readonly TaskId[];
  private readonly added: Member[] = [];
  private readonly fixedDelay: number;

  constructor(
    private readonly roster: Roster,
    tasks: Iterable<TaskInput>,
    private readonly options: PlanOptions,
  ) {
    const {
      objective = 'delay',
      replan = false,
      seed = 1,
      work,
      timeLimit = work === undefined ? 1 : Infinity,
    } = options;
    if (!OBJECTIVES.includes(objective)) throw new InputError(`The objective must be ${OBJECTIVES.join(' or ')}.`);
    this.request = {
      objective,
      replan,
      seed: whole(seed, 'The seed'),
      work: work === undefined ? work : 1e6 * whole(work, 'The work', 0),
    };
    this.seconds = seconds(timeLimit);
    try {
      for (const task of tasks) this.added.push(roster.add(task));
    } catch (error) {
      this.dropPending();
      throw error;
    }
    ({ compact: this.compact, ids: this.ids } = roster.compacted());
    const fixed = fixedPart(this.compact, freeTasks(this.compact, replan));
    this.fixedDelay = Number(totalDelay(fixed.tasks, fixed.placements));
  }

  report({ cost }: Plan): void {
    if (cost.overrun === 0) this.options.onProgress?.({ delay: this.fixedDelay + cost.delay, makespan: cost.end });
  }

  finish({ status, solution, cost, bound, unplaced }: Plan): Planning {
    const { roster, ids } = this;
    if (status === 'infeasible' || status === 'not-found')
      return { status, unplaced: unplaced.map((id) => roster.nameOf(ids[id])) };
    assertLegal(this.compact, solution, this.request.replan ? 'replan' : 'plan');
    for (const [id, placement] of solution) roster.place(ids[id], placement);
    return {
      status,
      starts: new Map(Array.from(solution, ([id, { starts }]) => [roster.nameOf(ids[id]), starts[0]])),
      delay: Number(roster.delay),
      makespan: cost.end,
      lowerBound: this.request.objective === 'delay' ? this.fixedDelay + bound.delay : bound.end,
    };
  }

  dropPending(): void {
    for (const member of this.added) if (!this.roster.schedule.isPlaced(member.id)) this.roster.remove(member);
  }
}
