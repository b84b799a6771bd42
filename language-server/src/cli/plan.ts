import { REPAIRED_CODES } from '../features/actions/repair.js';
import { Analysis } from '../language/analysis.js';
import {
  describePlan,
  describePlanFailure,
  describeValue,
  planFigures,
  unplacedTasks,
} from '../language/messages/describe-plan.js';
import { succeeded } from '../scheduling/insert/outcome.js';
import type { Objective } from '../scheduling/plan/cost.js';
import type { Plan } from '../scheduling/plan/plan.js';
import { planOnThreads } from '../solving/planner.js';
import { Stopwatch, secondsToSearch, stopAfter } from '../solving/time-limit.js';
import { reportErrors, secondsToExplain } from './errors.js';
import type { ExitCode } from './exit.js';
import { checkWritable, readSource } from './files.js';
import { showProgress, tell } from './output.js';
import { deliver, type Result, type ResultOptions, refusal } from './result.js';
import { NODE_THREADS } from './threads.js';

export interface PlanOptions extends ResultOptions {
  readonly objective: Objective;
  readonly replan?: boolean;
  readonly timeLimit?: number;
  /** In millions of steps. */
  readonly work?: number;
  readonly seed: number;
}

const DEFAULT_SECONDS = 10;

const MOST_REASONS_TOLD = 10;

export async function plan(path: string, given: PlanOptions): Promise<ExitCode> {
  const options = { ...given, replan: given.replan || given.objective === 'moves' };
  checkWritable(path, options.write);
  const source = await readSource(path);
  const reading = new Stopwatch();
  const analysis = new Analysis(source.text);
  const errors = reportErrors(path, analysis, options.replan ? ['infeasible', ...REPAIRED_CODES] : ['infeasible']);
  return deliver(
    source,
    analysis,
    errors.length > 0 ? refusal(errors) : await search(analysis, options, reading),
    options,
  );
}

async function search(analysis: Analysis, options: PlanOptions, reading: Stopwatch): Promise<Result> {
  const { model } = analysis;
  const { objective, seed, replan = false } = options;
  const work = options.work === undefined ? undefined : 1e6 * options.work;
  const seconds = secondsToSearch(options.timeLimit ?? (work === undefined ? DEFAULT_SECONDS : Infinity), reading);
  const watch = new Stopwatch();
  const onProgress = process.stderr.isTTY
    ? (best: Plan) => showProgress(`Planning: ${describeValue(model, best, objective)}`)
    : undefined;
  const found = (await planOnThreads(
    model,
    { objective, replan, seed, work, seconds, onProgress },
    NODE_THREADS,
  )) as Plan;
  const result = { status: found.status, seconds: watch.seconds() };
  if (onProgress !== undefined) showProgress('');
  if (succeeded(found)) {
    const { makespan, lowerBound } = planFigures(model, found, objective);
    return {
      ...result,
      solution: found.solution,
      details: { makespan, lowerBound },
      summary: describePlan(model, found, objective),
    };
  }
  const unplaced = unplacedTasks(analysis, found, replan, stopAfter(secondsToExplain(seconds - watch.seconds())));
  for (const line of describePlanFailure(analysis, found, replan, unplaced, MOST_REASONS_TOLD)) tell(line);
  return {
    ...result,
    solution: new Map(),
    details: { unplaced: unplaced.map(({ id, reason }) => ({ name: model.entries[id].name, reason })) },
  };
}
