import { totalDelay } from '../scheduling/model/objective.js';
import type { TaskId } from '../scheduling/model/task.js';
import { assertLegal } from '../scheduling/model/verify.js';
import type { Schedule } from '../scheduling/occupancy/schedule.js';
import { OBJECTIVES } from '../scheduling/plan/cost.js';
import { freeTasks } from '../scheduling/plan/free-tasks.js';
import { type Plan, type PlanRequest, plan } from '../scheduling/plan/plan.js';
import { planOnThreads } from '../solving/planner.js';
import type { Threads } from '../solving/thread.js';
import { type Stopwatch, stopAfter } from '../solving/time-limit.js';
import { checkAllLinks } from './check-links.js';
import { checkNothingIsOpen } from './faults.js';
import { checkNewTasks } from './history.js';
import { InputError, seconds, whole } from './input-error.js';
import type { NamedSchedule } from './named-schedule.js';
import type { Planning, PlanOptions } from './plan-types.js';
import { writeMoves, writePlacements } from './results.js';

/** One call of the planner on a named schedule, and the way from its answer back to the names. */
export class PlanCall {
  private readonly request: PlanRequest;
  private readonly timeLimit: number;
  private readonly compact: Schedule;
  private readonly ids: readonly TaskId[];
  /** That of the tasks which are not free, and which the planner does not count. */
  private readonly fixedDelay: number;

  /** The time limit counts from `began`. */
  constructor(
    private readonly named: NamedSchedule,
    pending: readonly TaskId[],
    private readonly options: PlanOptions,
    private readonly began: Stopwatch,
  ) {
    const { objective = 'delay', seed = 1, work, timeLimit = work === undefined ? 1 : Infinity } = options;
    if (!OBJECTIVES.includes(objective)) throw new InputError(`The objective must be one of ${OBJECTIVES.join(', ')}.`);
    const replan = Boolean(options.replan) || objective === 'moves';
    this.request = {
      objective,
      replan,
      seed: whole(seed, 'The seed'),
      work: work === undefined ? work : 1e6 * whole(work, 'The work', 0),
    };
    this.timeLimit = seconds(timeLimit);
    if (!replan) checkNothingIsOpen(named, 'Repair the schedule first, or replan.');
    checkNewTasks(named, pending);
    checkAllLinks(named, pending);
    ({ compact: this.compact, ids: this.ids } = named.compacted());
    const fixed = [...this.compact.placements];
    for (const id of freeTasks(this.compact, replan)) fixed[id] = undefined;
    this.fixedDelay = Number(totalDelay(this.compact.tasks, fixed));
  }

  runHere(): Planning {
    const { signal, onProgress } = this.options;
    const timeIsUp = stopAfter(this.timeLimit - this.began.seconds());
    const found = plan(this.compact, this.request, {
      shouldStop: (runs) => timeIsUp(runs) || signal?.aborted === true,
      onProgress: onProgress && ((current) => this.report(current())),
    });
    return this.finish(found);
  }

  async runOn(threads: Threads): Promise<Planning> {
    const { compact, request, options } = this;
    const { tasks, placements, resources, now, closures } = compact;
    const problem = { tasks, placements, resources, now, closures, calendar: this.named.calendar };
    const seconds = this.timeLimit - this.began.seconds();
    const onProgress = options.onProgress && ((best: Plan) => this.report(best));
    const found = await planOnThreads(problem, { ...request, seconds, stop: options.signal, onProgress }, threads);
    // Stopped before any thread had a plan: a first one takes next to no time.
    return this.finish(found ?? plan(compact, { ...request, work: 0 }));
  }

  private report({ cost }: Plan): void {
    if (cost.overrun === 0) this.options.onProgress?.({ delay: this.fixedDelay + cost.delay, makespan: cost.end });
  }

  private finish({ status, solution, cost, bound, unplaced }: Plan): Planning {
    const { named, ids, request } = this;
    if (status === 'infeasible' || status === 'not-found')
      return { status, unplaced: unplaced.map((id) => named.nameOf(ids[id])) };
    assertLegal(this.compact, solution, request.replan ? 'replan' : 'plan');
    const placed = Array.from(solution, ([id, placement]) => [ids[id], placement] as const);
    const moves = writeMoves(named, placed);
    for (const [id, placement] of placed) named.place(id, placement);
    return {
      status,
      ...writePlacements(named, placed),
      moves,
      delay: Number(named.delay),
      makespan: cost.end,
      lowerBound: request.objective === 'makespan' ? bound.end : this.fixedDelay + bound.delay,
    };
  }
}
