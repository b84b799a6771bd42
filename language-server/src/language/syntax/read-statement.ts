import { LIMITS } from '../model/limits.js';
import type { TokenKind } from './grammar-states.js';
import { unquote } from './names.js';
import { Scanner, type Token } from './scanner.js';
import type {
  BodySyntax,
  ClosedSyntax,
  DemandSyntax,
  EndedSyntax,
  LinkSyntax,
  MembersSyntax,
  PropertySyntax,
  RepeatSyntax,
  ResourceSyntax,
  StatementSyntax,
  StepSyntax,
  TaskSyntax,
  Word,
} from './syntax.js';

/** Most lists in a file are empty, and share this one. */
const NONE: readonly never[] = [];

/**
 * The statement with which a text begins, if it begins with a whole one. `origin` is where the text stands in its file.
 * This follows poly.langium rule by rule, and a test holds it to Langium's parser, whose tree takes 15 kB for each task.
 */
export function readStatement(text: string, origin = 0): { statement: StatementSyntax; isAll: boolean } | undefined {
  const scanner = new Scanner(text);
  const tokens = new Cursor(text, origin, scanner, scanner.nextWord());
  const statement = statementAt(tokens);
  return statement === undefined || tokens.hasFailed ? undefined : { statement, isAll: tokens.kind === undefined };
}

/** The task that opens with the token which a file's scanner has just given, if it is whole, and the token after it. */
export function readTaskAt(
  text: string,
  scanner: Scanner,
  opener: Token,
): { task: TaskSyntax; next: Token | undefined } | undefined {
  const tokens = new Cursor(text, 0, scanner, opener);
  tokens.expect('task');
  const read = task(tokens, opener.start);
  return tokens.hasFailed ? undefined : { task: read, next: tokens.token };
}

/** Stands before a token. Once one does not fit there are no more, so every rule runs out by itself. */
class Cursor {
  kind: TokenKind | undefined;
  start = 0;
  /** Of the last token that was taken. */
  end = 0;
  hasFailed = false;
  /** Of the braces that are open. */
  depth = 0;
  private nextEnd = 0;

  constructor(
    private readonly text: string,
    private readonly origin: number,
    private readonly scanner: Scanner,
    public token: Token | undefined,
  ) {
    this.standBefore(token);
  }

  at(kind: TokenKind): boolean {
    return this.kind === kind;
  }

  /** Takes the token if it is of this kind. */
  takes(kind: TokenKind): boolean {
    if (this.kind !== kind) return false;
    this.standBefore(this.scanner.nextWord());
    return true;
  }

  expect(kind: TokenKind): void {
    if (!this.takes(kind)) this.fail();
  }

  fail(): void {
    this.hasFailed = true;
    this.kind = undefined;
  }

  word(kind: 'AMOUNT' | 'NAME' | 'STRING'): Word {
    const { start, nextEnd: end, origin } = this;
    const text = this.text.slice(start - origin, end - origin);
    const isQuoted = this.kind === 'STRING';
    this.expect(kind);
    return { start, end, text: isQuoted ? unquote(text) : text };
  }

  name(): Word {
    return this.word(this.at('STRING') ? 'STRING' : 'NAME');
  }

  private standBefore(token: Token | undefined): void {
    this.token = token;
    this.end = this.nextEnd;
    this.kind = token?.kind;
    if (token === undefined) return;
    this.start = this.origin + token.start;
    this.nextEnd = this.origin + token.end;
  }
}

function statementAt(tokens: Cursor): StatementSyntax | undefined {
  const { start } = tokens;
  if (tokens.takes('task')) return task(tokens, start);
  if (tokens.takes('resource')) return resource(tokens, start);
  if (tokens.takes('closed')) return closed(tokens, start);
  if (tokens.takes('template')) {
    const [name, steps] = [tokens.name(), body(tokens)];
    return { kind: 'template', start, end: tokens.end, name, body: steps };
  }
  if (tokens.takes('unit')) {
    const value = tokens.word('NAME');
    return { kind: 'unit', start, end: tokens.end, value };
  }
  if (tokens.takes('now')) {
    const value = tokens.word('AMOUNT');
    return { kind: 'now', start, end: tokens.end, value };
  }
  if (!tokens.takes('origin')) return undefined;
  const value = tokens.word('AMOUNT');
  const zone = quoted(tokens);
  return { kind: 'origin', start, end: tokens.end, value, zone };
}

function resource(tokens: Cursor, start: number): ResourceSyntax {
  const name = tokens.name();
  const properties: ResourceSyntax['properties'][number][] = [];
  let choice: MembersSyntax | undefined;
  for (;;) {
    const { kind } = tokens;
    if (kind === 'capacity' || kind === 'cleanup') properties.push(property(tokens, kind));
    else if (kind === 'is' && choice === undefined) choice = members(tokens, kind, 'or');
    else return { kind: 'resource', start, end: tokens.end, name, properties, choice };
  }
}

function closed(tokens: Cursor, start: number): ClosedSyntax {
  const from = tokens.at('daily') || tokens.at('every') ? undefined : tokens.word('AMOUNT');
  const to = from && tokens.takes('to') ? tokens.word('AMOUNT') : undefined;
  const mayRecur = from === undefined || to !== undefined;
  const daily = mayRecur && tokens.takes('daily');
  const days: Word[] = [];
  if (mayRecur && !daily && tokens.takes('every')) {
    do days.push(tokens.word('NAME'));
    while (tokens.at('NAME'));
  }
  const demands = on(tokens);
  return { kind: 'closed', start, end: tokens.end, from, to, daily, days, demands };
}

