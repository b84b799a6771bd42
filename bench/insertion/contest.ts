import { Analysis } from '../../language-server/src/language/analysis.js';
import { delayAmount } from '../../language-server/src/language/model/model.js';
import { type Algorithm, insert } from '../../language-server/src/scheduling/insert/insert.js';
import { type InsertOptions, type Outcome, succeeded } from '../../language-server/src/scheduling/insert/outcome.js';
import { repair } from '../../language-server/src/scheduling/insert/repair.js';
import { postponementOf, totalDelay } from '../../language-server/src/scheduling/model/objective.js';
import { type Solution, withChanges } from '../../language-server/src/scheduling/model/solution.js';
import { brokenRule } from '../../language-server/src/scheduling/model/verify.js';
import { pack } from '../../language-server/src/solving/packing.js';
import { withSpareCores } from '../../language-server/src/solving/spare-cores.js';
import type { Threads } from '../../language-server/src/solving/thread.js';
import { stopAfter, stopsWithin } from '../../language-server/src/solving/time-limit.js';
import { type Timed, timeCalls } from '../support/measure.js';
import type { Answer, Peer, Question } from '../support/peer/peer.js';
import { coldCore } from './cold.js';
import type { Case } from './sets.js';

/** What one method made of a case, in the file's units. Without a solution, both amounts are infinite. */
export interface Result {
  readonly proved: boolean;
  readonly delay: number;
  readonly postponement: number;
  readonly ms: number;
}

/** Runs every method on one case, which is read beforehand. An illegal solution ends the benchmark. */
export class Contest {
  private readonly analysis: Analysis;
  /** Undefined for a repair. */
  private readonly pending: number | undefined;

  constructor(readonly example: Case) {
    this.analysis = new Analysis(example.text);
    [this.pending] = this.analysis.pending();
  }

  /** One call, with nothing worked out from it. */
  call(options: InsertOptions, algorithm: Algorithm = 'best'): Outcome {
    const { analysis, pending } = this;
    return pending === undefined
      ? repair(analysis.schedule, options)
      : insert(analysis.schedule, pending, algorithm, options);
  }

  once(options: InsertOptions): Result {
    const start = performance.now();
    return this.resultOf({ result: this.call(options), ms: performance.now() - start });
  }

  /** One call that is to end within the limit, with the other cores at work as they are for the command line. */
  async onThreads(threads: Threads, seconds: number): Promise<Result> {
    const { analysis, pending: id } = this;
    const job = id === undefined ? ({ kind: 'repair' } as const) : ({ kind: 'insert', id, algorithm: 'best' } as const);
    const [start, stops] = [performance.now(), stopsWithin(seconds)];
    const result = await withSpareCores(
      threads,
      () => pack(analysis.model),
      job,
      seconds,
      (shouldStop) =>
        this.call({ ...stops, shouldStop: (runsToMove) => shouldStop(runsToMove) || stops.shouldStop(runsToMove) }),
    );
    return this.resultOf({ result, ms: performance.now() - start });
  }

  async warm(seconds: number, algorithm?: Algorithm): Promise<Result> {
    return this.resultOf(await timeCalls(() => this.call({ shouldStop: stopAfter(seconds) }, algorithm)));
  }

  /** `stops` is asked as the call begins. */
  async firstCall(stops: () => InsertOptions): Promise<Result> {
    const core = await coldCore();
    const schedule = new core.Schedule(this.analysis.model);
    const [start, options] = [performance.now(), stops()];
    const result =
      this.pending === undefined
        ? core.repair(schedule, options)
        : core.insert(schedule, this.pending, 'best', options);
    return this.resultOf({ result, ms: performance.now() - start });
  }

  /**
   * The best of the peer's settings. It starts from the better of IA1's and IA2's solutions, at no cost in time. It
   * settles the postponement only where waits, pools or links are in play, since its quickest rigid model cannot.
   */
  async byPeer(peer: Peer, work: Exclude<Question['work'], 'plan'>, seconds: number): Promise<Result> {
    const { model: problem, schedule } = this.analysis;
    const goal = schedule.isPaperModel && this.pending !== undefined ? 'delay' : 'delay-then-postponement';
    const given = this.paperSolution();
    const results: Result[] = [];
    for (const setting of peer.settings) {
      // A setting that takes longer than another's proof has lost.
      const limit = Math.min(seconds, ...results.filter(({ proved }) => proved).map(({ ms }) => ms / 1000));
      const ask = () => peer.solve({ work, goal, problem, given, seconds: limit }, setting);
      const { result, ms } = await timeCalls(ask, (answer) => 1000 * answer.seconds);
      results.push(this.resultOf({ result, ms }));
    }
    const [first] = results.sort((a, b) => Number(b.proved) - Number(a.proved) || a.delay - b.delay || a.ms - b.ms);
    return { ...first, postponement: goal === 'delay' ? Number.NaN : first.postponement };
  }

  private paperSolution(): Solution | undefined {
    if (this.pending === undefined) return undefined;
    const outcomes = (['ia1', 'ia2'] as const).map((each) => this.call({ shouldStop: stopAfter(1) }, each));
    return outcomes.filter(succeeded).sort((a, b) => Number(a.addedDelay - b.addedDelay))[0]?.solution;
  }

  private resultOf({ result: { status, solution }, ms }: Timed<Pick<Answer, 'status' | 'solution'>>): Result {
    const { model } = this.analysis;
    const proved = status === 'optimal' || status === 'infeasible';
    if (solution === undefined) return { proved, delay: Infinity, postponement: Infinity, ms };
    const after = withChanges(model.placements, solution);
    const rule = this.ruleBrokenBy(after);
    if (rule !== undefined) throw new Error(`A solution for ${this.example.name} is illegal: ${rule}.`);
    const delay = Number(`${delayAmount(model, totalDelay(model.tasks, after))}`);
    const postponement = Number(`${model.scale.amount(BigInt(postponementOf(model, solution)))}`);
    return { proved, delay, postponement, ms };
  }

  /** Every task is judged, whether it moved or not. */
  private ruleBrokenBy(placements: Analysis['model']['placements']): string | undefined {
    const all = new Map(placements.flatMap((each, id) => (each === undefined ? [] : [[id, each] as const])));
    if (all.size < placements.length) return 'a task is left out';
    return brokenRule(this.analysis.model, all, this.pending === undefined ? 'repair' : 'insert');
  }
}

/** Each proof, stated or found, that another answer refutes. Any one is a fault. */
export function disagreements(
  { name, stated }: Case,
  results: Record<string, Result>,
  isStatedProved = true,
): string[] {
  const claims: [string, Omit<Result, 'ms'>][] = Object.entries(results);
  if (stated !== undefined) claims.push(['the case', { postponement: Number.NaN, ...stated, proved: isStatedProved }]);
  return claims
    .filter(([, { proved }]) => proved)
    .flatMap(([by, proof]) =>
      claims
        .filter(
          ([, each]) =>
            each.delay < proof.delay || (each.delay === proof.delay && each.postponement < proof.postponement),
        )
        .map(([other, each]) => `${name}: ${by} says ${describe(proof)} is best, but ${other} has ${describe(each)}.`),
    );
}

function describe({ delay, postponement }: Omit<Result, 'ms'>): string {
  return delay === Infinity ? 'no solution' : `a delay of ${delay} and a postponement of ${postponement}`;
}
