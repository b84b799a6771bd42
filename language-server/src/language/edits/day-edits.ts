import { ALL_RESOURCES, type ClosedPeriod } from '../../scheduling/model/closures.js';
import type { Analysis } from '../analysis.js';
import { writeName } from '../syntax/names.js';
import { property, type StatementSyntax } from '../syntax/syntax.js';
import { type Edit, lineEnding } from './edits.js';
import { checkEdits } from './read-back.js';

/** @throws UnsoundEdit */
export function nowEdits(analysis: Analysis, now: number): Edit[] {
  if (now === analysis.model.now) return [];
  const text = writeTime(analysis, now);
  const value = analysis.syntax.byKind.now.at(0)?.value;
  const edit = value ? { ...value, text } : newLines(analysis, [`now ${text}`], ['unit', 'origin']);
  return checkEdits(analysis, [edit], { now });
}

/**
 * Adds a `closed` line for each period.
 * @throws UnsoundEdit
 */
export function closingEdits(analysis: Analysis, closed: readonly ClosedPeriod[]): Edit[] {
  const lines = closed.map(({ start, end, resource, units }) => {
    const count = units === undefined ? '' : `${units} of `;
    const on = resource === ALL_RESOURCES ? '' : ` on ${count}${writeName(analysis.model.resourceNames[resource])}`;
    return `closed ${writeTime(analysis, start)} to ${writeTime(analysis, end)}${on}`;
  });
  const edit = newLines(analysis, lines, ['unit', 'origin', 'now', 'resource', 'closed']);
  return checkEdits(analysis, [edit], { closed });
}

/** As `now` is written, or else the first start. */
export function writeTime({ model, syntax }: Analysis, time: number): string {
  const placed = model.entries.find(({ id }) => model.placements[id] !== undefined);
  const like = syntax.byKind.now.at(0)?.value ?? (placed && property(placed.syntax, 'at')?.value);
  return model.scale.write(time, like?.text ?? (model.scale.clock && '00:00'));
}

/** Below the last statement of some kinds and its comment, or else at the top. */
function newLines({ syntax, text }: Analysis, lines: readonly string[], below: StatementSyntax['kind'][]): Edit {
  const newline = lineEnding(text);
  const last = syntax.statements.findLast(({ kind }) => below.includes(kind));
  if (last === undefined) {
    const start = text.startsWith('\uFEFF') ? 1 : 0;
    return { start, end: start, text: lines.join(newline) + newline };
  }
  const end = last.end + (/^[ \t]*\/\/[^\r\n]*/.exec(text.slice(last.end))?.[0].length ?? 0);
  return { start: end, end, text: newline + lines.join(newline) };
}