function task(tokens: Cursor, start: number): TaskSyntax {
  const name = tokens.name();
  const properties: PropertySyntax[] = [];
  const thens: TaskSyntax['thens'][number][] = [];
  const withs: MembersSyntax[] = [];
  const links: LinkSyntax[] = [];
  const ends: EndedSyntax[] = [];
  let template: Word | undefined;
  for (;;) {
    const { kind } = tokens;
    if (isPropertyKey(kind)) properties.push(property(tokens, kind));
    else if (kind === 'then') thens.push(then(tokens));
    else if (kind === 'with') withs.push(members(tokens, kind, 'and'));
    else if (kind === 'after') links.push(link(tokens));
    else if (kind === 'ended') ends.push(ended(tokens));
    else if (template === undefined && tokens.takes('uses')) template = tokens.name();
    else break;
  }
  const steps = template === undefined ? body(tokens) : undefined;
  return {
    kind: 'task',
    start,
    end: tokens.end,
    name,
    properties: kept(properties),
    body: steps,
    template,
    thens: kept(thens),
    with: withs.at(0),
    extraWiths: withs.length > 1 ? withs.slice(1) : NONE,
    links: kept(links),
    ended: kept(ends),
  };
}

function isPropertyKey(kind: TokenKind | undefined): kind is PropertySyntax['key'] {
  return (
    kind === 'at' ||
    kind === 'due' ||
    kind === 'release' ||
    kind === 'deadline' ||
    kind === 'weight' ||
    kind === 'blocked'
  );
}

function property<Key extends TokenKind>(tokens: Cursor, key: Key): PropertySyntax<Key> {
  const { start } = tokens;
  tokens.expect(key);
  const value = key === 'blocked' ? undefined : tokens.word('AMOUNT');
  return { start, end: tokens.end, key, value };
}

function then(tokens: Cursor): TaskSyntax['thens'][number] {
  const { start } = tokens;
  tokens.expect('then');
  const value = tokens.word('AMOUNT');
  return { start, end: tokens.end, value };
}

function members(tokens: Cursor, opener: 'is' | 'with', joiner: 'or' | 'and'): MembersSyntax {
  const { start } = tokens;
  tokens.expect(opener);
  const names = [tokens.name()];
  while (tokens.takes(joiner)) names.push(tokens.name());
  return { start, end: tokens.end, members: names };
}

function link(tokens: Cursor): LinkSyntax {
  const { start } = tokens;
  tokens.expect('after');
  const other = tokens.name();
  const min = tokens.takes('by') ? tokens.word('AMOUNT') : undefined;
  const max = min && upperBound(tokens);
  return { start, end: tokens.end, task: other, min, max };
}

function ended(tokens: Cursor): EndedSyntax {
  const { start } = tokens;
  tokens.expect('ended');
  const run = tokens.word('AMOUNT');
  tokens.expect('at');
  const time = tokens.word('AMOUNT');
  return { start, end: tokens.end, run, time };
}

function upperBound(tokens: Cursor): StepSyntax['longest'] {
  if (tokens.takes('to')) {
    const { start, end, text } = tokens.word('AMOUNT');
    return { start, end, text, unbounded: false };
  }
  const { start } = tokens;
  if (!tokens.takes('or')) return undefined;
  tokens.expect('more');
  return { start, end: tokens.end, text: 'or more', unbounded: true };
}

function body(tokens: Cursor): BodySyntax {
  const { start } = tokens;
  tokens.expect('{');
  if (++tokens.depth > LIMITS.depth) tokens.fail();
  const steps: BodySyntax['steps'][number][] = [];
  for (;;) {
    const { kind } = tokens;
    if (kind === 'run' || kind === 'idle') steps.push(step(tokens, kind));
    else if (kind === 'repeat') steps.push(repeat(tokens));
    else break;
  }
  tokens.expect('}');
  tokens.depth--;
  return { start, end: tokens.end, steps: kept(steps) };
}

function step(tokens: Cursor, kind: StepSyntax['kind']): StepSyntax {
  const { start } = tokens;
  tokens.expect(kind);
  const duration = tokens.word('AMOUNT');
  const longest = kind === 'idle' ? upperBound(tokens) : undefined;
  const labelFirst = quoted(tokens);
  const demands = on(tokens);
  const label = labelFirst ?? quoted(tokens);
  return { kind, start, end: tokens.end, duration, longest, demands, label: label?.text };
}

function repeat(tokens: Cursor): RepeatSyntax {
  const { start } = tokens;
  tokens.expect('repeat');
  const count = tokens.word('AMOUNT');
  const steps = body(tokens);
  return { kind: 'repeat', start, end: tokens.end, count, body: steps };
}

function on(tokens: Cursor): readonly DemandSyntax[] {
  if (!tokens.takes('on')) return NONE;
  const demands: DemandSyntax[] = [];
  do {
    const { start } = tokens;
    const count = tokens.at('AMOUNT') ? tokens.word('AMOUNT') : undefined;
    if (count !== undefined) tokens.expect('of');
    const name = tokens.name();
    demands.push({ start, end: tokens.end, count, resource: name });
  } while (tokens.takes('and'));
  return kept(demands);
}

function quoted(tokens: Cursor): Word | undefined {
  return tokens.at('STRING') ? tokens.word('STRING') : undefined;
}

/** The copy sheds the spare room of an array that has grown. */
function kept<T>(items: readonly T[]): readonly T[] {
  return items.length === 0 ? NONE : items.slice();
}
