import { contradictions } from '../scheduling/explain/link-cycles.js';
import type { TaskId } from '../scheduling/model/task.js';
import { InputError } from './input-error.js';
import type { NamedSchedule } from './named-schedule.js';

/** A cycle may pass through thousands of tasks. */
const MOST_NAMED = 10;

/** Refuses links that contradict each other among some tasks and their neighbours. A longer cycle is not seen. */
export function checkNearLinks(named: NamedSchedule, ids: readonly TaskId[]): void {
  checkAmong(named, [...ids, ...named.neighboursOf(ids)]);
}

/** The same for every cycle through these tasks, at the cost of all that links tie to them. */
export function checkAllLinks(named: NamedSchedule, ids: readonly TaskId[]): void {
  const neighbours = named.neighboursOf(ids);
  const reached = new Set([...ids, ...neighbours]);
  // A cycle that goes further leaves by one neighbour and comes back by another.
  if (neighbours.size > 1)
    for (const id of reached) for (const { from, to } of named.schedule.lagsOf(id)) reached.add(from).add(to);
  checkAmong(named, [...reached]);
}

function checkAmong(named: NamedSchedule, ids: readonly TaskId[]): void {
  const [found] = contradictions(named.schedule.tasks, ids);
  if (found === undefined) return;
  const names = [...new Set(found.round)].map((id) => named.nameOf(id));
  const last = names.length > MOST_NAMED ? `${names.splice(MOST_NAMED - 1).length} more` : names.pop();
  const all = names.length === 0 ? last : `${names.join(', ')} and ${last}`;
  throw new InputError(
    `The links of ${all} contradict each other. Widen their ranges by ${found.shortfall} in all, or remove one.`,
  );
}
