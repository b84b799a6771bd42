import { ALL_RESOURCES } from '../scheduling/model/closures.js';
import { isBroken, lagLength, lagsInto } from '../scheduling/model/lag.js';
import { DEFAULT_RESOURCE } from '../scheduling/model/resource.js';
import type { Placement } from '../scheduling/model/solution.js';
import type { TaskId } from '../scheduling/model/task.js';
import { overloads, stoppedRuns } from '../scheduling/occupancy/overlaps.js';
import { clashStanding, lagStanding, partStanding } from '../scheduling/occupancy/standing.js';
import type { NamedSchedule } from './named-schedule.js';
import type { Violation } from './result-types.js';

export function writeViolations(named: NamedSchedule): Violation[] {
  const found = [...ofResources(named), ...[...named.ids.values()].flatMap((id) => [...ofTask(named, id)])];
  return found.sort((a, b) => a.from - b.from);
}

function* ofResources(named: NamedSchedule): Generator<Violation> {
  const { schedule, table } = named;
  if (schedule.clashing.size === 0) return;
  for (const resource of schedule.lanes.keys()) {
    for (const overload of overloads(schedule, resource)) {
      const slots = schedule.slotsIn(resource, overload.start, overload.end);
      yield {
        kind: 'overload',
        tasks: [...new Set(slots.map(({ task }) => named.nameOf(task)))],
        ...(resource !== DEFAULT_RESOURCE && { resource: table.nameOf(resource) }),
        from: overload.start,
        to: overload.end,
        standing: clashStanding(schedule, slots, overload),
      };
    }
  }
}

function* ofTask(named: NamedSchedule, id: TaskId): Generator<Violation> {
  const { schedule } = named;
  const { release, deadline, parts } = schedule.tasks[id];
  const { starts } = schedule.placements[id] as Placement;
  const own = (kind: Violation['kind'], part: number, from: number, to: number, over = to): Violation => ({
    kind,
    tasks: [named.nameOf(id)],
    from,
    to,
    standing: partStanding(schedule, id, part, over),
  });
  for (const { run, start, end, closed } of stoppedRuns(schedule, id)) {
    // Of several periods that one run meets, one that is still to come matters most.
    const ahead =
      end > schedule.now ? schedule.closureIn(ALL_RESOURCES, Math.max(start, schedule.now), end) : undefined;
    const period = ahead ?? closed;
    yield own('closed', run.part, Math.max(start, period.start), Math.min(end, period.end));
  }
  for (const lag of lagsInto(schedule.tasks, id)) {
    if (!isBroken(schedule, lag)) continue;
    const [end, length] = [starts[lag.toPart], lagLength(schedule, lag) as number];
    const [from, to] = length < lag.min ? [end, end + lag.min - length] : [end + lag.max - length, end];
    const tasks = [...new Set([lag.from, id])].map((task) => named.nameOf(task));
    yield { kind: lag.kind, tasks, from, to, standing: lagStanding(schedule, lag) };
  }
  // A start is over once it lies before `now`.
  if (starts[0] < release) yield own('release', 0, starts[0], release, starts[0] + 1);
  if (schedule.endOf(id) > deadline) yield own('deadline', parts.length - 1, deadline, schedule.endOf(id));
}
