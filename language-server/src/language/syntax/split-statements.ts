import { count } from '../messages/phrases.js';
import { LIMITS } from '../model/limits.js';
import { opensStatement } from './grammar-states.js';
import { readTaskAt } from './read-statement.js';
import { Scanner, type Token } from './scanner.js';
import { type Flaw, flawAt, type Span, type TaskSyntax } from './syntax.js';

/**
 * A statement ends with its closing brace, or before a keyword that opens another.
 * A file that is past a limit is refused here. It stops before a statement whose first token `isKnown`.
 * A task with no mistake is read on the way, so that a large file is scanned only once.
 */
export function splitStatements(
  text: string,
  from = 0,
  isKnown?: (first: Token) => boolean,
): { spans: (TaskSyntax | Span)[]; refusal?: Flaw } {
  const refuse = (span: Span, message: string) => ({
    spans: [],
    refusal: flawAt(span, 'limit', `${message}, so it was not read.`),
  });
  if (text.length > LIMITS.size)
    return refuse({ start: 0, end: 1 }, `The file has more than ${count(LIMITS.size, 'character')}`);
  const spans: (TaskSyntax | Span)[] = [];
  const scanner = new Scanner(text, from);
  for (let token = scanner.nextWord(); token !== undefined && !isKnown?.(token); ) {
    if (spans.length === LIMITS.statements)
      return refuse(token, `With this one, the file has more than ${count(LIMITS.statements, 'statement')}`);
    if (token.kind === 'task') {
      const read = readTaskAt(text, scanner, token);
      if (read !== undefined && (read.task.body !== undefined || read.next?.kind === 'task')) {
        spans.push(read.task);
        token = read.next;
        continue;
      }
      scanner.backTo(token);
    }
    const { start } = token;
    let [last, depth] = [token, 0];
    for (let isClosed = false; token !== undefined && !isClosed; ) {
      isClosed = token.kind === '}' && --depth <= 0;
      if (token.kind === '{' && ++depth > LIMITS.depth)
        return refuse(token, `The file nests braces more than ${LIMITS.depth} deep here`);
      last = token;
      token = scanner.nextWord();
      isClosed ||= token !== undefined && opensStatement(token.kind) && !standsForValue(text, last, token);
    }
    spans.push({ start, end: last.end });
  }
  return { spans };
}

/** `release now` is one mistake, and not two statements that are cut short. */
function standsForValue(text: string, previous: Token, token: Token): boolean {
  return token.kind === 'now' && previous.state.takesAmount && text.slice(previous.end, token.start) === ' ';
}
