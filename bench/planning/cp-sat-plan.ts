import { type BoolVar, LinearExpr, type SatParameters } from 'or-tools-wasm/cp-sat';
import type { Task } from '../../language-server/src/scheduling/model/task.js';
import { ChainModel } from '../support/cp-sat.js';
import { type Instance, sum } from './instance.js';
import { Judge } from './judge.js';
import type { Result } from './polytask.js';

const AUTOMATIC = 0;
const PORTFOLIO_WITH_QUICK_RESTART = 5;

/** On one thread, these found better plans for every family tried than the defaults or interleaved search did. */
const SETTINGS: SatParameters = {
  searchBranching: PORTFOLIO_WITH_QUICK_RESTART,
  cpModelPresolve: false,
  cpModelProbingLevel: 0,
  linearizationLevel: 0,
  symmetryLevel: 0,
};

/** CP-SAT starts from a first-fit plan, at no cost in time, and keeps it if it finds none better. */
export async function runCpSat(instance: Instance, seconds: number): Promise<Result> {
  const judge = new Judge(instance);
  const { objective } = instance;
  const { tasks } = judge.model;
  const ticksOf = (starts: readonly number[]) => judge.ticksOf(judge.rigidPlan(starts));
  const first = firstFit(tasks);
  const most = ticksOf(first);
  const horizon = objective === 'makespan' ? most : serialEnd(tasks);
  const windows = tasks.map((task) => {
    const lastEnd = objective === 'delay' ? Math.min(horizon, task.due + Math.floor(most / task.weight)) : horizon;
    return { task, earliest: Math.max(0, task.release), latest: lastEnd - task.length };
  });
  const chains = new ChainModel(windows);
  const { model, starts } = chains;
  for (const [id, task] of tasks.entries()) {
    model.addHint(starts[id], first[id]);
    // Identical tasks start in their order.
    if (id > 0 && areAlike(task, tasks[id - 1])) model.add(starts[id].minus(starts[id - 1]).ge(task.uses[0].endOffset));
  }
  // With several resources, a choice for each pair of tasks is far stronger, and suits the default branching.
  const paired = tasks.some(({ uses }) => uses.some(({ resource }) => resource !== uses[0].resource));
  if (paired) addPairs(chains, tasks, first, horizon);
  if (objective === 'makespan') {
    const end = model.newIntVar(0, most);
    for (const [id, { length }] of tasks.entries()) model.add(end.minus(starts[id]).ge(length));
    model.addHint(end, most);
    model.minimize(end);
  } else {
    const late = tasks.map((_, id) => chains.tardiness(id));
    for (const [id, { length, due }] of tasks.entries()) model.addHint(late[id], Math.max(0, first[id] + length - due));
    const weights = tasks.map(({ weight }) => weight);
    model.minimize(LinearExpr.weightedSum(late, weights));
  }
  const began = performance.now();
  const answer = await chains.solve({
    ...SETTINGS,
    ...(paired && { searchBranching: AUTOMATIC }),
    maxTimeInSeconds: seconds,
  });
  if (answer.status === 'infeasible') throw new Error(`CP-SAT's model of ${instance.name} excludes a legal plan.`);
  return {
    value: judge.valueOf(Math.min(most, ticksOf(answer.starts ?? first))),
    proved: answer.status === 'optimal',
    seconds: (performance.now() - began) / 1000,
  };
}

function areAlike(a: Task, b: Task): boolean {
  return a.steps === b.steps && a.release === b.release && a.due === b.due && a.weight === b.weight;
}

/** Some best plan ends no later than the tasks would one by one, after the last release. */
function serialEnd(tasks: readonly Task[]): number {
  return Math.max(0, ...tasks.map(({ release }) => release)) + sum(tasks.map(({ length }) => length));
}

/** Each task at its earliest free start, in the order of their due times. */
function firstFit(tasks: readonly Task[]): number[] {
  const horizon = serialEnd(tasks);
  const busy: Uint8Array[] = [];
  const starts = tasks.map(({ release }) => Math.max(0, release));
  for (const id of [...tasks.keys()].sort((a, b) => tasks[a].due - tasks[b].due || a - b)) {
    const ticks = () =>
      tasks[id].uses.map(({ resource, offset, endOffset }) => {
        busy[resource] ??= new Uint8Array(horizon);
        return busy[resource].subarray(starts[id] + offset, starts[id] + endOffset);
      });
    while (ticks().some((run) => run.includes(1))) starts[id]++;
    for (const run of ticks()) run.fill(1);
  }
  return starts;
}

/** The gaps from one start to another at which two tasks overlap: open intervals, as low, high, low, high. */
function forbiddenGaps(first: Task, second: Task): number[] {
  const intervals = first.uses.flatMap((a) =>
    second.uses.filter((b) => b.resource === a.resource).map((b) => [a.offset - b.endOffset, a.endOffset - b.offset]),
  );
  const gaps: number[] = [];
  for (const [low, high] of intervals.sort((a, b) => a[0] - b[0])) {
    if (gaps.length > 0 && low < gaps[gaps.length - 1]) gaps[gaps.length - 1] = Math.max(high, gaps[gaps.length - 1]);
    else gaps.push(low, high);
  }
  return gaps;
}

/** One choice for each pair of tasks, among the ranges that the gap between their starts may lie in. */
function addPairs({ model, starts }: ChainModel, tasks: readonly Task[], hint: number[], horizon: number): void {
  for (let a = 0; a < tasks.length; a++) {
    for (let b = a + 1; b < tasks.length; b++) {
      const edges = [-horizon, ...forbiddenGaps(tasks[a], tasks[b]), horizon];
      const [gap, hinted] = [starts[b].minus(starts[a]), hint[b] - hint[a]];
      // Each forbidden range is passed on one side or the other.
      let previous: BoolVar | undefined;
      for (let index = 1; index < edges.length - 1; index += 2) {
        const after = model.newBoolVar();
        model.add(gap.ge(edges[index + 1])).onlyEnforceIf(after);
        model.add(gap.le(edges[index])).onlyEnforceIf(after.not());
        model.addHint(after, hinted > edges[index] ? 1 : 0);
        if (previous !== undefined) model.addImplication(after, previous);
        previous = after;
      }
    }
  }
}
