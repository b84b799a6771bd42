// What `import … from 'polytask/text'` gives: the way from a `.poly` file to a `Scheduler`. This one loads the parser.
import { Analysis } from '../language/analysis.js';
import type { Entry } from '../language/model.js';
import type { PlacedTask, SchedulerOptions, Step, TaskInput } from './input.js';

/** A file's contents in whole ticks. It serves as the options of a `Scheduler`. */
export interface ScheduleFile extends SchedulerOptions {
  /** What one tick is in the file's unit: 0.1 if its finest time is 2.5. */
  readonly tick: number;
  readonly placed: PlacedTask[];
  readonly pending: TaskInput[];
}

/** @throws SyntaxError, with the line and column, at the first mistake in the text. */
export function readSchedule(text: string): ScheduleFile {
  const analysis = new Analysis(text);
  const { entries, now, scale, flaws, resourceNames: resources, closures } = analysis.model;
  if (flaws.length > 0) {
    const { line, character } = analysis.range(flaws[0]).start;
    throw new SyntaxError(`${line + 1}:${character + 1}: ${flaws[0].message}`);
  }
  return {
    now,
    calendar: { resources, periods: analysis.model.calendar, closures },
    tick: Number(scale.tick.numerator) / Number(scale.tick.denominator),
    placed: entries
      .filter(({ id }) => analysis.schedule.isPlaced(id))
      .map((entry) => ({ ...inputOf(entry, resources), at: analysis.schedule.starts[entry.id] })),
    pending: analysis.pending().map((id) => inputOf(entries[id], resources)),
  };
}

function inputOf({ name, task }: Entry, resources: readonly string[]): TaskInput {
  const steps: Step[] = [];
  let end = 0;
  for (const { offset, endOffset, resource } of task.uses) {
    const duration = endOffset - offset;
    if (offset > end) steps.push({ idle: offset - end });
    steps.push(resource === 0 ? { run: duration } : { run: duration, on: resources[resource] });
    end = offset + duration;
  }
  const bounds = (['release', 'due', 'deadline'] as const).filter((key) => Number.isFinite(task[key]));
  return {
    name,
    steps,
    weight: task.weight,
    blocked: task.blocked,
    ...Object.fromEntries(bounds.map((key) => [key, task[key]])),
  };
}
