import { type FileSyntax, type StatementSyntax, touches, type Word, writtenSteps } from './syntax.js';

/** A place where a name is declared or used. Each kind has names of its own. */
export interface Mention {
  readonly kind: 'task' | 'template' | 'resource';
  readonly word: Word;
  readonly declares: boolean;
}

/** In text order. */
function mentions({ statements }: FileSyntax): Mention[] {
  return statements.flatMap(mentionsIn);
}

export function mentionAt({ statements }: FileSyntax, offset: number): Mention | undefined {
  return statements
    .filter((statement) => touches(statement, offset))
    .flatMap(mentionsIn)
    .find(({ word }) => touches(word, offset));
}

/** Every mention of the same thing. A second task of one name stands apart, so that renaming it mends the file. */
export function sameAs(file: FileSyntax, mention: Mention): Mention[] {
  const all = mentions(file).filter(({ kind, word }) => kind === mention.kind && word.text === mention.word.text);
  if (mention.kind !== 'task') return all;
  const first = all.find(({ declares }) => declares);
  if (mention.declares && mention.word !== first?.word) return [mention];
  return all.filter((each) => !each.declares || each === first);
}

export function declaredNames({ statements }: FileSyntax, kind: Mention['kind']): string[] {
  return statements.flatMap((statement) => (statement.kind === kind ? statement.name.text : []));
}

function mentionsIn(statement: StatementSyntax): Mention[] {
  const found: Mention[] = 'name' in statement ? [{ kind: statement.kind, word: statement.name, declares: true }] : [];
  const use = (kind: Mention['kind'], word: Word | undefined): void => {
    if (word !== undefined) found.push({ kind, word, declares: false });
  };
  if (statement.kind === 'task') {
    use('template', statement.template);
    for (const { task } of statement.links) use('task', task);
    for (const clause of [statement.with, ...statement.extraWiths])
      for (const member of clause?.members ?? []) use('resource', member);
  }
  if (statement.kind === 'resource') for (const member of statement.choice?.members ?? []) use('resource', member);
  const takers = statement.kind === 'closed' ? [statement] : 'body' in statement ? writtenSteps(statement.body) : [];
  for (const { demands } of takers) for (const { resource } of demands) use('resource', resource);
  return found.sort((a, b) => a.word.start - b.word.start);
}
