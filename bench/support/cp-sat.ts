// OR-Tools CP-SAT, as WebAssembly, on tasks made of rigid runs. Each benchmark adds its own objective.
import { CpModel, CpSolver, type IntervalVar, type IntVar, type SatParameters } from 'or-tools-wasm/cp-sat';
import type { Task } from '../../language-server/src/scheduling/model/task.js';

export { terminateLoadedRuntimeThreads as stopCpSat } from 'or-tools-wasm/cp-sat';

/** A task and the starts open to it, both bounds included. */
export interface Window {
  readonly task: Task;
  readonly earliest: number;
  readonly latest: number;
}

export interface Answer {
  readonly status: 'optimal' | 'feasible' | 'infeasible' | 'not-found';
  /** In the order of the windows. Absent, like the objective, when there is no solution. */
  readonly starts?: readonly number[];
  readonly objective?: number;
}

const STATUSES: Record<string, Answer['status']> = {
  OPTIMAL: 'optimal',
  FEASIBLE: 'feasible',
  INFEASIBLE: 'infeasible',
  UNKNOWN: 'not-found',
};

/** One start variable for each task, and no two runs at once on a resource. */
export class ChainModel {
  readonly model = new CpModel();
  readonly starts: readonly IntVar[];

  constructor(private readonly windows: readonly Window[]) {
    this.starts = windows.map(({ earliest, latest }) => this.model.newIntVar(earliest, latest));
    this.separateRuns();
  }

  /** A variable that is no less than the task's tardiness, and equals it once minimised. */
  tardiness(index: number): IntVar {
    const { task, earliest, latest } = this.windows[index];
    const late = (start: number) => Math.max(0, start + task.length - task.due);
    const tardiness = this.model.newIntVar(late(earliest), late(latest));
    if (late(latest) > 0) this.model.add(this.starts[index].minus(tardiness).le(task.due - task.length));
    return tardiness;
  }

  /** `numWorkers` has no effect: under Node, this build runs one search on the calling thread. */
  async solve(parameters: SatParameters): Promise<Answer> {
    const solver = new CpSolver();
    const name = solver.statusName(await solver.solve(this.model, parameters));
    const status = STATUSES[name];
    if (status === undefined) throw new Error(`CP-SAT answered ${name}: ${solver.solutionInfo()}`);
    if (status === 'infeasible' || status === 'not-found') return { status };
    const starts = this.starts.map((start) => solver.value(start));
    return { status, starts, objective: Math.round(solver.objectiveValue()) };
  }

  private separateRuns(): void {
    const lanes: IntervalVar[][] = [];
    this.windows.forEach(({ task }, index) => {
      for (const { resource, offset, endOffset } of task.uses) {
        lanes[resource] ??= [];
        lanes[resource].push(this.model.newFixedSizeIntervalVar(this.starts[index].plus(offset), endOffset - offset));
      }
    });
    for (const lane of Object.values(lanes)) this.model.addNoOverlap(lane);
  }
}

/** V8 optimises the solver's code in the background while it runs, which takes several seconds. */
const WARM_UP_MS = 8000;

/** Repeats typical work until CP-SAT is loaded and at full speed. */
export async function warmUp(work: (round: number) => Promise<unknown>): Promise<void> {
  const end = performance.now() + WARM_UP_MS;
  for (let round = 0; performance.now() < end; round++) await work(round);
}
