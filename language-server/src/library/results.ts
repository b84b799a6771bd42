import type { Placement as CorePlacement } from '../scheduling/model/solution.js';
import type { TaskId } from '../scheduling/model/task.js';
import type { Range } from '../scheduling/model/time.js';
import type { LinkInput, PlacedTask } from './input.js';
import type { NamedSchedule } from './named-schedule.js';
import type { Placement, Placements } from './result-types.js';

export function writePlacement({ table }: NamedSchedule, { starts, members }: CorePlacement): Placement {
  return { start: starts[0], parts: [...starts], with: members.map((member) => table.nameOf(member)) };
}

export function writePlacements(
  named: NamedSchedule,
  placements: Iterable<readonly [TaskId, CorePlacement]>,
): Placements {
  const all = Array.from(
    placements,
    ([id, placement]) => [named.nameOf(id), writePlacement(named, placement)] as const,
  );
  const field = <Key extends keyof Placement>(key: Key): Map<string, Placement[Key]> =>
    new Map(all.map(([name, placement]) => [name, placement[key]]));
  return { starts: field('start'), parts: field('parts'), with: field('with') };
}

/** The tasks as they were given, but with the places and links that they have now. */
export function writeTasks(named: NamedSchedule): PlacedTask[] {
  const { tasks, placements } = named.schedule;
  return [...named.ids.values()].flatMap((id) => {
    const [input, placement] = [named.inputs[id], placements[id]];
    if (input === undefined || placement === undefined) return [];
    const { after: _after, before: _before, parts: _parts, ...given }: Omit<PlacedTask, 'at'> = input;
    const { start, parts, with: members } = writePlacement(named, placement);
    const after = tasks[id].links.map((link) => writeLink(named.nameOf(link.after), link));
    return {
      ...given,
      at: start,
      ...(parts.length > 1 && { parts }),
      ...(members.length > 0 && { with: members }),
      ...(after.length > 0 && { after }),
    };
  });
}

export function writeLink(task: string, { min, max }: Range): LinkInput {
  return { task, ...(min !== 0 && { min }), ...(max !== Infinity && { max }) };
}
