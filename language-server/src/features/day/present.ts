// What "now" means. The `now` of a file stands still while the day goes on, so it is usually behind the clock.
import type { Analysis } from '../../language/analysis.js';
import { writeTime } from '../../language/edits/day-edits.js';
import type { Draft } from '../../language/edits/draft.js';
import type { Model } from '../../language/model/model.js';
import { looksLikeDateTime, readDateTime } from '../../language/time/date-time.js';
import { Fraction } from '../../language/time/fraction.js';
import { lastEnd } from '../../scheduling/model/objective.js';
import type { Ask, Choice } from '../ask.js';

/** What a command that records the day works with. */
export interface Day {
  readonly draft: Draft;
  readonly ask: Ask;
  /** The machine's clock, in milliseconds since 1970. */
  readonly wall: number;
}

export interface Moment {
  /** As a file would have it. */
  readonly text: string;
  /** It may fall between two, so it is only for comparing. */
  readonly ticks: number;
}

const MINUTE_MS = 60_000;
/** For so long after its last end, a schedule is still taken to be running late. */
const LONGEST_OVERRUN_MS = 12 * 60 * MINUTE_MS;
const MOST_SUGGESTED = 4;

/** To the minute, or to the second in a file that counts finer. */
export function clockTime({ scale }: Model, wall: number): Moment | undefined {
  if (scale.clock === undefined) return undefined;
  const tick = tickMilliseconds({ scale });
  const step = tick % MINUTE_MS === 0 ? MINUTE_MS : 1000;
  const nanoseconds = BigInt(wall - (wall % step)) * 1_000_000n - scale.clock.origin;
  const text = scale.clock.write(new Fraction(nanoseconds));
  return text === undefined ? undefined : { text, ticks: Number(nanoseconds) / 1e6 / tick };
}

/** The clock while the schedule is being worked. A file for another day, or with no origin, has only its `now`. */
export function presentOf(analysis: Analysis, wall: number): Moment {
  const { model } = analysis;
  const clock = clockTime(model, wall);
  const over = Math.max(model.now, lastEnd(model.tasks, model.placements));
  if (clock !== undefined && clock.ticks >= model.now) {
    if ((clock.ticks - over) * tickMilliseconds(model) <= LONGEST_OVERRUN_MS) return clock;
  }
  return { text: writeTime(analysis, model.now), ticks: model.now };
}

function tickMilliseconds({ scale }: Pick<Model, 'scale'>): number {
  const { numerator, denominator } = scale.nanoseconds(1);
  return Number(numerator) / Number(denominator) / 1e6;
}

/**
 * A typed time, as a file would have it. `+10min` counts from the time `from`, and so does any duration in a file with
 * a clock. There a time with no date is on the day of `from`, and not on the origin's.
 * @throws ValueError
 */
export function readTyped(draft: Draft, from: string, typed: string): string {
  const text = typed.trim();
  const { scale } = draft.analysis.model;
  const isOnClock = looksLikeDateTime(text);
  if (!isOnClock && (scale.clock !== undefined || text.startsWith('+'))) {
    const [start, length] = draft.measure(from, text);
    if (!Number.isSafeInteger(start + length)) throw draft.analysis.model.scale.tooLarge('That');
    return writeTime(draft.analysis, start + length);
  }
  const dated = isOnClock && readDateTime(text).day === undefined ? datePrefix(draft, from) + text : text;
  const [time] = draft.measure(dated);
  return writeTime(draft.analysis, time);
}

function datePrefix(draft: Draft, from: string): string {
  const [time] = draft.measure(from);
  const { scale } = draft.analysis.model;
  return scale.clock?.write(scale.nanoseconds(time), '2000-01-01 00:00')?.slice(0, '2000-01-01 '.length) ?? '';
}

export function typingHint({ scale }: Model): string {
  if (scale.clock !== undefined) return 'Type a time such as 14:30, or a duration such as 10min';
  return `Type a time, or a duration such as ${scale.takesBare ? '+10' : '+10min'}`;
}

/** The next few times at which a run is planned to end: something to choose, in an editor in which nothing can be typed. */
export function nextEnds(analysis: Analysis, after: number): Choice<string>[] {
  const { tasks, placements, scale } = analysis.model;
  const ends = placements.flatMap((placement, id) =>
    placement === undefined ? [] : tasks[id].runs.map(({ part, endOffset }) => placement.starts[part] + endOffset),
  );
  return [...new Set(ends.filter((end) => end > after))]
    .sort((a, b) => a - b)
    .slice(0, MOST_SUGGESTED)
    .map((end) => ({ label: scale.time(end), value: writeTime(analysis, end) }));
}
