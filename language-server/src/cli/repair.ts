import { REPAIRED_CODES } from '../features/actions/repair.js';
import { Analysis } from '../language/analysis.js';
import { describeRepairFailure } from '../language/messages/describe-repair.js';
import { delayAmount, describeDelay } from '../language/model/model.js';
import { succeeded } from '../scheduling/insert/outcome.js';
import { repair as search } from '../scheduling/insert/repair.js';
import { totalDelay } from '../scheduling/model/objective.js';
import { pack } from '../solving/packing.js';
import { withSpareCores } from '../solving/spare-cores.js';
import { GRACE_SECONDS, Stopwatch, secondsToSearch, stopAfter } from '../solving/time-limit.js';
import { tellConcessions } from './concessions.js';
import { reportErrors, secondsToExplain } from './errors.js';
import type { ExitCode } from './exit.js';
import { checkWritable, readSource } from './files.js';
import { tell } from './output.js';
import { deliver, type Result, type ResultOptions, refusal } from './result.js';
import { NODE_THREADS } from './threads.js';

export interface RepairOptions extends ResultOptions {
  readonly timeLimit: number;
  readonly workRound?: boolean;
}

export async function repair(path: string, options: RepairOptions): Promise<ExitCode> {
  checkWritable(path, options.write);
  const source = await readSource(path);
  const reading = new Stopwatch();
  const analysis = new Analysis(source.text);
  const errors = reportErrors(
    path,
    analysis,
    ['infeasible', ...REPAIRED_CODES],
    options.workRound ? undefined : ['past'],
  );
  const seconds = secondsToSearch(options.timeLimit, reading);
  return deliver(
    source,
    analysis,
    errors.length > 0 ? refusal(errors) : await mend(analysis, seconds, options),
    options,
  );
}

async function mend(analysis: Analysis, limit: number, { workRound }: RepairOptions): Promise<Result> {
  const { model, schedule } = analysis;
  const watch = new Stopwatch();
  const mustStop = stopAfter(limit + GRACE_SECONDS);
  const outcome = await withSpareCores(
    NODE_THREADS,
    () => pack(model),
    { kind: 'repair', workRound },
    limit,
    (shouldStop, shouldHurry) => search(schedule, { workRound, shouldStop, mustStop, shouldHurry }),
  );
  const { status } = outcome;
  const seconds = watch.seconds();
  if (!succeeded(outcome)) {
    const message = `The schedule cannot be repaired: ${describeRepairFailure(model, outcome)}.`;
    tell(message);
    const concessions =
      status === 'infeasible' ? tellConcessions(analysis, undefined, secondsToExplain(limit - seconds)) : [];
    if (outcome.obstacle.kind !== 'exhausted' && status === 'infeasible') tell('--work-round repairs all the rest.');
    return { status, solution: new Map(), seconds, details: { message, concessions } };
  }
  const { solution } = outcome;
  const lowerBound = totalDelay(model.tasks, model.placements) + (outcome.lowerBound ?? 0n);
  const report = [
    ...(solution.size === 0 ? ['Nothing needs to move.'] : []),
    ...(status === 'optimal'
      ? []
      : [`The search did not finish. No repair gives a delay below ${describeDelay(model, lowerBound)}.`]),
  ];
  return { status, solution, seconds, report, details: { lowerBound: delayAmount(model, lowerBound) } };
}
