import type { Resource, ResourceId } from '../../scheduling/model/resource.js';
import { count } from '../messages/phrases.js';
import { writeName } from '../syntax/names.js';
import { type MembersSyntax, property, type ResourceSyntax } from '../syntax/syntax.js';
import { readCount } from '../time/decimal.js';
import { LIMITS } from './limits.js';
import type { Reader } from './reader.js';

/** Gives the reader the capacity, cleanup and members of each resource. `declared` are by id, from 1. */
export function defineResources(declared: readonly ResourceSyntax[], reader: Reader): void {
  for (const [index, syntax] of declared.entries()) {
    const { name, properties, choice } = syntax;
    reader.flaws.duplicateProperties(name, properties);
    if (choice !== undefined) reader.define(index + 1, readChoice(syntax, choice, declared, reader));
    else if (properties.length > 0)
      reader.define(index + 1, { capacity: readCapacity(syntax, reader), cleanup: readCleanup(syntax, reader) });
  }
}

/** One with a flaw counts as the largest, so that no step is underlined for it. */
function readCapacity(syntax: ResourceSyntax, { flaws }: Reader): number {
  const word = property(syntax, 'capacity')?.value;
  if (word === undefined) return 1;
  const capacity = flaws.read(word, (text) => readCount('capacity', text)) ?? LIMITS.capacity;
  if (capacity > LIMITS.capacity)
    flaws.add(word, 'limit', `A pool may have at most ${count(LIMITS.capacity, 'unit')}.`);
  return Math.min(capacity, LIMITS.capacity);
}

function readCleanup(syntax: ResourceSyntax, reader: Reader): number {
  const word = property(syntax, 'cleanup')?.value;
  const cleanup = (word && reader.duration(word)) ?? 0;
  if (word && cleanup < 0) reader.flaws.add(word, 'invalid-value', 'A cleanup cannot be negative.');
  return Math.max(0, cleanup);
}

function readChoice(
  { name, properties }: ResourceSyntax,
  choice: MembersSyntax,
  declared: readonly ResourceSyntax[],
  reader: Reader,
): Resource {
  const { flaws } = reader;
  const own = writeName(name.text);
  for (const each of properties)
    flaws.add(each, 'invalid-choice', `${own} is a choice, and has no ${each.key} of its own. Give it to the members.`);
  const extra = choice.members.at(LIMITS.members);
  if (extra !== undefined)
    flaws.add(
      extra,
      'limit',
      `A choice may have at most ${count(LIMITS.members, 'member')}. Equal ones can be a pool.`,
    );
  const members: ResourceId[] = [];
  for (const word of choice.members.slice(0, LIMITS.members)) {
    const member = reader.resource(word);
    if (member === undefined) continue;
    const refuse = (message: string): void => flaws.add(word, 'invalid-choice', message);
    if (word.text === name.text) refuse(`${own} cannot be a member of itself. Give the choice a name of its own.`);
    else if (declared[member - 1].choice !== undefined)
      refuse(`${writeName(word.text)} is a choice too, and a choice holds no other. Name its members here instead.`);
    else if (members.includes(member)) refuse(`${own} names ${writeName(word.text)} twice. Remove one.`);
    else members.push(member);
  }
  // A choice among none would leave the searches nothing to try.
  return { capacity: 1, cleanup: 0, members: members.length === 0 ? undefined : members };
}
