import type { Chain } from '../../scheduling/model/chain.js';
import { type Course, partOutOfTurn } from '../../scheduling/model/ended.js';
import type { ResourceId } from '../../scheduling/model/resource.js';
import { count, list } from '../messages/phrases.js';
import { writeName } from '../syntax/names.js';
import { property, type Span, type TaskSyntax } from '../syntax/syntax.js';
import type { Reader } from './reader.js';

/** The starts of the first parts, from `at` and each `then`. Undefined for a pending task, or if one is no time. */
export function readStarts(
  syntax: TaskSyntax,
  at: number | undefined,
  { parts }: Chain,
  reader: Reader,
): number[] | undefined {
  const { thens } = syntax;
  if (thens.length > 0) checkThens(syntax, parts.length - 1, reader);
  if (at === undefined) return undefined;
  if (thens.length === 0) return [at];
  const starts = [at, ...thens.slice(0, parts.length - 1).map(({ value }) => reader.time(value))];
  return starts.every((start) => start !== undefined) ? starts : undefined;
}

function checkThens(syntax: TaskSyntax, waits: number, { flaws }: Reader): void {
  const { thens } = syntax;
  const name = writeName(syntax.name.text);
  const at = property(syntax, 'at');
  if (at === undefined) {
    flaws.add(thens[0], 'invalid-then', `${name} has a 'then' but no start. Give it an 'at', as in: at 10 then 52`);
    return;
  }
  const others: (Span | undefined)[] = [
    ...syntax.properties,
    ...syntax.links,
    ...syntax.ended,
    syntax.with,
    syntax.template,
  ];
  const next = others.reduce(
    (least, other) => (other && other.start > at.start ? Math.min(least, other.start) : least),
    Infinity,
  );
  const stray = thens.find(({ start }) => start < at.start || start > next);
  if (stray !== undefined)
    flaws.add(stray, 'invalid-then', "Each 'then' must follow 'at' directly, as in: at 10 then 52 then 80");
  else if (thens.length > waits) {
    const message =
      waits === 0
        ? `${name} has no wait that stretches, so it takes no 'then'. Remove it, or give a wait a range, as in: idle 30 to 45`
        : `${name} has ${count(waits, 'wait')} that can stretch, but 'then' stands ${thens.length} times. Remove the last ${thens.length - waits}.`;
    flaws.add({ start: thens[waits].start, end: thens[thens.length - 1].end }, 'invalid-then', message);
  }
}

/** A `then` that is too early is a wait too short, which can be repaired, unless it could not have been so at all. */
export function checkTurns(
  { name, thens }: TaskSyntax,
  course: Course,
  blocked: boolean,
  now: number,
  { flaws, scale }: Reader,
): void {
  const part = thens.length === 0 ? -1 : partOutOfTurn(course, blocked, now);
  if (part < 0) return;
  const { starts, chain } = course;
  const end = starts[part - 1] + chain.parts[part - 1].length;
  const advice = scale.clock ? 'Write a later time, with its date if that is another day.' : 'Write a later time.';
  const message = `${writeName(name.text)} cannot go on at ${scale.time(starts[part])}, since the steps before that wait last until ${scale.time(end)}. ${advice}`;
  flaws.add(thens[part - 1], 'invalid-then', message);
}

/** By choice, from `with`. A placed task needs them all, and a pending one may fix the first few. */
export function readMembers(syntax: TaskSyntax, { choices }: Chain, reader: Reader): ResourceId[] | undefined {
  if (choices.length === 0 && syntax.with === undefined) return undefined;
  const { flaws, resources, resourceNames } = reader;
  const name = writeName(syntax.name.text);
  const nameOf = (resource: ResourceId): string => writeName(resourceNames[resource]);
  const membersOf = (choice: ResourceId): readonly ResourceId[] => resources[choice].members ?? [];
  const order = (): string =>
    choices.length < 2
      ? ''
      : ` The order is that in which the body first names the choices: ${list(choices.map(nameOf))}.`;
  for (const extra of syntax.extraWiths) flaws.twice(syntax.name, 'with', extra, syntax.with ?? extra);
  const words = syntax.with?.members ?? [];
  const before = flaws.all.length;
  const members = words.slice(0, choices.length).flatMap((word, place) => {
    const member = reader.resource(word);
    const allowed = membersOf(choices[place]);
    if (member === undefined || allowed.includes(member)) return member ?? [];
    const message = `${nameOf(member)} is no member of ${nameOf(choices[place])}. Write ${list(allowed.map(nameOf), 'or')}.`;
    flaws.add(word, 'invalid-with', message + order());
    return [];
  });
  if (syntax.with !== undefined && choices.length === 0) {
    flaws.add(
      syntax.with,
      'invalid-with',
      `${name} names no choice of resources, so it takes no 'with'. To take a resource, write 'on' in a step.`,
    );
  } else if (words.length > choices.length) {
    const message = `${name} has ${count(choices.length, 'choice')}, ${list(choices.map(nameOf))}, but its 'with' names ${words.length} members. Remove this one.`;
    flaws.add(words[choices.length], 'invalid-with', message);
  } else if (words.length < choices.length && flaws.all.length === before && property(syntax, 'at') !== undefined) {
    const example = choices.map((choice, place) => nameOf(members[place] ?? membersOf(choice)[0])).join(' and ');
    const message = `${name} is placed, so it must say which member of ${list(choices.slice(words.length).map(nameOf))} it takes, as in: with ${example}`;
    flaws.add(syntax.with ?? syntax.name, 'invalid-with', message);
  }
  return members;
}
