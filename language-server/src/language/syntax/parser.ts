import { mapSpans, type Parsed, parseStatement } from './parse-statement.js';
import { splitStatements } from './split-statements.js';
import { type FileSyntax, type Flaw, flawAt, type StatementSyntax, type Word } from './syntax.js';

/** A file with more mistakes than this is not a schedule, and reading on would only cost time. */
const MOST_FLAWS = 1000;

/**
 * Parses the versions of one document, a statement at a time. So a mistake spoils one statement alone,
 * and an edit costs the parse of the statements that it changed.
 */
export class Parser {
  /** By its text, each statement at the place where it was last seen. */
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
    const guessed = new Set<StatementSyntax>();
    const seen = new Map<string, Parsed>();
    const { spans, refusal } = splitStatements(text);
    if (refusal !== undefined) return { statements, unreadTasks, guessed, flaws: [refusal] };
    for (const span of spans) {
      if (flaws.length >= MOST_FLAWS) {
        flaws.push(flawAt(span, 'limit', `After ${MOST_FLAWS} syntax errors, the rest of the file was not read.`));
        break;
      }
      const source = text.slice(span.start, span.end);
      const last = this.known.get(source) ?? seen.get(source) ?? parseStatement(source);
      const parsed = last.start === span.start ? last : shift(last, span.start - last.start);
      seen.set(source, parsed);
      if (parsed.statement !== undefined) statements.push(parsed.statement);
      if (parsed.unreadTask !== undefined) unreadTasks.push(parsed.unreadTask);
      if (parsed.statement !== undefined && parsed.isGuessed) guessed.add(parsed.statement);
      for (const flaw of parsed.flaws) flaws.push(flaw);
    }
    this.known = seen;
    return { statements, unreadTasks, guessed, flaws };
  }
}

function shift(parsed: Parsed, by: number): Parsed {
  return mapSpans(parsed, (span) => {
    span.start += by;
    span.end += by;
  });
}
