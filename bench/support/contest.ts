// Every method of insertion, timed on one case.
import { Analysis } from '../../language-server/src/language/analysis.js';
import { type Algorithm, insert } from '../../language-server/src/scheduling/insert/insert.js';
import { type Outcome, succeeded } from '../../language-server/src/scheduling/insert/outcome.js';
import { totalDelay } from '../../language-server/src/scheduling/model/objective.js';
import type { TaskId } from '../../language-server/src/scheduling/model/task.js';
import type { Schedule } from '../../language-server/src/scheduling/occupancy/schedule.js';
import { stopAfter } from '../../language-server/src/solving/time-limit.js';
import { loadCases } from '../../language-server/test/support/cases.js';
import { coldCore } from './cold.js';
import { cpSatInsert, type Verdict } from './cp-sat-insertion.js';
import { type Timed, timeCalls } from './measure.js';

export const METHODS = ['IA1', 'IA2', 'best', 'best, first call', 'CP-SAT'] as const;
export type Method = (typeof METHODS)[number];

export interface Case {
  readonly name: string;
  readonly schedule: Schedule;
  readonly id: TaskId;
  /** The least added delay that the case states, in ticks; undefined if it is infeasible. */
  readonly stated: number | undefined;
  /** One tick, in the file's unit. */
  readonly tick: number;
}

export type Contest = Case & Record<Method, Timed<Verdict>>;

export function readCases(set: 'insertions' | 'hard'): Case[] {
  return loadCases(set).map(({ id: name, poly, best }) => {
    const analysis = new Analysis(poly);
    const { schedule, model } = analysis;
    const tick = Number(model.scale.tick.numerator) / Number(model.scale.tick.denominator);
    const before = Number(totalDelay(model.tasks, model.placements));
    const stated = best.delay === null ? undefined : Math.round(best.delay / tick) - before;
    return { name, schedule, id: analysis.pending()[0], stated, tick };
  });
}

function verdictOf(outcome: Outcome): Verdict {
  return { status: outcome.status, addedDelay: succeeded(outcome) ? Number(outcome.addedDelay) : undefined };
}

export function run({ schedule, id }: Case, algorithm: Algorithm, seconds: number): Verdict {
  return verdictOf(insert(schedule, id, algorithm, { shouldStop: stopAfter(seconds) }));
}

async function firstCall({ schedule, id }: Case, seconds: number): Promise<Timed<Verdict>> {
  const core = await coldCore();
  const copy = new core.Schedule(schedule);
  const start = performance.now();
  const result = verdictOf(core.insert(copy, id, 'best', { shouldStop: stopAfter(seconds) }));
  return { result, ms: performance.now() - start };
}

export function proved({ result }: Timed<Verdict>): boolean {
  return result.status === 'optimal' || result.status === 'infeasible';
}

export async function contest(example: Case, seconds: number): Promise<Contest> {
  const ia1 = await timeCalls(() => run(example, 'ia1', seconds));
  const ia2 = await timeCalls(() => run(example, 'ia2', seconds));
  const best = await timeCalls(() => run(example, 'best', seconds));
  const cold = await firstCall(example, seconds);
  const known = Math.min(...[ia1, ia2].map(({ result }) => result.addedDelay ?? Infinity));
  const cpSat = await timeCalls(() => cpSatInsert(example.schedule, example.id, known, seconds));
  const limited = proved(cpSat) ? cpSat : { ...cpSat, ms: 1000 * seconds };
  return { ...example, IA1: ia1, IA2: ia2, best, 'best, first call': cold, 'CP-SAT': limited };
}
