import type { Analysis } from '../language/analysis.js';
import { type Edit, lineEnding } from '../language/edits/edits.js';
import { isKeyword, opensStatement, opensStep } from '../language/syntax/grammar-states.js';
import { type Token, tokens } from '../language/syntax/scanner.js';

/**
 * The edits that lay a file out: a statement to a line, single spaces, and keywords in lower case. A body that was on
 * one line stays there; any other gets a line for each step. A link or an `ended` that starts a line keeps it, since
 * a task may have many. Comments stay beside or above what they were.
 * Undefined if the file has a syntax error, since the layout is then the best clue to what was meant.
 */
export function format({ text, syntax }: Analysis, indent = '  '): Edit[] | undefined {
  if (syntax.flaws.length > 0) return undefined;
  const newline = lineEnding(text);
  const all = [...tokens(text)];
  const spread = spreadBraces(text, all);
  const edits: Edit[] = [];
  const replace = (start: number, end: number, wanted: string): void => {
    if (text.slice(start, end) !== wanted) edits.push({ start, end, text: wanted });
  };

  const open: Token[] = [];
  let previous: Token | undefined;
  let code = 0;
  all.forEach((token, index) => {
    const brace = token.kind === '}' ? open.pop() : open.at(-1);
    const breaks = previous === undefined ? 0 : lineBreaks(text, previous.end, token.start);
    // A comment is indented as the code after it is.
    while (code < index || all[code]?.kind === 'COMMENT') code++;
    const next = all[code];
    const leads = ({ kind }: Token): boolean =>
      opensStatement(kind) || (brace !== undefined && spread.has(brace) && (opensStep(kind) || kind === '}'));
    const afterLineComment = previous?.kind === 'COMMENT' && text[previous.start + 1] === '/';
    const keepsLine = (token.kind === 'after' || token.kind === 'ended') && breaks > 0;
    if (previous === undefined) replace(0, token.start, '');
    else if (token.kind === 'COMMENT' ? breaks > 0 : leads(token) || afterLineComment || keepsLine) {
      const continues = next !== undefined && !leads(next) && next.kind !== '{';
      const blank = breaks > 1 && previous.kind !== '{' && token.kind !== '}';
      replace(
        previous.end,
        token.start,
        newline.repeat(blank ? 2 : 1) + indent.repeat(open.length + Number(continues)),
      );
    } else replace(previous.end, token.start, ' ');
    if (isKeyword(token.kind)) replace(token.start, token.end, token.kind);
    if (token.kind === '{') open.push(token);
    previous = token;
  });
  replace(previous?.end ?? 0, text.length, previous === undefined ? '' : newline);
  return edits;
}

function lineBreaks(text: string, start: number, end: number): number {
  return text.slice(start, end).match(/\r\n|\r|\n/g)?.length ?? 0;
}

/** The opening braces whose closing one is on another line. */
function spreadBraces(text: string, all: readonly Token[]): Set<Token> {
  const spread = new Set<Token>();
  const open: Token[] = [];
  for (const token of all) {
    if (token.kind === '{') open.push(token);
    const brace = token.kind === '}' ? open.pop() : undefined;
    if (brace !== undefined && lineBreaks(text, brace.end, token.start) > 0) spread.add(brace);
  }
  return spread;
}
