import type { LangiumCoreServices } from 'langium';
import { applyEdits, type Edit } from '../edits/edits.js';
import { unquote } from './names.js';
import { createPolyServices } from './poly-module.js';
import { readStatement } from './read-statement.js';
import { tokens } from './scanner.js';
import { mapSpans, shift, shiftTask } from './shift.js';
import { findSlip } from './slips/slips.js';
import type { Flaw, Span, StatementSyntax, Word } from './syntax.js';
import { describeSyntaxError, sceneAt } from './syntax-messages.js';

/** What one statement's text gives. */
export type Parsed = StatementSyntax | Mistaken;

export interface Mistaken extends Span {
  readonly kind: 'mistaken';
  readonly statement: StatementSyntax | undefined;
  /** The statement is what the text would be with its mistakes mended. */
  readonly isGuessed: boolean;
  readonly flaws: readonly Flaw[];
  readonly unreadTask: Word | undefined;
}

/** Each mistake that is read past costs another parse. This bounds their number, and the characters parsed again. */
const MOST_SLIPS = 20;
const MOST_REREAD = 100_000;

let services: LangiumCoreServices | undefined;

/** `start` is where the source stands in its file. */
export function parseStatement(source: string, start: number): Parsed {
  const read = readStatement(source, start);
  return read?.isAll ? read.statement : shift(parseMistaken(source), start);
}

export function shiftParsed(parsed: Parsed, by: number): Parsed {
  if (by === 0) return parsed;
  return parsed.kind === 'task' ? shiftTask(parsed, by) : shift(parsed, by);
}

/** Langium finds each mistake. One of a known kind is mended in a copy, and reading goes on, so that it hides no later one. */
function parseMistaken(source: string): Mistaken {
  services ??= createPolyServices();
  const flaws: Flaw[] = [];
  const mends: Edit[][] = [];
  const inSource = <T>(node: T): T =>
    mends.length === 0 ? node : mapSpans(node, (span) => Object.assign(span, mends.reduceRight(beforeEdits, span)));
  let statement: StatementSyntax | undefined;
  let isGuessed = false;
  for (let text = source; ; ) {
    const read = readStatement(text);
    // Stray words after a whole statement do not spoil it.
    if (read !== undefined) [statement, isGuessed] = [inSource(read.statement), mends.length > 0];
    const [error] = services.parser.LangiumParser.parse(text, { rule: 'Statement' }).parserErrors;
    if (error === undefined) break;
    const scene = sceneAt(text, error.token.tokenType.name === 'EOF' ? Infinity : error.token.startOffset);
    const plain = describeSyntaxError(scene);
    const { readAs, ...slip } = (source.length < MOST_REREAD && findSlip(scene)) || {};
    const flaw = inSource({ ...plain, ...slip });
    // One that lies in what a mend has put in is told once that mend is made.
    if (flaws.length === 0 || (flaw.start < flaw.end && flaw.start !== flaws.at(-1)?.start)) flaws.push(flaw);
    const edits = readAs ?? ('fixes' in slip ? slip.fixes?.[0].edits : undefined) ?? [];
    if (edits.length === 0 || mends.length >= Math.min(MOST_SLIPS, MOST_REREAD / source.length)) break;
    mends.push([...edits]);
    text = applyEdits(text, edits);
  }
  // A made-up value would close a period that nobody wrote.
  if (statement?.kind === 'closed' && flaws.some(({ wants }) => wants)) statement = undefined;
  const unreadTask = statement === undefined ? taskNameIn(source) : undefined;
  return { kind: 'mistaken', start: 0, end: source.length, statement, isGuessed, flaws, unreadTask };
}

/** Where a span of an edited text stood before. One that starts or ends within an edit takes in all that it replaced. */
function beforeEdits(span: Span, edits: readonly Edit[]): Span {
  const back = (offset: number, side: keyof Span): number => {
    let gained = 0;
    for (const edit of edits) {
      const start = edit.start + gained;
      if (offset < start || (offset === start && side === 'end')) break;
      if (offset < start + edit.text.length) return edit[side];
      gained += edit.text.length - (edit.end - edit.start);
    }
    return offset - gained;
  };
  const end = back(span.end, 'end');
  return { start: Math.min(back(span.start, 'start'), end), end };
}

function taskNameIn(source: string): Word | undefined {
  const [opener, name] = tokens(source);
  if (opener.kind !== 'task' || (name?.kind !== 'NAME' && name?.kind !== 'STRING')) return undefined;
  return { start: name.start, end: name.end, text: unquote(source.slice(name.start, name.end)) };
}
