import type { Analysis } from '../language/analysis.js';
import type { Edit } from '../language/edits/edits.js';
import { UnsoundEdit } from '../language/edits/read-back.js';
import { whoMoves } from '../language/messages/who-moves.js';
import type { Action } from './actions/action.js';
import { type Ask, type Choice, Refusal } from './ask.js';
import { movesOf } from './timeline/moves.js';

export interface Accepted {
  readonly edits: readonly Edit[];
  /** What to tell the user once they are made. */
  readonly told: string;
}

/** Lets the user choose one of some actions, or none. Each says who moves, and can be looked at first. */
export async function offer(
  analysis: Analysis,
  ask: Ask,
  title: string,
  actions: readonly Action[],
): Promise<Accepted | undefined> {
  const choices = actions.flatMap((action) => choiceFor(analysis, action));
  if (choices.length === 0) throw new Refusal(title);
  return ask<Accepted | undefined>({ title, choices: [...choices, { label: 'Not now', value: undefined }] });
}

function choiceFor(analysis: Analysis, { title, edits: checked, solution }: Action): Choice<Accepted>[] {
  if (checked === undefined || solution === undefined) return [];
  const { model, document } = analysis;
  try {
    const edits = checked();
    const { uri, version } = document;
    const moved = whoMoves(model, solution);
    const text = [`${title}.`, moved].filter(Boolean).join(' ');
    const preview = { uri, version, edits: analysis.textEdits(edits), moves: movesOf(solution), text };
    const value = { edits, told: moved === undefined ? text : `Moved: ${moved}` };
    return [{ label: title, detail: moved, preview, value }];
  } catch (error) {
    // The others may still be sound.
    if (error instanceof UnsoundEdit) return [];
    throw error;
  }
}
