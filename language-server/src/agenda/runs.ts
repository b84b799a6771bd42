// The library uses this, so it imports the scheduling core alone.
import type { Demand, ResourceId } from '../scheduling/model/resource.js';
import { memberFor } from '../scheduling/model/solution.js';
import type { TaskId } from '../scheduling/model/task.js';
import type { Interval } from '../scheduling/model/time.js';
import { summed } from '../scheduling/model/uses.js';
import type { Schedule } from '../scheduling/occupancy/schedule.js';
import { latestStarts } from './latest-starts.js';

export interface AgendaRun extends Interval {
  readonly task: TaskId;
  /** Its index among the task's steps. */
  readonly step: number;
  /** Its index among the task's runs. */
  readonly run: number;
  /** With the member taken in place of each choice. */
  readonly demands: readonly Demand[];
  /** Whether it is the first run of its part. The others follow it at fixed distances. */
  readonly leadsPart: boolean;
  /** Whether its real end is on record. */
  readonly hasEnded: boolean;
  /**
   * Infinity for no limit. Only the first run of a part that has not started has one, and none has while the schedule
   * waits for a repair.
   */
  readonly latestStart: number | undefined;
}

/** The runs of the placed tasks, by start. With `on`, those that take that resource, or any member of that choice. */
export function agendaRuns(schedule: Schedule, on?: ResourceId): AgendaRun[] {
  const wanted = on === undefined ? undefined : (schedule.resource(on).members ?? [on]);
  const latest = schedule.mendable.size === 0 ? latestStarts(schedule) : undefined;
  const found: AgendaRun[] = [];
  for (const [id, task] of schedule.tasks.entries()) {
    const placement = schedule.placements[id];
    if (placement === undefined) continue;
    const ended = new Set(task.ended.map(({ step }) => step));
    for (const [run, { part, offset, endOffset, step }] of task.runs.entries()) {
      const demands = summed(
        task.steps[step].demands.map(({ resource, amount }) => ({
          resource: memberFor(task, placement, resource),
          amount,
        })),
      );
      if (wanted !== undefined && !demands.some(({ resource }) => wanted.includes(resource))) continue;
      const at = placement.starts[part];
      const leadsPart = task.runs[run - 1]?.part !== part;
      found.push({
        task: id,
        step,
        run,
        start: at + offset,
        end: at + endOffset,
        demands,
        leadsPart,
        hasEnded: ended.has(step),
        latestStart: latest && leadsPart && at >= schedule.now ? latest(id, part) + offset : undefined,
      });
    }
  }
  return found.sort((a, b) => a.start - b.start);
}
