import type { Chain } from '../../scheduling/model/chain.js';
import { type Course, courseOf } from '../../scheduling/model/ended.js';
import { count } from '../messages/phrases.js';
import { writeName } from '../syntax/names.js';
import { type EndedSyntax, property, type TaskSyntax } from '../syntax/syntax.js';
import { readCount } from '../time/decimal.js';
import type { Reader } from './reader.js';

const NONE: readonly never[] = [];

/**
 * The task with the real length of each run that has an `ended`. `starts` are those that are written. Undefined for a
 * pending task, or once a flaw is recorded. `now` is undefined where it has a flaw of its own.
 */
export function readCourse(
  syntax: TaskSyntax,
  planned: Chain,
  starts: readonly number[] | undefined,
  now: number | undefined,
  reader: Reader,
): Course | undefined {
  const { flaws, scale } = reader;
  const name = (): string => writeName(syntax.name.text);
  if (syntax.ended.length > 0 && property(syntax, 'at') === undefined) {
    const message = `${name()} has no start, so none of its runs can have ended. Give it an 'at', or remove 'ended'.`;
    flaws.add(syntax.ended[0], 'invalid-ended', message);
  }
  if (starts === undefined) return undefined;
  if (syntax.ended.length === 0 && starts.length === planned.parts.length)
    return { chain: planned, ended: NONE, starts };
  const clauses = new Map<number, EndedSyntax>();
  const ends = new Map<number, number>();
  for (const clause of syntax.ended) {
    const number = flaws.read(clause.run, (text) => readCount('ended', text));
    const end = reader.time(clause.time);
    if (number === undefined || end === undefined) continue;
    const first = clauses.get(number - 1);
    if (number > planned.runs.length) {
      const message = `${name()} has only ${count(planned.runs.length, 'run')}. 'ended' counts the runs from 1, and not the waits.`;
      flaws.add(clause.run, 'invalid-ended', message);
    } else if (first !== undefined) {
      flaws.duplicate(clause, first, 'invalid-ended', `Run ${number} of ${name()} has 'ended' twice. Remove one.`);
    } else if (now !== undefined && end > now) {
      const message = `Run ${number} of ${name()} cannot have ended at ${scale.time(end)}, since now is ${scale.time(now)}. Move the present on, as in: now ${clause.time.text}`;
      flaws.add(clause.time, 'invalid-ended', message);
    }
    if (first !== undefined) continue;
    clauses.set(number - 1, clause);
    ends.set(number - 1, end);
  }
  const course = courseOf(planned, reader.resources, starts, ends);
  if ('chain' in course) return course;
  const message = `Run ${course.run + 1} of ${name()} starts at ${scale.time(course.start)}, so it must have ended later than that.`;
  flaws.add(clauses.get(course.run)?.time ?? syntax.name, 'invalid-ended', message);
  return undefined;
}
