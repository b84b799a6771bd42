import type { Analysis } from '../language/analysis.js';
import { applyEdits, type Edit } from '../language/edits/edits.js';
import { UnsoundEdit } from '../language/edits/read-back.js';

/**
 * For edits that mend a mistake, or answer a hint. What was meant is open, so there is no meaning for `checkEdits`
 * to keep. But the text must still parse.
 * @throws UnsoundEdit
 */
export function checkMend({ parser, syntax, text }: Analysis, edits: readonly Edit[]): readonly Edit[] {
  const { flaws } = parser.fork().parse(applyEdits(text, edits));
  if (flaws.length <= syntax.flaws.length) return edits;
  throw new UnsoundEdit((flaws.find(({ end }) => end >= edits[0].start) ?? flaws[0]).message);
}
