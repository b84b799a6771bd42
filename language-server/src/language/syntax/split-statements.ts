import { count } from '../messages/phrases.js';
import { LIMITS } from '../model/limits.js';
import { opensStatement } from './grammar-states.js';
import { Scanner, type Token } from './scanner.js';
import { type Flaw, flawAt, type Span } from './syntax.js';

/**
 * A statement ends with its closing brace, or before a keyword that opens another.
 * A file that is past a limit is refused here, before any of it is parsed. It stops before a statement whose first
 * token `isKnown`.
 */
export function splitStatements(
  text: string,
  from = 0,
  isKnown?: (first: Token) => boolean,
): { spans: Span[]; refusal?: Flaw } {
  const refuse = (span: Span, message: string) => ({
    spans: [],
    refusal: flawAt(span, 'limit', `${message}, so it was not read.`),
  });
  if (text.length > LIMITS.size)
    return refuse({ start: 0, end: 1 }, `The file has more than ${count(LIMITS.size, 'character')}`);
  const spans: { start: number; end: number }[] = [];
  const scanner = new Scanner(text, from);
  let depth = 0;
  let closed = true;
  let previous: Token | undefined;
  for (let token = scanner.next(); token !== undefined; token = scanner.next()) {
    if (token.kind === 'COMMENT') continue;
    const opens = closed || (opensStatement(token.kind) && !standsForValue(text, previous, token));
    previous = token;
    if (opens) {
      if (isKnown?.(token)) break;
      if (spans.length === LIMITS.statements)
        return refuse(token, `With this one, the file has more than ${count(LIMITS.statements, 'statement')}`);
      spans.push({ start: token.start, end: token.end });
      depth = 0;
    }
    spans[spans.length - 1].end = token.end;
    closed = token.kind === '}' && --depth <= 0;
    if (token.kind === '{' && ++depth > LIMITS.depth)
      return refuse(token, `The file nests braces more than ${LIMITS.depth} deep here`);
  }
  return { spans };
}

/** `release now` is one mistake, and not two statements that are cut short. */
function standsForValue(text: string, previous: Token | undefined, token: Token): boolean {
  return token.kind === 'now' && previous?.state.takesAmount === true && text.slice(previous.end, token.start) === ' ';
}
