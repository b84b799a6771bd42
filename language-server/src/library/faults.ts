import { isBroken, type Lag, lagLength } from '../scheduling/model/lag.js';
import type { TaskId } from '../scheduling/model/task.js';
import { CLOSED, shortageIn } from '../scheduling/occupancy/fit.js';
import type { Slot } from '../scheduling/occupancy/lane.js';
import { stoppedRuns } from '../scheduling/occupancy/overlaps.js';
import { fixedUntil } from '../scheduling/occupancy/standing.js';
import { InputError } from './input-error.js';
import type { NamedSchedule } from './named-schedule.js';

/** A pool may have hundreds of holders. */
const MOST_NAMED = 5;

/** Refuses a schedule that needs a repair. `advice` says how to get one. */
export function checkNothingIsOpen(named: NamedSchedule, advice: string): void {
  for (const id of named.openTasks()) {
    const fault = firstFault(named, id, 'open');
    if (fault !== undefined) throw new InputError(`${fault} ${advice}`);
  }
}

/** A rule that a placed task breaks, in words. `open` leaves out what is past or stuck. */
export function firstFault(named: NamedSchedule, id: TaskId, among: 'all' | 'open'): string | undefined {
  const { schedule } = named;
  const counts = (task: TaskId, part: number): boolean => among === 'all' || !schedule.isFixed(task, part);
  const name = named.nameOf(id);
  for (const lag of schedule.lagsOf(id)) {
    if (isBroken(schedule, lag) && (counts(lag.from, lag.fromPart) || counts(lag.to, lag.toPart)))
      return describeBroken(named, lag);
  }
  for (const { run } of stoppedRuns(schedule, id)) if (counts(id, run.part)) return `${name} runs in a closed period.`;
  for (const slot of schedule.slots[id]) {
    const from = among === 'all' ? slot.start : Math.max(schedule.now, fixedUntil(schedule, slot));
    const shortage = from < slot.end ? shortageOf(named, slot, from) : undefined;
    if (shortage !== undefined) return shortage;
  }
  const { release, deadline, parts } = schedule.tasks[id];
  const [start, end] = [schedule.starts[id], schedule.endOf(id)];
  if (start < release && counts(id, 0)) return `${name} starts at ${start}, before its release, ${release}.`;
  if (end > deadline && counts(id, parts.length - 1)) return `${name} ends at ${end}, after its deadline, ${deadline}.`;
  return undefined;
}

function describeBroken(named: NamedSchedule, lag: Lag): string {
  const { min, max } = lag;
  const range = min === max ? `${min}` : max === Infinity ? `${min} or more` : `${min} to ${max}`;
  const [name, length] = [named.nameOf(lag.to), lagLength(named.schedule, lag)];
  return lag.kind === 'wait'
    ? `${name} waits ${length} before its part ${lag.toPart + 1}, but must wait ${range}.`
    : `${name} starts ${length} after the end of ${named.nameOf(lag.from)}, but its link asks for ${range}.`;
}

function shortageOf(named: NamedSchedule, slot: Slot, from: number): string | undefined {
  const { schedule } = named;
  const obstacles = new Set<TaskId>();
  const isOther = (other: Slot): boolean => other !== slot;
  const shortage = shortageIn(schedule, slot, from, slot.end, isOther, (other) => obstacles.add(other));
  if (shortage === undefined) return undefined;
  const [name, resource] = [named.nameOf(slot.task), named.table.nameOf(slot.resource)];
  const { capacity, cleanup } = schedule.resource(slot.resource);
  const time = Math.max(shortage.start, from);
  const isClosed = obstacles.delete(CLOSED);
  const holders = Array.from(obstacles, (id) => (id === slot.task ? 'itself' : named.nameOf(id)));
  const note = cleanup > 0 ? ` A unit of ${resource} stays taken for ${cleanup} after each use.` : '';
  if (slot.amount > capacity) return `${name} takes ${slot.amount} of ${resource}, which has only ${capacity}.`;
  if (capacity === 1 && !isClosed) return `${name} overlaps ${holders[0]} at ${time}.${note}`;
  if (capacity === 1 && slot.use.isRun) return `${name} runs in a closed period.`;
  if (capacity === 1) return `${name} holds ${resource} at ${time}, in a closed period.${note}`;
  const others = holders.length > MOST_NAMED ? [`${holders.length - MOST_NAMED} more`] : [];
  const takers = [...(isClosed ? ['a closed period'] : []), ...holders.slice(0, MOST_NAMED), ...others].join(', ');
  return `${name} finds too few of the ${capacity} units of ${resource} free at ${time}, beside ${takers}.${note}`;
}
