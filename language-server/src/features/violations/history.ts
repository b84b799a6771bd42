// A broken rule that is over, and that only a run's real end has broken, is no mistake of the user's.
import { DiagnosticSeverity } from 'vscode-languageserver';
import { ALL_RESOURCES } from '../../scheduling/model/closures.js';
import { type Lag, lagLength } from '../../scheduling/model/lag.js';
import type { TaskId } from '../../scheduling/model/task.js';
import type { Interval } from '../../scheduling/model/time.js';
import type { Run } from '../../scheduling/model/uses.js';
import type { Slot } from '../../scheduling/occupancy/lane.js';
import { closedLoads, profileOf } from '../../scheduling/occupancy/profile.js';
import type { Schedule } from '../../scheduling/occupancy/schedule.js';
import { clashStanding, lagStanding, partStanding, type Standing } from '../../scheduling/occupancy/standing.js';
import type { Diagnostic } from '../diagnostic.js';

export function withStanding(diagnostic: Diagnostic, standing: Standing, isFromEnded = false): Diagnostic {
  if (standing === 'open') return diagnostic;
  const severity = standing === 'past' && isFromEnded ? DiagnosticSeverity.Warning : diagnostic.severity;
  return { ...diagnostic, severity, data: { standing } };
}

/** For some slots of one resource that ask for too much during an interval. */
export function ofClash(schedule: Schedule, slots: readonly Slot[], during: Interval, told: Diagnostic): Diagnostic {
  const standing = clashStanding(schedule, slots, during);
  const isTouched = standing === 'past' && slots.some(({ task }) => schedule.tasks[task].ended.length > 0);
  return withStanding(told, standing, isTouched && !clashAsPlanned(schedule, slots));
}

/** For a run in a period that closes everything. */
export function ofStoppedRun(schedule: Schedule, id: TaskId, run: Run, during: Interval, told: Diagnostic): Diagnostic {
  const at = schedule.placements[id]?.starts[run.part] ?? 0;
  const start = at + run.offset - overrunOf(schedule, id, run.part, run.step - 1);
  const end = at + run.endOffset - overrunOf(schedule, id, run.part, run.step);
  const standing = partStanding(schedule, id, run.part, during.end);
  return withStanding(told, standing, schedule.closureIn(ALL_RESOURCES, start, end) === undefined);
}

export function ofLag(schedule: Schedule, lag: Lag, told: Diagnostic): Diagnostic {
  const planned = (lagLength(schedule, lag) as number) + overrunOf(schedule, lag.from, lag.fromPart, Infinity);
  return withStanding(told, lagStanding(schedule, lag), planned >= lag.min && planned <= lag.max);
}

function clashAsPlanned(schedule: Schedule, slots: readonly Slot[]): boolean {
  const { resource } = slots[0];
  const planned = slots.map(({ task, use, start, end, amount }) => ({
    start: start - overrunOf(schedule, task, use.part, use.step - 1),
    end: end - overrunOf(schedule, task, use.endPart, use.lastStep),
    amount,
  }));
  return profileOf(planned).some((stretch) =>
    profileOf([stretch, ...closedLoads(schedule, resource, stretch.start, stretch.end)]).some(
      ({ start, end, amount }) =>
        amount > schedule.resource(resource).capacity && start >= stretch.start && end <= stretch.end,
    ),
  );
}

/** How much longer than planned a part has taken, up to the end of a step. */
function overrunOf({ tasks }: Schedule, id: TaskId, part: number, lastStep: number): number {
  const { ended, steps, runs } = tasks[id];
  return ended
    .filter(({ step }) => step <= lastStep && runs.some((run) => run.step === step && run.part === part))
    .reduce((sum, { step, planned }) => sum + steps[step].min - planned, 0);
}
