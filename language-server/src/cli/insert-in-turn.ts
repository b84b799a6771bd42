import type { Analysis } from '../language/analysis.js';
import { ALGORITHM_NAMES, describeFailure, nameOf } from '../language/messages/describe.js';
import { describeInfeasibility } from '../language/messages/describe-infeasibility.js';
import { explainStep } from '../language/messages/describe-step.js';
import { delayAmount, describeDelay } from '../language/model/model.js';
import { blockedOut, infeasibleTasks } from '../scheduling/explain/feasibility.js';
import { stepsOf } from '../scheduling/explain/trace.js';
import { type Algorithm, insert } from '../scheduling/insert/insert.js';
import { type Failure, type Success, succeeded, type TraceEntry } from '../scheduling/insert/outcome.js';
import { totalDelay } from '../scheduling/model/objective.js';
import { type Placement, withChanges } from '../scheduling/model/solution.js';
import type { TaskId } from '../scheduling/model/task.js';
import { Schedule } from '../scheduling/occupancy/schedule.js';
import { pack } from '../solving/packing.js';
import { withSpareCores } from '../solving/spare-cores.js';
import { GRACE_SECONDS, Stopwatch, shareOf, stopAfter } from '../solving/time-limit.js';
import { tellConcessions } from './concessions.js';
import { secondsToExplain } from './errors.js';
import { tell } from './output.js';
import { insertionLines } from './placements.js';
import type { Result } from './result.js';
import { NODE_THREADS } from './threads.js';

interface Options {
  readonly algorithm: Algorithm;
  readonly at: number | undefined;
  readonly timeLimit: number;
  readonly explain?: boolean;
}

/** Inserts tasks one after another, each with its group, into the analysis's own schedule. */
export async function insertInTurn(analysis: Analysis, ids: readonly TaskId[], options: Options): Promise<Result> {
  const { model, schedule } = analysis;
  const { algorithm, at } = options;
  const watch = new Stopwatch();
  const solution = new Map<TaskId, Placement>();
  const outcomes: Success[] = [];
  const mustStop = stopAfter(options.timeLimit + GRACE_SECONDS);
  const secondsLeft = (): number => options.timeLimit - watch.seconds();
  for (const id of ids) {
    const onStep = options.explain ? (step: TraceEntry) => tell(explainStep(model, step)) : undefined;
    const outcome = await withSpareCores(
      NODE_THREADS,
      () => pack({ ...model, placements: withChanges(model.placements, solution) }),
      { kind: 'insert', id, algorithm, at },
      shareOf(secondsLeft(), ids.length - outcomes.length),
      (shouldStop, shouldHurry) =>
        insert(schedule, id, algorithm, {
          at,
          shouldStop: algorithm === 'best' ? shouldStop : mustStop,
          mustStop,
          shouldHurry,
          onStep,
        }),
    );
    if (!succeeded(outcome)) {
      const timeLimit = secondsToExplain(secondsLeft());
      return {
        ...failure(analysis, id, outcome, outcomes.length > 0, { ...options, timeLimit }),
        seconds: watch.seconds(),
      };
    }
    outcomes.push(outcome);
    if (onStep !== undefined && algorithm === 'best') stepsOf(schedule, id, outcome.solution).forEach(onStep);
    if (outcomes.length < ids.length) schedule.apply(outcome.solution);
    for (const [moved, placement] of outcome.solution) solution.set(moved, placement);
  }
  const seconds = watch.seconds();
  const report = insertionLines(model, solution);
  if (algorithm !== 'best') return { status: 'feasible', solution, seconds, report };

  // Each search proves its own step. Only the first bounds the whole, since an earlier choice may hinder a later task.
  const lowerBound = totalDelay(model.tasks, model.placements) + (outcomes[0]?.lowerBound ?? 0n);
  const finished = outcomes.every(({ status }) => status === 'optimal');
  if (!finished)
    report.push(`The search did not finish. No insertion gives a delay below ${describeDelay(model, lowerBound)}.`);
  const optimal = finished && outcomes.slice(1).every(({ addedDelay }) => addedDelay === 0n);
  return {
    status: optimal ? 'optimal' : 'feasible',
    solution,
    seconds,
    report,
    details: { lowerBound: delayAmount(model, lowerBound) },
  };
}

function failure(
  analysis: Analysis,
  id: TaskId,
  outcome: Failure,
  afterOthers: boolean,
  options: Options,
): Omit<Result, 'seconds'> {
  const { model, schedule } = analysis;
  const watch = new Stopwatch();
  // Other places for the earlier tasks might have left room, so only a proof without them holds for the file.
  const alone = afterOthers ? new Schedule(model) : schedule;
  const provable = blockedOut(alone, id) !== undefined || (outcome.status === 'infeasible' && options.at === undefined);
  const proof = provable ? infeasibleTasks(alone, [id], stopAfter(options.timeLimit)).get(id) : undefined;
  const reason =
    proof === undefined
      ? `${ALGORITHM_NAMES[options.algorithm]} cannot insert ${nameOf(model, id)}: ${describeFailure(model, outcome)}.`
      : describeInfeasibility(model, id, proof);
  const hindered = afterOthers && proof === undefined;
  const message = hindered ? `With the earlier pending tasks inserted, ${reason}` : reason;
  tell(message);
  const concessions = proof ? tellConcessions(analysis, id, options.timeLimit - watch.seconds()) : [];
  return { status: hindered ? 'not-found' : outcome.status, solution: new Map(), details: { message, concessions } };
}
