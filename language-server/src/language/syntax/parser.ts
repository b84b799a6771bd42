import { LIMITS } from '../model/limits.js';
import { sharedEnds } from './difference.js';
import { type Parsed, parseStatement, shiftParsed } from './parse-statement.js';
import { splitStatements } from './split-statements.js';
import {
  type FileSyntax,
  type Flaw,
  flawAt,
  lastFrom,
  type Span,
  type StatementSyntax,
  type TaskSyntax,
  type Word,
} from './syntax.js';

/** A file with more mistakes than this is not a schedule, and reading on would only cost time. */
const MOST_FLAWS = 1000;

interface Version {
  readonly text: string;
  readonly parsed: readonly Parsed[];
  /** Reading did not stop short of its end. */
  readonly isWhole: boolean;
}

/** The statements from `first` and before `next` are to be read again, as `spans`. Those after them move `by`. */
interface Change {
  readonly first: number;
  readonly next: number;
  readonly by: number;
  readonly spans: readonly (TaskSyntax | Span)[];
  readonly refusal?: Flaw;
}

/**
 * Parses the versions of one document, a statement at a time. So a mistake spoils one statement alone,
 * and an edit costs the parse of the statements that it changed.
 */
export class Parser {
  private last: Version = { text: '', parsed: [], isWhole: true };

  /** One that knows what this one does, for a text that may never become a version. */
  fork(): Parser {
    const fork = new Parser();
    fork.last = this.last;
    return fork;
  }

  parse(text: string): FileSyntax {
    const statements: StatementSyntax[] = [];
    const byKind = { task: [], template: [], resource: [], closed: [], unit: [], now: [], origin: [] };
    const flaws: Flaw[] = [];
    const unreadTasks: Word[] = [];
    const guessed = new Set<StatementSyntax>();
    const { last } = this;
    const { first, next, by, spans, refusal } = changeFrom(last, text);
    if (refusal !== undefined) return { statements, byKind, unreadTasks, guessed, flaws: [refusal] };
    const known = new Map(last.parsed.slice(first, next).map((each) => [last.text.slice(each.start, each.end), each]));
    const at = (index: number): Parsed => {
      if (index < first) return last.parsed[index];
      if (index >= first + spans.length) return shiftParsed(last.parsed[next + index - first - spans.length], by);
      const span = spans[index - first];
      if (known.size === 0 && 'kind' in span) return span;
      const source = text.slice(span.start, span.end);
      const same = known.get(source);
      if (same === undefined) return 'kind' in span ? span : parseStatement(source, span.start);
      // Each is taken once, so that no two statements of a version share their nodes.
      known.delete(source);
      return shiftParsed(same, span.start - same.start);
    };
    const count = first + spans.length + last.parsed.length - next;
    const parsed: Parsed[] = [];
    while (parsed.length < count) {
      const each = at(parsed.length);
      if (flaws.length >= MOST_FLAWS) {
        flaws.push(flawAt(each, 'limit', `After ${MOST_FLAWS} syntax errors, the rest of the file was not read.`));
        break;
      }
      parsed.push(each);
      const statement = each.kind === 'mistaken' ? each.statement : each;
      if (statement !== undefined) {
        statements.push(statement);
        (byKind[statement.kind] as StatementSyntax[]).push(statement);
      }
      if (each.kind !== 'mistaken') continue;
      for (const flaw of each.flaws) flaws.push(flaw);
      if (each.unreadTask !== undefined) unreadTasks.push(each.unreadTask);
      if (each.isGuessed && statement !== undefined) guessed.add(statement);
    }
    this.last = { text, parsed, isWhole: parsed.length === count };
    return { statements, byKind, unreadTasks, guessed, flaws };
  }
}

/** After the keyword `task` the scanner is always in one state, so it can start at a sound task, and stop at one. */
function changeFrom({ text: old, parsed, isWhole }: Version, text: string): Change {
  const whole = (): Change => ({ first: 0, next: parsed.length, by: 0, ...splitStatements(text) });
  if (!isWhole) return whole();
  const { head, tail } = sharedEnds(old, text);
  const isSound = (index: number): boolean => parsed[index].kind === 'task';
  const indexAt = (offset: number): number => lastFrom(parsed, (each) => each, offset);
  // A quote may be closed anywhere on its line, and a comment anywhere at all.
  const comment = old.lastIndexOf('/*', head);
  const isCommentOpen = comment >= 0 && !old.includes('*/', comment + 2);
  let first = head === 0 || isCommentOpen ? 0 : Math.max(0, indexAt(old.lastIndexOf('\n', head - 1)) - 1);
  while (first > 0 && !isSound(first)) first--;
  const by = text.length - old.length;
  let next = parsed.length;
  const split = splitStatements(text, first === 0 ? 0 : parsed[first].start, ({ kind, start }) => {
    const index = kind === 'task' && start >= text.length - tail ? indexAt(start - by) : -1;
    if (index >= 0 && parsed[index].start === start - by && isSound(index)) next = index;
    return next === index;
  });
  // Which limit is told, and where, depends on the whole file.
  const isPastLimit =
    split.refusal !== undefined || first + split.spans.length + parsed.length - next > LIMITS.statements;
  return isPastLimit && parsed.length > 0 ? whole() : { first, next, by, ...split };
}
