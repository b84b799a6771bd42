import type { Analysis } from '../../language/analysis.js';
import { type Edit, endOfLine, removal } from '../../language/edits/edits.js';
import { type Fix, type Flaw, itemAt, touches } from '../../language/syntax/syntax.js';
import { checkMend } from '../check-mend.js';
import { hintsIn } from '../hints/hints.js';
import type { ActionProvider, Cursor } from './action.js';

/** On a mistake or a hint: the fixes that were found with it. */
export const mendFlaw: ActionProvider<Cursor> = async ({ analysis, offset }) => {
  const { model, syntax } = analysis;
  const statement = itemAt(syntax.statements, (each) => each, offset);
  const hints = statement === undefined ? [] : hintsIn(analysis, statement);
  return [...model.flaws, ...hints]
    .filter((found) => touches(found, offset))
    .flatMap((found) =>
      (found.fixes ?? []).map((fix) => ({
        title: fix.title,
        edits: () => checkMend(analysis, editsOf(analysis, fix, model.flaws)),
        fixes: found.code,
        preferred: fix.preferred,
      })),
    );
};

function editsOf({ text }: Analysis, fix: Fix, flaws: readonly Flaw[]): Edit[] {
  const alike = fix.everywhere
    ? flaws.flatMap(({ fixes = [] }) => fixes.filter(({ title }) => title === fix.title))
    : [fix];
  const edits = alike.flatMap((each) => each.edits).sort((a, b) => a.start - b.start);
  // A fix knows its own statement alone, and not the spaces or the comment round it.
  return edits.map((edit) => {
    if (edit.text === '') return removal(text, edit);
    if (edit.start < edit.end || !/^[\r\n]/.test(edit.text)) return edit;
    const place = endOfLine(text, edit.start);
    return { start: place, end: place, text: edit.text };
  });
}
