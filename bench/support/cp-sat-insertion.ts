// The least delay of one insertion, proved by CP-SAT on as few tasks as will do.
import { LinearExpr, type SatParameters } from 'or-tools-wasm/cp-sat';
import { tardiness } from '../../language-server/src/scheduling/model/objective.js';
import type { TaskId } from '../../language-server/src/scheduling/model/task.js';
import type { Schedule } from '../../language-server/src/scheduling/occupancy/schedule.js';
import { type Answer, ChainModel, type Window } from './cp-sat.js';

/** The models are small and many, so presolving and probing cost more than they save. */
const PARAMETERS: SatParameters = { numWorkers: 1, cpModelPresolve: false, cpModelProbingLevel: 0, symmetryLevel: 0 };

/** A cap on the delay narrows every window, so it starts low and rises by this factor. */
const CAP_GROWTH = 1.5;

export interface Verdict {
  readonly status: Answer['status'];
  readonly addedDelay?: number;
}

/**
 * Leaving a placed task out of the model can only lower the optimum. So an optimum that touches none of the tasks left
 * out is the true one, and so is `known`, the delay that a heuristic adds, once the model can do no better.
 * Otherwise the tasks that the solution comes near join the model, and it is solved again.
 */
export async function cpSatInsert(schedule: Schedule, id: TaskId, known: number, seconds: number): Promise<Verdict> {
  const end = performance.now() + 1000 * seconds;
  const [{ task, earliest, latest }] = windowsOf(schedule, [id], known);
  const chosen = new Set([id, ...touched(schedule, id, earliest, latest)]);
  const capAbove = (delay: number) => Math.min(known, Math.ceil(Math.max(CAP_GROWTH * delay, task.length / 4)));
  // The first model is so small that it needs no cap, and may prove at once that there is no place.
  for (let least = 0, most = known; ; ) {
    const ids = [...chosen];
    const windows = windowsOf(schedule, ids, most);
    const { status, starts, objective } = await solve(schedule, ids, windows, [least, most], end);
    if (status === 'infeasible') {
      if (most === known) return { status };
      const capBinds = windowsOf(schedule, ids, known).some(({ latest }, index) => latest > windows[index].latest);
      least = most + 1;
      most = capBinds ? capAbove(least) : known;
      continue;
    }
    if (starts === undefined || objective === undefined) break;
    const moves = pulledForward(windows, starts)
      .map((start, index) => ({ id: ids[index], start }))
      .filter(({ id, start }) => start !== schedule.starts[id]);
    const hit = moves.flatMap(({ id, start }) => touched(schedule, id, start, start));
    if (objective === known || hit.every((other) => chosen.has(other))) return { status, addedDelay: objective };
    if (status !== 'optimal') break;
    for (const { id, start } of moves) {
      for (const other of touched(schedule, id, start, start + schedule.tasks[id].length)) chosen.add(other);
    }
    least = objective;
    most = capAbove(least);
  }
  return known < Infinity ? { status: 'feasible', addedDelay: known } : { status: 'not-found' };
}

/** Minimises the delay that these tasks add, between two bounds, until the clock reads `end`. */
async function solve(
  schedule: Schedule,
  ids: readonly TaskId[],
  windows: readonly Window[],
  [least, most]: readonly number[],
  end: number,
): Promise<Answer> {
  if (windows.some(({ earliest, latest }) => earliest > latest)) return { status: 'infeasible' };
  const chains = new ChainModel(windows);
  const before = ids.reduce((sum, id) => sum + placedDelay(schedule, id), 0);
  const delays = windows.map(({ task }, index) => chains.tardiness(index).times(task.weight));
  const added = LinearExpr.sum([...delays, -before]);
  chains.model.minimize(added);
  chains.model.addLinearConstraint(added, least, Math.min(most, 2 ** 50));
  return chains.solve({ ...PARAMETERS, maxTimeInSeconds: Math.max(0, end - performance.now()) / 1000 });
}

function placedDelay(schedule: Schedule, id: TaskId): number {
  return schedule.tasks[id].weight * tardiness(schedule.tasks[id], schedule.placements[id]);
}

/** No task need start past its deadline, past an added delay of `most`, or after the others have run one by one. */
function windowsOf(schedule: Schedule, ids: readonly TaskId[], most: number): Window[] {
  const earliestOf = (id: TaskId) => (schedule.isPlaced(id) ? schedule.starts[id] : schedule.earliestStart(id));
  const horizon = ids.reduce((sum, id) => sum + schedule.tasks[id].length, Math.max(...ids.map(earliestOf)));
  return ids.map((id) => {
    const [task, earliest] = [schedule.tasks[id], earliestOf(id)];
    if (schedule.isPlaced(id) && schedule.isBlocked(id)) return { task, earliest, latest: earliest };
    const mostLate = task.weight === 0 ? Infinity : Math.floor((most + placedDelay(schedule, id)) / task.weight);
    return { task, earliest, latest: Math.min(schedule.latestStart(id), task.due - task.length + mostLate, horizon) };
  });
}

/** The placed tasks that a task would overlap at some start from `first` to `last`. */
function touched(schedule: Schedule, id: TaskId, first: number, last: number): TaskId[] {
  return schedule.tasks[id].uses.flatMap(({ resource, offset, endOffset }) =>
    schedule.slotsIn(resource, first + offset, last + endOffset).map(({ task }) => task),
  );
}

/** The least starts that keep a solution's order. CP-SAT is free to postpone for nothing, which would touch more tasks. */
function pulledForward(windows: readonly Window[], starts: readonly number[]): number[] {
  const runs = windows
    .flatMap(({ task }, index) => task.uses.map((run) => ({ ...run, index })))
    .sort((a, b) => a.resource - b.resource || starts[a.index] + a.offset - starts[b.index] - b.offset);
  const least = windows.map(({ earliest }) => earliest);
  for (let moved = true; moved; ) {
    moved = false;
    for (const [position, run] of runs.entries()) {
      const last = runs[position - 1];
      if (last?.resource !== run.resource) continue;
      const start = least[last.index] + last.endOffset - run.offset;
      if (start <= least[run.index]) continue;
      least[run.index] = start;
      moved = true;
    }
  }
  return least;
}
