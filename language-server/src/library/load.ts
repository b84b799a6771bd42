import { isBroken, type Lag, lagLength } from '../scheduling/model/lag.js';
import type { TaskId } from '../scheduling/model/task.js';
import { CLOSED, shortageIn } from '../scheduling/occupancy/fit.js';
import type { Slot } from '../scheduling/occupancy/lane.js';
import { stoppedRuns } from '../scheduling/occupancy/overlaps.js';
import type { PlacedTask } from './input.js';
import { InputError } from './input-error.js';
import type { NamedSchedule } from './named-schedule.js';
import { readPlacement } from './read-task.js';

/** A pool may have hundreds of holders. */
const MOST_NAMED = 5;

/**
 * Puts admitted tasks where their inputs say, and throws at the first rule that this breaks. Before a replan, a part
 * that can move may be outside its window, or the range of a wait or link.
 */
export function load(
  named: NamedSchedule,
  ids: readonly TaskId[],
  inputs: readonly PlacedTask[],
  replan = false,
): void {
  const { schedule } = named;
  const stays = (id: TaskId, part: number): boolean => !replan || schedule.isFixed(id, part);
  for (const [index, input] of inputs.entries()) {
    const id = ids[index];
    const { release, deadline, parts } = schedule.tasks[id];
    named.place(id, readPlacement(input, schedule.tasks[id], named.table));
    for (const lag of schedule.lagsOf(id)) {
      if (isBroken(schedule, lag) && stays(lag.from, lag.fromPart) && stays(lag.to, lag.toPart))
        throw new InputError(describeBroken(named, lag));
    }
    if (!stoppedRuns(schedule, id).next().done) throw new InputError(`${input.name} runs in a closed period.`);
    for (const slot of schedule.slots[id]) checkRoom(named, slot);
    const end = schedule.endOf(id);
    if (input.at < release && stays(id, 0))
      throw new InputError(`${input.name} starts at ${input.at}, before its release, ${release}.`);
    if (end > deadline && stays(id, parts.length - 1))
      throw new InputError(`${input.name} ends at ${end}, after its deadline, ${deadline}.`);
  }
}

function describeBroken(named: NamedSchedule, lag: Lag): string {
  const { min, max } = lag;
  const range = min === max ? `${min}` : max === Infinity ? `${min} or more` : `${min} to ${max}`;
  const [name, length] = [named.nameOf(lag.to), lagLength(named.schedule, lag)];
  return lag.kind === 'wait'
    ? `${name} waits ${length} before its part ${lag.toPart + 1}, but must wait ${range}.`
    : `${name} starts ${length} after the end of ${named.nameOf(lag.from)}, but its link asks for ${range}.`;
}

function checkRoom(named: NamedSchedule, slot: Slot): void {
  const { schedule } = named;
  const obstacles = new Set<TaskId>();
  const isOther = (other: Slot): boolean => other !== slot;
  const shortage = shortageIn(schedule, slot, slot.start, slot.end, isOther, (other) => obstacles.add(other));
  if (shortage === undefined) return;
  const [name, resource] = [named.nameOf(slot.task), named.table.nameOf(slot.resource)];
  const { capacity, cleanup } = schedule.resource(slot.resource);
  const time = Math.max(shortage.start, slot.start);
  const isClosed = obstacles.delete(CLOSED);
  const holders = Array.from(obstacles, (id) => (id === slot.task ? 'itself' : named.nameOf(id)));
  const note = cleanup > 0 ? ` A unit of ${resource} stays taken for ${cleanup} after each use.` : '';
  if (slot.amount > capacity)
    throw new InputError(`${name} takes ${slot.amount} of ${resource}, which has only ${capacity}.`);
  if (capacity === 1 && !isClosed) throw new InputError(`${name} overlaps ${holders[0]} at ${time}.${note}`);
  if (capacity === 1 && slot.use.isRun) throw new InputError(`${name} runs in a closed period.`);
  if (capacity === 1) throw new InputError(`${name} holds ${resource} at ${time}, in a closed period.${note}`);
  const others = holders.length > MOST_NAMED ? [`${holders.length - MOST_NAMED} more`] : [];
  const takers = [...(isClosed ? ['a closed period'] : []), ...holders.slice(0, MOST_NAMED), ...others].join(', ');
  throw new InputError(
    `${name} finds too few of the ${capacity} units of ${resource} free at ${time}, beside ${takers}.${note}`,
  );
}
