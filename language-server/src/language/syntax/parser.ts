import type { LangiumCoreServices } from 'langium';
import type { Statement } from '../generated/ast.js';

import { lower } from './lower.js';
import { unquote } from './names.js';
import { createPolyServices } from './poly-module.js';
import { tokens } from './scanner.js';
import { splitStatements } from './split-statements.js';
import { type FileSyntax, type Flaw, flawAt, type Span, type StatementSyntax, type Word } from './syntax.js';
import { describeSyntaxError } from './syntax-messages.js';

/** What one statement's text gave, at the place where it was last seen. */
interface Parsed extends Span {
  readonly statement: StatementSyntax | undefined;
  readonly flaw: Flaw | undefined;
  readonly unreadTask: Word | undefined;
}

/** A file with more mistakes than this is not a schedule, and reading on would only cost time. */
const MOST_FLAWS = 1000;

let services: LangiumCoreServices | undefined;

/**
 * Parses the versions of one document, a statement at a time. So a mistake spoils one statement alone,
 * and an edit costs the parse of the statements that it changed.
 */
export class Parser {
  private known = new Map<string, Parsed>();

  /** One that knows what this one does, for a text that may never become a version. */
  fork(): Parser {
    const fork = new Parser();
    fork.known = this.known;
    return fork;
  }

  parse(text: string): FileSyntax {
    const statements: StatementSyntax[] = [];
    const flaws: Flaw[] = [];
    const unreadTasks: Word[] = [];
    const seen = new Map<string, Parsed>();
    const { spans, refusal } = splitStatements(text);
    if (refusal !== undefined) return { statements, unreadTasks, flaws: [refusal] };
    for (const span of spans) {
      if (flaws.length === MOST_FLAWS) {
        flaws.push(flawAt(span, 'limit', `After ${MOST_FLAWS} syntax errors, the rest of the file was not read.`));
        break;
      }
      const source = text.slice(span.start, span.end);
      const last = this.known.get(source) ?? seen.get(source) ?? parseStatement(source);
      const parsed = last.start === span.start ? last : shift(last, span.start - last.start);
      seen.set(source, parsed);
      if (parsed.statement !== undefined) statements.push(parsed.statement);
      if (parsed.unreadTask !== undefined) unreadTasks.push(parsed.unreadTask);
      if (parsed.flaw !== undefined) flaws.push(parsed.flaw);
    }
    this.known = seen;
    return { statements, unreadTasks, flaws };
  }
}

function parseStatement(source: string): Parsed {
  services ??= createPolyServices();
  const { value, parserErrors } = services.parser.LangiumParser.parse<Statement>(source, { rule: 'Statement' });
  const [error] = parserErrors;
  // Stray words after a whole statement do not spoil it.
  const whole = error === undefined || error.name === 'NotAllInputParsedException';
  return {
    start: 0,
    end: source.length,
    statement: whole ? lower(value) : undefined,
    unreadTask: whole ? undefined : taskNameIn(source),
    flaw:
      error && describeSyntaxError(source, error.token.tokenType.name === 'EOF' ? Infinity : error.token.startOffset),
  };
}

function taskNameIn(source: string): Word | undefined {
  const [opener, name] = tokens(source);
  if (opener.kind !== 'task' || (name?.kind !== 'NAME' && name?.kind !== 'STRING')) return undefined;
  return { start: name.start, end: name.end, text: unquote(source.slice(name.start, name.end)) };
}

/** A deep copy in which every span has moved. */
function shift<T extends Span>(node: T, by: number): T {
  const copy: Record<string, unknown> = { ...(node as Span), start: node.start + by, end: node.end + by };
  for (const key in copy) {
    const value = copy[key];
    if (Array.isArray(value)) copy[key] = value.length === 0 ? value : value.map((item: Span) => shift(item, by));
    else if (typeof value === 'object') copy[key] = shift(value as Span, by);
  }
  return copy as T;
}
