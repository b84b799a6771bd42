import { nowEdits, writeTime } from '../../language/edits/day-edits.js';
import type { Draft } from '../../language/edits/draft.js';
import { clockTime, type Day, nextEnds, presentOf, readTyped, typingHint } from './present.js';

/** Asks for the present, and writes it. Returns what to tell the user. */
export async function setNow(day: Day): Promise<string> {
  const { draft } = day;
  const { model } = draft.analysis;
  const time = await askTime(day, `Set now, which is ${model.scale.time(model.now)}, to`);
  const [now] = draft.measure(time);
  const told = `Now is ${draft.analysis.model.scale.time(now)}.`;
  draft.change(nowEdits(draft.analysis, now));
  return told;
}

export function askTime({ draft, ask, wall }: Day, title: string): Promise<string> {
  const { analysis } = draft;
  const { model } = analysis;
  const clock = clockTime(model, wall);
  const present = presentOf(analysis, wall);
  const onClock = clock === undefined ? [] : [{ label: `The clock: ${clock.text}`, value: clock.text }];
  const ends = nextEnds(analysis, model.now);
  const now = writeTime(analysis, model.now);
  return ask({
    title,
    // Enter alone must not carry a file for another day to today.
    choices: clock?.ticks === present.ticks ? [...onClock, ...ends] : [...ends, ...onClock],
    typed: {
      hint: typingHint(model),
      read: (text) => readTyped(draft, text.includes(':') ? present.text : now, text),
    },
  });
}

/** Brings `now` up to a time at which something has happened. */
export function reach(draft: Draft, time: string): void {
  const [ticks] = draft.measure(time);
  if (ticks > draft.analysis.model.now) draft.change(nowEdits(draft.analysis, ticks));
}
