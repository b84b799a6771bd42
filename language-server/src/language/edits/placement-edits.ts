import type { ResourceId } from '../../scheduling/model/resource.js';
import { type Placement, type Solution, samePlacement } from '../../scheduling/model/solution.js';
import type { TaskId } from '../../scheduling/model/task.js';
import type { Analysis } from '../analysis.js';
import type { Entry, Model } from '../model/model.js';
import { writeName } from '../syntax/names.js';
import { property, type Span, type TaskSyntax } from '../syntax/syntax.js';
import { type Edit, nameEdit, removal } from './edits.js';
import { checkEdits } from './read-back.js';

/**
 * The one place that turns a solution into edits. It changes each `at`, `then` and `with` that must change, and adds
 * the missing ones.
 * @throws UnsoundEdit
 */
export function placementEdits(analysis: Analysis, solution: Solution): Edit[] {
  return checkEdits(analysis, joinTouching(solutionEdits(analysis, solution)), { placements: solution });
}

/** Not yet read back, for an edit that also gives some `tasks` other terms. */
export function solutionEdits(analysis: Analysis, solution: Solution, tasks = analysis.model.tasks): Edit[] {
  const { model } = analysis;
  const usual = timeOf(model.entries.find(({ syntax }) => timeOf(syntax))?.syntax) ?? (model.scale.clock && '00:00');
  const edits = [...solution].flatMap(([id, placement]) => {
    if (samePlacement(placement, model.placements[id]) && tasks[id] === model.tasks[id]) return [];
    const entry = { ...model.entries[id], task: tasks[id] };
    // A new start is written as the task's other times are, or else as the file's first.
    const notation = timeOf(entry.syntax) ?? usual;
    return [
      ...startEdits(model, entry, placement, notation),
      ...memberEdits(analysis, entry.syntax, placement.members),
    ];
  });
  return edits.sort((a, b) => a.start - b.start);
}

/**
 * Makes a task pending and free: removes its `at` with each `then`, its `with`, its `blocked` and each `ended`.
 * Not yet read back.
 */
export function unplacingEdits({ model, text }: Analysis, id: TaskId): Edit[] {
  const task = model.entries[id].syntax;
  const spans = [property(task, 'at'), ...task.thens, task.with, property(task, 'blocked'), ...task.ended];
  // Clauses with only blanks between them go as one, so that no two removals claim the same blank.
  const joined: Span[] = [];
  for (const { start, end } of spans.filter((span) => span !== undefined).sort((a, b) => a.start - b.start)) {
    const last = joined.at(-1);
    if (last === undefined || text.slice(last.end, start).trim() !== '') joined.push({ start, end });
    else joined[joined.length - 1] = { start: last.start, end };
  }
  return joined.map((span) => removal(text, span));
}

function timeOf(task: TaskSyntax | undefined): string | undefined {
  return task?.properties.find(({ key, value }) => value && key !== 'weight')?.value?.text;
}

function startEdits(
  { scale, placements }: Model,
  { id, syntax, task }: Entry,
  { starts }: Placement,
  notation?: string,
): Edit[] {
  const at = property(syntax, 'at')?.value;
  const written = at === undefined ? [] : [at, ...syntax.thens.map(({ value }) => value)];
  const edits = written.flatMap(({ start, end, text }, part) =>
    starts[part] === placements[id]?.starts[part] ? [] : { start, end, text: scale.write(starts[part], text) },
  );
  // A missing `then` means the shortest wait, so a placed task needs them only as far as its last longer one.
  const needed = starts.findLastIndex(
    (start, part) =>
      at === undefined ||
      (part > 0 && start !== starts[part - 1] + task.parts[part - 1].length + (task.parts[part].wait?.min ?? 0)),
  );
  const last = written.at(-1);
  let text = '';
  for (let part = written.length; part <= needed; part++)
    text += ` ${part === 0 ? 'at' : 'then'} ${scale.write(starts[part], last?.text ?? notation)}`;
  return text === '' ? edits : [...edits, insertion(last ?? syntax.name, text)];
}

function memberEdits({ text, model }: Analysis, syntax: TaskSyntax, members: readonly ResourceId[]): Edit[] {
  const written = syntax.with?.members ?? [];
  return members.flatMap((member, place) => {
    const [name, word] = [model.resourceNames[member], written.at(place)];
    if (word !== undefined) return word.text === name ? [] : nameEdit(text, word, name);
    const anchor = syntax.with ?? syntax.thens.at(-1) ?? property(syntax, 'at') ?? syntax.name;
    return insertion(anchor, ` ${place === 0 ? 'with' : 'and'} ${writeName(name)}`);
  });
}

function insertion({ end }: Span, text: string): Edit {
  return { start: end, end, text };
}

/** Not every editor keeps the order of edits that meet at one place. */
export function joinTouching(edits: readonly Edit[]): Edit[] {
  const joined: Edit[] = [];
  for (const edit of edits) {
    const last = joined.at(-1);
    if (last?.end === edit.start) joined[joined.length - 1] = { ...last, end: edit.end, text: last.text + edit.text };
    else joined.push(edit);
  }
  return joined;
}
