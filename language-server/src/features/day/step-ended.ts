import type { Draft } from '../../language/edits/draft.js';
import { endedEdits } from '../../language/edits/ended-edits.js';
import { describeInterval, describeStep } from '../../language/messages/describe.js';
import { type Choice, Refusal } from '../ask.js';
import { releaseHeldUp } from './held-up.js';
import { type Day, presentOf } from './present.js';
import { askTime, reach } from './set-now.js';
import { describeEnding, likelyRuns, nearestFirst, type StartedRun, startedRuns } from './started-runs.js';

/** Where the user was looking. */
export interface Pointed {
  readonly task?: string | null;
  readonly step?: number | null;
  /** The user has named this very run, so there is nothing to ask. */
  readonly chosen?: boolean | null;
}

const MOST_LISTED = 30;

/** Records that a run ended at the present, and brings `now` up to that. Returns what to tell the user. */
export async function stepEnded(day: Day, pointed: Pointed = {}): Promise<string> {
  const { draft } = day;
  let time = presentOf(draft.analysis, day.wall).text;
  let run = await askRun(day, time, pointed);
  while (run === undefined) {
    time = await askTime(day, 'When did the step end?');
    if (runsAt(draft, time, pointed).length === 0) throw new Refusal(`No step is left that started before ${time}.`);
    run = await askRun(day, time, pointed);
  }
  const { model } = draft.analysis;
  const [ticks] = draft.measure(time);
  const told = `${describeStep(model, run.id, run.step)} ended at ${model.scale.time(ticks)}, ${describeEnding(model, run, ticks)}.`;
  const planned = model.scale.write(run.end);
  endRun(draft, run, time);
  const heldUp = run.end < ticks ? await releaseHeldUp(day, run, planned, time) : [];
  return [told, ...heldUp].join(' ');
}

export function endRun(draft: Draft, { id, step }: Pick<StartedRun, 'id' | 'step'>, time: string): void {
  reach(draft, time);
  const [ticks] = draft.measure(time);
  const run = draft.analysis.model.tasks[id].runs.findIndex((each) => each.step === step);
  draft.change(endedEdits(draft.analysis, id, run, ticks));
}

/** Undefined if it ended at another time. */
async function askRun({ draft, ask }: Day, time: string, pointed: Pointed): Promise<StartedRun | undefined> {
  const runs = runsAt(draft, time, pointed);
  const [ticks] = draft.measure(time);
  const { model } = draft.analysis;
  const [first] = runs;
  if (first === undefined) return undefined;
  if (pointed.chosen && model.entries[first.id].name === pointed.task && first.step === pointed.step) return first;
  const choices: Choice<StartedRun | undefined>[] = runs.map((run) => ({
    label: describeStep(model, run.id, run.step),
    detail: `Planned ${describeInterval(model, run.start, run.end)}, so ${describeEnding(model, run, ticks)}.`,
    value: run,
  }));
  return ask({
    title: `Which step ended at ${model.scale.time(ticks)}?`,
    choices: [...choices, { label: 'One that ended at another time…', value: undefined }],
  });
}

function runsAt(draft: Draft, time: string, { task, step }: Pointed): StartedRun[] {
  const [ticks] = draft.measure(time);
  const { model } = draft.analysis;
  const id = model.entries.findIndex(({ name }) => name === task);
  const exact = id < 0 ? [] : startedRuns(model, id, ticks).filter((run) => run.step === step);
  const likely = nearestFirst(
    model.entries.flatMap((entry) => likelyRuns(model, entry.id, ticks)),
    ticks,
  );
  const own = likely.filter((run) => run.id === id && run.step !== step).slice(0, exact.length === 0 ? 1 : 0);
  const others = likely.filter((run) => !own.includes(run) && !(run.id === id && run.step === step));
  return [...exact, ...own, ...others].slice(0, MOST_LISTED);
}
