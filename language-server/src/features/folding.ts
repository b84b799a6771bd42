import { type FoldingRange, FoldingRangeKind } from 'vscode-languageserver';
import type { Analysis } from '../language/analysis.js';
import { tokens } from '../language/syntax/scanner.js';

/** Bodies, whose closing brace stays in sight, and runs of comments. */
export function foldingRanges({ text, document }: Analysis): FoldingRange[] {
  const lineOf = (offset: number): number => document.positionAt(offset).line;
  const ranges: FoldingRange[] = [];
  const open: number[] = [];
  let comments: FoldingRange | undefined;
  let codeLine = -1;
  for (const { kind, start, end } of tokens(text)) {
    const line = lineOf(start);
    if (kind !== 'COMMENT') {
      [comments, codeLine] = [undefined, line];
      if (kind === '{') open.push(line);
      if (kind === '}') ranges.push({ startLine: open.pop() ?? line, endLine: line - 1 });
    } else if (comments !== undefined && line <= comments.endLine + 1) comments.endLine = lineOf(end);
    else if (line > codeLine) {
      comments = { startLine: line, endLine: lineOf(end), kind: FoldingRangeKind.Comment };
      ranges.push(comments);
    }
  }
  return ranges.filter(({ startLine, endLine }) => endLine > startLine);
}
