import { count, excerpt, list } from '../messages/phrases.js';
import { didYouMean } from '../messages/spelling.js';
import { LIMITS } from '../model/limits.js';
import { UNIT_SYMBOLS } from '../time/units.js';
import { IN_BODY, isKeyword, opensStatement, opensStep, START } from './grammar-states.js';
import { tokens } from './scanner.js';
import type { Read, Scene } from './slips/slip.js';
import { type Flaw, flawAt } from './syntax.js';

/** Tokens past a mistake that may tell what was meant. */
const MOST_AHEAD = 10_000;

const IN_HEADER = START.after('task').after('NAME');

/** A statement that the parser could not read past `offset`, which is infinite at its end. */
export function sceneAt(source: string, offset: number): Scene {
  const [before, ahead]: Read[][] = [[], []];
  for (const token of tokens(source)) {
    if (token.kind === 'COMMENT') continue;
    const read = { ...token, text: isKeyword(token.kind) ? token.kind : source.slice(token.start, token.end) };
    (token.start < offset ? before : ahead).push(read);
    if (ahead.length === MOST_AHEAD) break;
  }
  return { source, before, ahead };
}

/** Plain words for any syntax error. */
export function describeSyntaxError({ before, ahead }: Scene): Flaw {
  const found = ahead.at(0);
  const message = badToken(before.at(-1), found) ?? (found ? unexpected(before, found) : unfinished(before));
  return flawAt(found ?? before[before.length - 1], 'syntax', message);
}

function badToken(previous: Read | undefined, found: Read | undefined): string | undefined {
  if (found?.text === '/*') return "This comment is never closed. End it with '*/'.";
  if ((found?.text.length ?? 0) > LIMITS.word || (previous?.text.length ?? 0) >= LIMITS.word)
    return `A name or a quoted text may have at most ${count(LIMITS.word, 'character')}.`;
  if (found?.kind === 'UNKNOWN' && /^["“”„]/.test(found.text))
    return 'This quoted text is never closed. End it with a quote on the same line.';
  return undefined;
}

function needsOf(token: Read | undefined): string | undefined {
  return token?.state.needs && `'${token.text}' needs ${token.state.needs}`;
}

function isInBody(before: readonly Read[]): boolean {
  return before.some(({ kind }) => kind === '{');
}

function unfinished(before: readonly Read[]): string {
  const wanting = [
    before.at(-1),
    before[0].kind === 'closed' ? before[0] : undefined,
    before.at(-2)?.kind === 'repeat' ? before.at(-2) : undefined,
  ];
  return (
    wanting.map(needsOf).find(Boolean) ??
    (isInBody(before)
      ? "This body is never closed. End it with '}'."
      : 'A body must follow, as in: { run 2 idle 4 run 1 }')
  );
}

function unexpected(before: readonly Read[], found: Read): string {
  const text = excerpt(found.text);
  const previous = before.at(-1);
  const needs = needsOf(previous);
  if (needs !== undefined) return `${text} does not fit here. ${needs}`;
  if (found.text === '#') return "A comment starts with '//'.";
  const fitting = [...(previous?.state ?? START).keywords];
  const guess =
    found.kind === 'NAME'
      ? didYouMean(
          found.text,
          fitting.map(([keyword]) => keyword),
        )
      : '';
  if (previous === undefined) {
    if (found.kind === '}') return "This '}' closes nothing.";
    if (IN_HEADER.keywords.has(found.kind))
      return `${text} belongs to a task, and stands between its name and its body.`;
    return `${text} does not start a statement.${guess || ' A task reads: task scan at 0 { run 2 }'}`;
  }
  const advice = guess === '' ? adviceFor(before, found) : undefined;
  if (advice !== undefined) return advice;
  const [opener] = before;
  const mayBeUnit = previous.kind === 'AMOUNT' && found.kind === 'NAME';
  if (mayBeUnit && guess === '' && opener.kind !== 'origin')
    return `${text} is neither a unit nor a keyword. The units are ${list(UNIT_SYMBOLS)}.`;
  if (isInBody(before))
    return `${text} is not a step.${guess || ` A body holds ${quoted([...IN_BODY.keywords.keys()])} steps.`}`;
  if (opensStep(found.kind)) return "Steps stand between braces: '{' is missing before this one.";
  if (guess !== '') return `${text} does not belong here.${guess}`;
  if (before.length === 2 && found.kind === 'NAME' && opener.state.name?.declares) {
    const properties = fitting.flatMap(([keyword, { isProperty }]) => (isProperty ? keyword : []));
    const more = properties.length === 0 ? '' : `, and the properties are ${quoted(properties)}`;
    return `${text} does not belong here. A name with spaces needs quotes${more}.`;
  }
  if (opener.kind === 'task')
    return `${text} does not belong here. After the name come properties such as 'at 5', then the body.`;
  const others = fitting.flatMap(([keyword]) => (opensStatement(keyword) ? [] : keyword));
  return `${text} does not belong here. ${opener.kind === 'resource' ? `What may follow is ${quoted(others, 'or')}.` : needsOf(opener)}`;
}

/** For the slips that plain English invites. */
function adviceFor(before: readonly Read[], { kind, text }: Read): string | undefined {
  const clause = before.findLast((token) => isKeyword(token.kind) && !/^(and|of|or)$/.test(token.kind))?.kind;
  const previous = before[before.length - 1];
  const named = previous.kind === 'NAME';
  if (clause === 'run' && (kind === 'to' || kind === 'or'))
    return 'A run has one length. Only a wait takes a range, as in: idle 30 to 45';
  if (clause === 'on' && kind === 'or')
    return 'A choice is declared once, as in: resource linac is linac-1 or linac-2. A step then says: on linac';
  if (clause === 'on' && named && kind === 'NAME' && /^\d+$/.test(previous.text))
    return `A count needs 'of', as in: on ${previous.text} of ${text}`;
  if (clause === 'on' && kind === 'of') return "'of' needs a number before it, as in: on 2 of incubator";
  if (clause === 'is' && kind === 'and')
    return "The members of a choice are joined by 'or'. To take several at once, a step says: on a and b";
  if (clause === 'with' && kind === 'or')
    return "'with' names one member of each choice, joined by 'and'. To leave the choice open, leave it out.";
  if (clause === 'after' && kind === 'AMOUNT') return `The time needs 'by', as in: by ${text} or more`;
  if ((clause === 'after' || clause === 'by') && kind === 'and')
    return "Each link has its own 'after', as in: after mix after thaw";
  if (isInBody(before) && IN_HEADER.keywords.has(kind))
    return `'${kind}' belongs to a task, and stands between its name and its body.`;
  return undefined;
}

function quoted(keywords: readonly string[], conjunction = 'and'): string {
  return list(
    keywords.map((keyword) => `'${keyword}'`),
    conjunction,
    Infinity,
  );
}
