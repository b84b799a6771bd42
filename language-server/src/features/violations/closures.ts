import type { Analysis } from '../../language/analysis.js';
import { describeInterval, describeResource, describeStep, resourceName } from '../../language/messages/describe.js';
import { ALL_RESOURCES } from '../../scheduling/model/closures.js';
import type { ResourceId } from '../../scheduling/model/resource.js';
import { type Interval, merge } from '../../scheduling/model/time.js';
import type { Slot } from '../../scheduling/occupancy/lane.js';
import { stoppedRuns } from '../../scheduling/occupancy/overlaps.js';
import { closedLoads, profileOf } from '../../scheduling/occupancy/profile.js';
import type { Schedule } from '../../scheduling/occupancy/schedule.js';
import type { Diagnostic } from '../diagnostic.js';
import { describeHolding, releaseOf } from '../holding.js';
import { ofClash, ofStoppedRun } from './history.js';
import { stepDiagnostic } from './places.js';

/** The runs, held waits and cleanups that fall where all of their resource is closed. */
export function* closureDiagnostics(analysis: Analysis): Generator<Diagnostic[]> {
  const { model, schedule } = analysis;
  for (const task of schedule.closures === undefined ? [] : schedule.clashing) {
    const report = (step: number, subject: string, resource: ResourceId, closed: Interval): Diagnostic => {
      const period = `a closed period${describeResource(model, resource)} (${describeInterval(model, closed.start, closed.end)})`;
      return stepDiagnostic(analysis, { task, step }, 'closed', `${subject} overlaps ${period}.`);
    };
    const toldRuns = new Set<number>();
    for (const slot of schedule.slots[task]) {
      const closed = fullClosureIn(schedule, slot);
      if (closed === undefined) continue;
      const { use, resource } = slot;
      const released = releaseOf(model, slot);
      // It may meet a later period too, which is the one that matters.
      const ahead = fullClosureIn(schedule, { ...slot, start: Math.max(slot.start, schedule.now) }) ?? closed;
      const during = { start: Math.max(slot.start, ahead.start), end: Math.min(slot.end, ahead.end) };
      if (closed.start < released) {
        if (use.isRun) toldRuns.add(use.step);
        yield [ofClash(schedule, [slot], during, report(use.step, describeHolding(model, slot), resource, closed))];
      } else {
        const cleanup = `The cleanup of ${resourceName(model, resource)} (${describeInterval(model, released, slot.end)})`;
        const subject = `${cleanup} after ${describeStep(model, task, use.lastStep)}`;
        yield [ofClash(schedule, [slot], during, report(use.lastStep, subject, resource, closed))];
      }
    }
    for (const { run, start, end, closed } of stoppedRuns(schedule, task)) {
      if (toldRuns.has(run.step)) continue;
      const subject = `${describeStep(model, task, run.step)} (${describeInterval(model, start, end)})`;
      const { demands } = model.tasks[task].steps[run.step];
      const told = report(run.step, subject, demands.length === 1 ? demands[0].resource : ALL_RESOURCES, closed);
      yield [ofStoppedRun(schedule, task, run, { start, end: Math.min(end, closed.end) }, told)];
    }
  }
}

/** The first stretch that a slot meets in which its resource has no unit open. */
function fullClosureIn(schedule: Schedule, { resource, start, end }: Slot): Interval | undefined {
  const closed = start < end ? schedule.closureIn(resource, start, end) : undefined;
  if (closed === undefined || !schedule.isPool(resource)) return closed;
  const { capacity } = schedule.resource(resource);
  const full = profileOf(closedLoads(schedule, resource, start, end)).filter(({ amount }) => amount >= capacity);
  return merge(full).find((each) => each.start < end && each.end > start);
}
