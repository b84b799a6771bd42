import { expect, test } from 'vitest';
import { blockedOut, infeasibleTasks } from '../../../src/scheduling/explain/feasibility.js';
import { CLOSED } from '../../../src/scheduling/occupancy/fit.js';
import { Schedule } from '../../../src/scheduling/occupancy/schedule.js';
import { forRandomProblems } from '../../support/random.js';
import { bruteForce } from '../insert/rigid-brute-force.js';

function keeping(problem, ids) {
  const kept = [problem.pending, ...ids.filter((id) => id !== CLOSED)];
  const closures = ids.includes(CLOSED) ? problem.closures : undefined;
  return {
    ...problem,
    closures,
    pending: 0,
    tasks: kept.map((id) => problem.tasks[id]),
    placements: kept.map((id) => problem.placements[id]),
  };
}

test.each([false, true])(
  'culprits suffice, none can be spared, and the deadline is the earliest (closed: %s)',
  (closed) => {
    let searched = 0;
    forRandomProblems(250, { tasks: 6, deadlines: 0.9, blocked: 0.1, closed }, (problem) => {
      const { pending, tasks } = problem;
      const schedule = new Schedule(problem);
      const proof = infeasibleTasks(schedule, [pending]).get(pending);
      expect(proof === undefined).toBe(bruteForce(problem) !== undefined);
      if (proof === undefined) return;
      const by = (deadline) => bruteForce({ ...problem, tasks: tasks.with(pending, { ...tasks[pending], deadline }) });
      expect(by(proof.remedy.end)).toBeDefined();
      expect(by(proof.remedy.end - 1)).toBeUndefined();
      expect(bruteForce(keeping(problem, proof.culprits))).toBeUndefined();
      if (blockedOut(schedule, pending)) return;
      searched++;
      for (const spared of proof.culprits) {
        expect(
          bruteForce(
            keeping(
              problem,
              proof.culprits.filter((id) => id !== spared),
            ),
          ),
        ).toBeDefined();
      }
    });
    expect(searched).toBeGreaterThan(5);
  },
);
