import { Analysis } from '../language/analysis.js';
import { nameOf } from '../language/messages/describe.js';
import { excerpt } from '../language/messages/phrases.js';
import { didYouMean } from '../language/messages/spelling.js';
import { ValueError } from '../language/value-error.js';
import type { Algorithm } from '../scheduling/insert/insert.js';
import type { TaskId } from '../scheduling/model/task.js';
import { Stopwatch, secondsToSearch } from '../solving/time-limit.js';
import { reportErrors } from './errors.js';
import { type ExitCode, UsageError } from './exit.js';
import { checkWritable, readSource } from './files.js';
import { insertInTurn } from './insert-in-turn.js';
import { tell } from './output.js';
import { deliver, type Result, type ResultOptions, refusal } from './result.js';

export interface InsertOptions extends ResultOptions {
  readonly task?: string;
  readonly algorithm: Algorithm;
  readonly at?: string;
  readonly timeLimit: number;
  readonly explain?: boolean;
}

export async function insert(path: string, options: InsertOptions): Promise<ExitCode> {
  checkWritable(path, options.write);
  const source = await readSource(path);
  const reading = new Stopwatch();
  const analysis = new Analysis(source.text, { extraTimes: options.at === undefined ? [] : [options.at] });
  const errors = reportErrors(path, analysis, ['infeasible']);
  const result: Result =
    errors.length > 0
      ? refusal(errors)
      : await insertInTurn(analysis, chooseTasks(analysis, options), {
          ...options,
          at: readStart(analysis, options.at),
          timeLimit: secondsToSearch(options.timeLimit, reading),
        });
  return deliver(source, analysis, result, options);
}

/** One task of each group to insert: the one named, or else the first. */
function chooseTasks(analysis: Analysis, { task, at }: InsertOptions): TaskId[] {
  const { entries } = analysis.model;
  if (task === undefined) {
    const pending = analysis.pending();
    if (at !== undefined && pending.length > 1)
      throw new UsageError('--at needs --task, since several tasks are pending.');
    if (pending.length === 0) tell('No task is pending.');
    return firstOfEachGroup(analysis, pending);
  }
  const entry = entries.find(({ name }) => name === task);
  if (entry === undefined) {
    throw new UsageError(
      `no task is named ${excerpt(task)}.${didYouMean(
        task,
        entries.map(({ name }) => name),
      )}`,
    );
  }
  if (analysis.schedule.isPlaced(entry.id)) {
    throw new UsageError(`${nameOf(analysis.model, entry.id)} is already placed. Remove its 'at' to insert it again.`);
  }
  return [entry.id];
}

function firstOfEachGroup({ schedule }: Analysis, pending: readonly TaskId[]): TaskId[] {
  const seen = new Set<TaskId>();
  return pending.filter((id) => {
    if (seen.has(id)) return false;
    for (const member of schedule.groupOf(id)) seen.add(member);
    return true;
  });
}

function readStart({ model }: Analysis, text: string | undefined): number | undefined {
  try {
    return text === undefined ? undefined : model.scale.ticks(text);
  } catch (error) {
    throw error instanceof ValueError ? new UsageError(`--at: ${error.message}`) : error;
  }
}
