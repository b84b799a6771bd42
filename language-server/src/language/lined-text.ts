import type { Position, Range } from 'vscode-languageserver-textdocument';
import { firstWhere } from '../scheduling/support/sorted.js';

/**
 * One version of a document, with places as the protocol counts them. It answers as `TextDocument` does, which finds
 * its lines a character at a time, and so would take a tenth of each edit to a large file.
 */
export class LinedText {
  private starts: readonly number[] | undefined = undefined;

  constructor(
    readonly uri: string,
    readonly version: number,
    private readonly text: string,
  ) {}

  getText(range: Range): string {
    return this.text.substring(this.offsetAt(range.start), this.offsetAt(range.end));
  }

  positionAt(offset: number): Position {
    const within = Math.max(0, Math.min(offset, this.text.length));
    const line = firstWhere(this.lineStarts, (start) => start > within) - 1;
    return { line, character: this.beforeBreak(within, line) - this.lineStarts[line] };
  }

  offsetAt({ line, character }: Position): number {
    const { lineStarts, text } = this;
    if (line < 0 || line >= lineStarts.length) return line < 0 ? 0 : text.length;
    return this.beforeBreak(
      Math.min(lineStarts[line] + Math.max(0, character), lineStarts[line + 1] ?? text.length),
      line,
    );
  }

  private beforeBreak(offset: number, line: number): number {
    let before = offset;
    while (before > this.lineStarts[line] && '\r\n'.includes(this.text[before - 1])) before--;
    return before;
  }

  private get lineStarts(): readonly number[] {
    this.starts ??= lineStartsIn(this.text);
    return this.starts;
  }
}

function lineStartsIn(text: string): number[] {
  const starts = [0];
  for (const breaks = /\r\n?|\n/g; breaks.test(text); ) starts.push(breaks.lastIndex);
  return starts;
}
