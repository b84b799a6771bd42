import { courseOf, recordedEnds } from '../../scheduling/model/ended.js';
import type { TaskId } from '../../scheduling/model/task.js';
import type { Analysis } from '../analysis.js';
import { clausesOf, property } from '../syntax/syntax.js';
import type { Edit } from './edits.js';
import { checkEdits, type Intent } from './read-back.js';

/**
 * Records that a task's run, by its index among the runs, ended at `time`, in place of any earlier record of it.
 * @throws UnsoundEdit, with the reason, unless the time lies after the run's start and no later than `now`.
 */
export function endedEdits(analysis: Analysis, id: TaskId, run: number, time: number): Edit[] {
  return checkEdits(analysis, endingEdits(analysis, id, run, time), endingIntent(analysis, id, run, time));
}

/** Not yet read back. */
export function endingEdits({ model }: Analysis, id: TaskId, run: number, time: number): Edit[] {
  const { syntax } = model.entries[id];
  const known = syntax.ended.find((each) => Number(each.run.text) === run + 1)?.time;
  const written = model.scale.write(time, (known ?? property(syntax, 'at')?.value)?.text);
  if (known !== undefined) return [{ start: known.start, end: known.end, text: written }];
  const before = syntax.ended.findLast((each) => Number(each.run.text) <= run);
  const clause = `ended ${run + 1} at ${written}`;
  if (before === undefined && syntax.ended.length > 0) {
    const [{ start }] = syntax.ended;
    return [{ start, end: start, text: `${clause} ` }];
  }
  const { end } = before ?? clausesOf(syntax).at(-1) ?? syntax.name;
  return [{ start: end, end, text: ` ${clause}` }];
}

/** What those edits mean. It is empty where they cannot be right, since reading them back then finds the flaw. */
export function endingIntent({ model }: Analysis, id: TaskId, run: number, time: number): Intent {
  const { task, body, syntax } = model.entries[id];
  const placement = model.placements[id];
  if (placement === undefined) return {};
  const ends = recordedEnds(task, placement.starts).set(run, time);
  const course = courseOf(body.chain, model.resources, placement.starts.slice(0, syntax.thens.length + 1), ends);
  if (!('chain' in course)) return {};
  return {
    placements: new Map([[id, { ...placement, starts: course.starts }]]),
    terms: new Map([[id, { ...course.chain, ended: course.ended }]]),
  };
}
