import type { TaskId } from '../scheduling/model/task.js';
import type { Analysis } from './analysis.js';
import type { Edit } from './edits.js';
import { checkEdits } from './read-back.js';
import { property, type TaskSyntax } from './syntax.js';

/**
 * The one place that turns new starts into edits. It changes the `at` values that differ, and adds the missing ones.
 * @throws UnsoundEdit
 */
export function startEdits(analysis: Analysis, starts: ReadonlyMap<TaskId, number>): Edit[] {
  const { model } = analysis;
  const edits: Edit[] = [];
  const timeOf = (task: TaskSyntax | undefined): string | undefined =>
    task?.properties.find(({ key, value }) => value && key !== 'weight')?.value?.text;
  const usual = timeOf(model.entries.find(({ syntax }) => timeOf(syntax))?.syntax) ?? (model.scale.clock && '00:00');
  // A new start is written as the task's other times are, or else as the file's first.
  const notationFor = (task: TaskSyntax): string | undefined => timeOf(task) ?? usual;
  for (const [id, start] of starts) {
    if (start === model.starts[id]) continue;
    const { syntax } = model.entries[id];
    const at = property(syntax, 'at')?.value;
    if (at === undefined)
      edits.push({
        start: syntax.name.end,
        end: syntax.name.end,
        text: ` at ${model.scale.write(start, notationFor(syntax))}`,
      });
    else edits.push({ start: at.start, end: at.end, text: model.scale.write(start, at.text) });
  }
  edits.sort((a, b) => a.start - b.start);
  return checkEdits(analysis, edits, { starts });
}
