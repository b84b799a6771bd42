import type { Command } from 'vscode-languageserver';
import type { Analysis } from '../../language/analysis.js';
import type { Edit } from '../../language/edits/edits.js';
import type { Entry } from '../../language/model/model.js';
import type { Solution } from '../../scheduling/model/solution.js';
import type { Solve } from '../../solving/solve.js';
import type { DiagnosticCode } from '../diagnostic.js';

export interface Cursor {
  readonly analysis: Analysis;
  readonly offset: number;
}

export interface ActionContext extends Cursor {
  /** The task at the cursor. */
  readonly entry: Entry;
  readonly solve: Solve;
}

/**
 * Works some edits out, and reads the text back with `checkEdits`. That takes as long as reading the file.
 * @throws UnsoundEdit
 */
export type CheckedEdits = () => readonly Edit[];

/** Either `edits`, or the reason why there are none. */
export interface Action {
  readonly title: string;
  readonly edits?: CheckedEdits;
  /** Where its edits put tasks, for showing who moves before it is applied. */
  readonly solution?: Solution;
  readonly disabled?: string;
  /** In place of edits that take a while to work out. */
  readonly command?: Command;
  /** The diagnostics that it answers. */
  readonly fixes?: DiagnosticCode | readonly DiagnosticCode[];
  readonly preferred?: boolean;
  /** It answers no problem, so it is a refactoring and not a quick-fix. */
  readonly refactors?: 'rewrite' | 'extract';
}

export type ActionProvider<Context = ActionContext> = (context: Context) => Promise<Action[]>;
