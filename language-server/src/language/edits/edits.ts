import { writeName } from '../syntax/names.js';
import type { Span } from '../syntax/syntax.js';

export interface Edit extends Span {
  readonly text: string;
}

/** Takes a piece out with the spaces before it, and with its line if it has one to itself. */
export function removal(text: string, { start, end }: Span): Edit {
  let from = start;
  while (text[from - 1] === ' ' || text[from - 1] === '\t') from--;
  if (from > 0 && !/[\r\n]/.test(text[from - 1]))
    return { start: /\s/.test(text[end] ?? ' ') ? from : start, end, text: '' };
  const [after, lineEnd] = /^[ \t]*(\r\n|\r|\n)?/.exec(text.slice(end, end + 200)) ?? [''];
  return { start: lineEnd === undefined ? start : from, end: end + after.length, text: '' };
}

/** Puts a name in place of another, which may have had quotes, and so no space round it. */
export function nameEdit(text: string, { start, end }: Span, name: string): Edit {
  const space = (offset: number): string => (/[\s{}]/.test(text[offset] ?? ' ') ? '' : ' ');
  return { start, end, text: space(start - 1) + writeName(name) + space(end) };
}

/** Past the comment that ends the line at an offset. The offset itself, if there is none or code comes first. */
export function endOfLine(text: string, offset: number): number {
  const comment = /[ \t]*\/\/[^\r\n]*/y;
  comment.lastIndex = offset;
  return comment.test(text) ? comment.lastIndex : offset;
}

/** The one that the text uses. */
export function lineEnding(text: string): string {
  return /\r\n|\r|\n/.exec(text)?.[0] ?? '\n';
}

/** `edits` are in order and do not overlap. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = '';
  let done = 0;
  for (const edit of edits) {
    result += text.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return result + text.slice(done);
}
