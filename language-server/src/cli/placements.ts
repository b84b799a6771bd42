import type { Json } from '../exchange/exact-json.js';
import {
  describeLag,
  describeMembers,
  describeShift,
  movedTasks,
  nameOf,
  resourceName,
} from '../language/messages/describe.js';
import { list } from '../language/messages/phrases.js';
import type { Model } from '../language/model/model.js';
import { type Lag, lagLength, lagsInto } from '../scheduling/model/lag.js';
import type { Problem } from '../scheduling/model/problem.js';
import { type Placement, type Solution, withChanges } from '../scheduling/model/solution.js';
import type { TaskId } from '../scheduling/model/task.js';

/** The fields `starts`, `parts` and `with`, each of which has every placed task. */
export function placementsJson(model: Model, placements: Problem['placements']): Record<string, Json> {
  const { entries, scale, resourceNames } = model;
  const placed = entries.filter(({ id }) => placements[id] !== undefined);
  const byName = (value: (placement: Placement) => Json): Json =>
    new Map(placed.map(({ id, name }) => [name, value(placements[id] as Placement)]));
  return {
    starts: byName(({ starts }) => scale.amount(starts[0])),
    parts: byName(({ starts }) => starts.map((start) => scale.amount(start))),
    with: byName(({ members }) => members.map((member) => resourceNames[member])),
  };
}

/** The field `moved`: by placed task that changes, how far each of its parts goes. */
export function movedJson(model: Model, solution: Solution): Json {
  const shifts = (id: TaskId): Json =>
    (solution.get(id) as Placement).starts.map((start, part) =>
      model.scale.amount(start - (model.placements[id] as Placement).starts[part]),
    );
  return new Map(movedTasks(model, solution).map((id) => [model.entries[id].name, shifts(id)]));
}

/** One sentence for each task that a solution places for the first time, in file order. */
export function insertionLines(model: Model, solution: Solution): string[] {
  const inserted = [...solution].filter(([id]) => model.placements[id] === undefined).sort(([a], [b]) => a - b);
  return inserted.map(([id, placement]) => {
    const [first, ...later] = placement.starts.map((start) => model.scale.time(start));
    const thens = later.length === 0 ? '' : `, then ${list(later)}`;
    return `Inserted ${nameOf(model, id)} at ${first}${describeMembers(model, placement)}${thens}.`;
  });
}

/** A table of what a solution changes in the placed tasks: each part that moves, and each member that is replaced. */
export function changeRows(model: Model, solution: Solution): string[][] {
  const after = { ...model, placements: withChanges(model.placements, solution) };
  return movedTasks(model, solution)
    .sort((a, b) => a - b)
    .flatMap((id) => [...partRows(model, after, id), ...memberRows(model, after, id)]);
}

function partRows(before: Model, after: Model, id: TaskId): string[][] {
  const { scale, tasks } = before;
  const [old, now] = [before.placements[id] as Placement, after.placements[id] as Placement];
  const waits = lagsInto(tasks, id).filter(({ kind }) => kind === 'wait');
  return old.starts.flatMap((start, part) => {
    if (start === now.starts[part]) return [];
    const name = waits.length === 0 ? nameOf(before, id) : `${nameOf(before, id)}, part ${part + 1}`;
    const row = [
      '',
      name,
      scale.time(start),
      '→',
      scale.time(now.starts[part]),
      describeShift(before, now.starts[part] - start),
    ];
    // The wait after a part is told with it if the next part stays, and so has no row.
    const staysNext = old.starts[part + 1] === now.starts[part + 1];
    const notes = [waits[part - 1], staysNext ? waits[part] : undefined].flatMap((wait) =>
      wait === undefined ? [] : waitNote(before, after, wait),
    );
    return [notes.length === 0 ? row : [...row, notes.join('; ')]];
  });
}

function waitNote(before: Model, after: Model, wait: Lag): string[] {
  const [old, now] = [lagLength(before, wait) as number, lagLength(after, wait) as number];
  if (old === now) return [];
  const lengths = `from ${before.scale.duration(old)} to ${before.scale.duration(now)}`;
  return [`${describeLag(before, wait)} ${now > old ? 'stretches' : 'shrinks'} ${lengths}`];
}

function memberRows(before: Model, after: Model, id: TaskId): string[][] {
  const [old, now] = [before.placements[id] as Placement, after.placements[id] as Placement];
  return before.tasks[id].choices.flatMap((choice, place) => {
    const [from, to] = [old.members[place], now.members[place]];
    const name = `${nameOf(before, id)}, ${resourceName(before, choice)}`;
    return from === to ? [] : [['', name, resourceName(before, from), '→', resourceName(before, to)]];
  });
}
