import { asFirstRead } from '../syntax/shift.js';
import {
  type BodySyntax,
  type FileSyntax,
  property,
  type StatementOf,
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

/** The scale that measures every time in a file, and `extraTimes` from outside it, such as `--at`. */
export function readScale(
  file: FileSyntax,
  extraTimes: readonly string[],
  flaws: Flaws,
  previous?: TimeScale,
): TimeScale {
  const unit = setting(file, 'unit', flaws);
  const origin = setting(file, 'origin', flaws);
  // A flawed origin still gives a clock, so that not every time in the file is underlined for it.
  const zone = (origin?.zone && flaws.read(origin.zone, Zone.named)) ?? (origin && Zone.named('UTC'));
  const clock = origin && zone && (flaws.read(origin.value, (text) => Clock.from(text, zone)) ?? new Clock(0n, zone));
  return new TimeScale(writtenTimes(file, extraTimes), unit && flaws.read(unit.value, readUnit), clock, previous);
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

function writtenTimes(file: FileSyntax, extraTimes: readonly string[]): WrittenTimes {
  const times = new WrittenTimes();
  for (const text of extraTimes) times.add(text);
  const addRange = (min: Word, max: StepSyntax['longest']): void => {
    times.add(leastText(min, max));
    if (max?.unbounded === false) times.add(max.text);
  };
  const addBody = (body: BodySyntax | undefined): void => {
    for (const step of body === undefined ? [] : asFirstRead(body).steps) {
      if (step.kind === 'repeat') addBody(step.body);
      else addRange(step.duration, step.longest);
    }
  };
  for (const statement of file.statements) {
    if (statement.kind === 'now') times.add(statement.value.text);
    if (statement.kind === 'closed') for (const text of closedTimes(statement)) times.add(text);
    if (statement.kind === 'template' || statement.kind === 'task') addBody(statement.body);
    const cleanup = statement.kind === 'resource' ? property(statement, 'cleanup')?.value : undefined;
    if (cleanup !== undefined) times.add(cleanup.text);
    if (statement.kind !== 'task') continue;
    for (const { value } of statement.thens) times.add(value.text);
    for (const { time } of statement.ended) times.add(time.text);
    for (const { min, max } of statement.links) if (min !== undefined) addRange(min, max);
    for (const { key, value } of statement.properties)
      if (value !== undefined && key !== 'weight') times.add(value.text);
  }
  return times;
}
