import { asFirstRead } from '../syntax/shift.js';
import {
  type BodySyntax,
  type FileSyntax,
  property,
  type StatementOf,
  type StatementSyntax,
  type StepSyntax,
  type Word,
} from '../syntax/syntax.js';
import { Clock } from '../time/clock.js';
import { readUnit } from '../time/duration.js';
import { TimeScale, WrittenTimes } from '../time/time-scale.js';
import { Zone } from '../time/zone.js';
import type { Flaws } from './flaws.js';
import { closedTimes } from './read-closed.js';
import { leastText } from './read-range.js';

/** The scale of an earlier version, and by task of this one, whether it stood there as it is. */
interface EarlierScale {
  readonly scale: TimeScale;
  readonly unchanged: readonly unknown[];
}

/** So many unchanged tasks are looked at first, and then so many times as many. */
const SAMPLE = 16;

/** The scale that measures every time in a file, and `extraTimes` from outside it, such as `--at`. */
export function readScale(
  file: FileSyntax,
  extraTimes: readonly string[],
  flaws: Flaws,
  earlier?: EarlierScale,
): TimeScale {
  const unit = setting(file, 'unit', flaws);
  const origin = setting(file, 'origin', flaws);
  // A flawed origin still gives a clock, so that not every time in the file is underlined for it.
  const zone = (origin?.zone && flaws.read(origin.zone, Zone.named)) ?? (origin && Zone.named('UTC'));
  const clock = origin && zone && (flaws.read(origin.value, (text) => Clock.from(text, zone)) ?? new Clock(0n, zone));
  const stated = unit && flaws.read(unit.value, readUnit);
  const times = new WrittenTimes();
  for (const text of extraTimes) times.add(text);
  for (const [kind, statements] of Object.entries<readonly StatementSyntax[]>(file.byKind))
    if (kind !== 'task') for (const statement of statements) addTimes(statement, times);
  const { task: tasks } = file.byKind;
  tasks.forEach((task, index) => {
    if (!earlier?.unchanged[index]) addTimes(task, times);
  });
  // The earlier scale measures every unchanged task. So once some of the file asks for that scale, all of it does.
  for (let seen = 0, most = SAMPLE; ; most *= SAMPLE) {
    for (; earlier !== undefined && seen < Math.min(most, tasks.length); seen++)
      addTimes(asFirstRead(tasks[seen]), times);
    const scale = new TimeScale(times, stated, clock, earlier?.scale);
    if (earlier === undefined) return scale;
    if (scale.countsLike(earlier.scale)) return earlier.scale;
    if (seen === tasks.length) return scale;
  }
}

export function setting<Kind extends 'unit' | 'now' | 'origin'>(
  file: FileSyntax,
  kind: Kind,
  flaws: Flaws,
): StatementOf<Kind> | undefined {
  const [first, ...others] = file.byKind[kind];
  for (const other of others)
    flaws.duplicate(other, first, 'duplicate-property', `'${kind}' is set twice. Remove one.`);
  return first;
}

function addTimes(statement: StatementSyntax, times: WrittenTimes): void {
  if (statement.kind === 'now') times.add(statement.value.text);
  if (statement.kind === 'closed') for (const text of closedTimes(statement)) times.add(text);
  if (statement.kind === 'template' || statement.kind === 'task') addBody(statement.body, times);
  const cleanup = statement.kind === 'resource' ? property(statement, 'cleanup')?.value : undefined;
  if (cleanup !== undefined) times.add(cleanup.text);
  if (statement.kind !== 'task') return;
  for (const { value } of statement.thens) times.add(value.text);
  for (const { time } of statement.ended) times.add(time.text);
  for (const { min, max } of statement.links) if (min !== undefined) addRange(min, max, times);
  for (const { key, value } of statement.properties) if (value !== undefined && key !== 'weight') times.add(value.text);
}

function addBody(body: BodySyntax | undefined, times: WrittenTimes): void {
  for (const step of body?.steps ?? []) {
    if (step.kind === 'repeat') addBody(step.body, times);
    else addRange(step.duration, step.longest, times);
  }
}

function addRange(min: Word, max: StepSyntax['longest'], times: WrittenTimes): void {
  times.add(leastText(min, max));
  if (max?.unbounded === false) times.add(max.text);
}
