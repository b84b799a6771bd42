import { recordedEnds } from '../scheduling/model/ended.js';
import { type Placement as CorePlacement, samePlacement } from '../scheduling/model/solution.js';
import type { Task, TaskId } from '../scheduling/model/task.js';
import type { Range } from '../scheduling/model/time.js';
import type { EndedInput, LinkInput, PlacedTask } from './input.js';
import type { NamedSchedule } from './named-schedule.js';
import type { Move, Placement, Placements } from './result-types.js';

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

/** Of some placements that have not been made yet, those that change a placed task. */
export function writeMoves(named: NamedSchedule, placements: Iterable<readonly [TaskId, CorePlacement]>): Move[] {
  return [...placements].flatMap(([id, placement]) => {
    const before = named.schedule.placements[id];
    if (before === undefined || samePlacement(before, placement)) return [];
    const parts = [...placement.starts];
    const shifts = parts.map((start, part) => start - before.starts[part]);
    return { name: named.nameOf(id), from: before.starts[0], to: parts[0], parts, shifts };
  });
}

/** The tasks as they were given, but with the places, real ends and links that they have now. */
export function writeTasks(named: NamedSchedule): PlacedTask[] {
  const { tasks, placements } = named.schedule;
  return [...named.ids.values()].flatMap((id) => {
    const [input, placement] = [named.inputs[id], placements[id]];
    if (input === undefined || placement === undefined) return [];
    const { after: _after, before: _before, parts: _parts, ended: _ended, ...given }: Omit<PlacedTask, 'at'> = input;
    const { start, parts, with: members } = writePlacement(named, placement);
    const after = tasks[id].links.map((link) => writeLink(named.nameOf(link.after), link));
    return {
      ...given,
      at: start,
      ...(parts.length > 1 && { parts }),
      ...(members.length > 0 && { with: members }),
      ...(after.length > 0 && { after }),
      ...writeEnded(tasks[id], parts),
    };
  });
}

export function writeEnded(task: Task, starts: readonly number[]): { ended?: EndedInput[] } {
  const ended = Array.from(recordedEnds(task, starts), ([run, at]) => ({ run: run + 1, at }));
  return ended.length > 0 ? { ended } : {};
}

export function writeLink(task: string, { min, max }: Range): LinkInput {
  return { task, ...(min !== 0 && { min }), ...(max !== Infinity && { max }) };
}
