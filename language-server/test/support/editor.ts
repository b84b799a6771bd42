import { expect } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { codeActions } from '../../src/features/code-actions.js';
import { isError } from '../../src/features/diagnostic.js';
import { diagnostics } from '../../src/features/diagnostics.js';
import { Analysis } from '../../src/language/analysis.js';
import { solveInline } from '../../src/solving/solve.js';

const CURSOR = '<|>';

/** Opens a text in which `<|>` marks the cursor. */
export function open(marked) {
  const analysis = new Analysis(marked.replace(CURSOR, ''));
  return { analysis, position: analysis.document.positionAt(Math.max(0, marked.indexOf(CURSOR))) };
}

/** The diagnostics of a text, each with the text that it underlines. */
export function problems(text) {
  const analysis = new Analysis(text);
  return diagnostics(analysis).map((each) => ({ ...each, text: analysis.document.getText(each.range) }));
}

export function errors(text) {
  return problems(text).filter(isError);
}

export async function actionsAt(marked) {
  const { analysis, position } = open(marked);
  return codeActions(analysis, { range: { start: position, end: position } }, solveInline(analysis, Infinity));
}

export async function actionAt(title, marked) {
  const actions = await actionsAt(marked);
  const action = actions.find((each) => each.title.startsWith(title));
  expect(action, `'${title}' among ${JSON.stringify(actions.map((each) => each.title))}`).toBeDefined();
  return action;
}

export function applyEdit(text, workspaceEdit) {
  const edits = workspaceEdit.documentChanges?.[0].edits ?? Object.values(workspaceEdit.changes)[0];
  return TextDocument.applyEdits(TextDocument.create('', 'poly', 0, text), edits);
}

export async function checkAction(title, before, after) {
  const action = await actionAt(title, before);
  expect(action.disabled).toBeUndefined();
  expect(applyEdit(before.replace(CURSOR, ''), action.edit)).toBe(after);
}

export async function checkDisabled(title, marked, reason) {
  const action = await actionAt(title, marked);
  expect(action.edit).toBeUndefined();
  expect(action.disabled.reason).toBe(reason);
}

export async function checkNotOffered(title, marked) {
  expect((await actionsAt(marked)).filter((each) => each.title.startsWith(title))).toEqual([]);
}
