import { LSPErrorCodes, type Position, type Range, ResponseError, type WorkspaceEdit } from 'vscode-languageserver';
import type { Analysis } from '../language/analysis.js';
import { nameEdit } from '../language/edits/edits.js';
import { checkEdits } from '../language/edits/read-back.js';
import { unquote, writeName } from '../language/syntax/names.js';
import { declaredNames, mentionAt, sameAs } from '../language/syntax/symbols.js';
import { checkMend } from './check-mend.js';
import { plainMessage } from './markdown.js';
import { workspaceEdit } from './workspace-edit.js';

export function prepareRename(analysis: Analysis, position: Position): { range: Range; placeholder: string } | null {
  const word = mentionAt(analysis.syntax, analysis.offset(position))?.word;
  return word === undefined ? null : { range: analysis.range(word), placeholder: word.text };
}

/**
 * `typed` may come with its quotes, and gets them if it needs them.
 * @throws UnsoundEdit
 */
export function rename(analysis: Analysis, position: Position, typed: string): WorkspaceEdit | null {
  const mention = mentionAt(analysis.syntax, analysis.offset(position));
  if (mention === undefined) return null;
  const name = /^".*"$/.test(typed) ? unquote(typed) : typed.trim();
  if (name === '') throw refusal('A name cannot be empty.');
  if (name !== mention.word.text && declaredNames(analysis.syntax, mention.kind).includes(name)) {
    throw refusal(`Another ${mention.kind} is already named ${writeName(name)}.`);
  }
  const renamed = sameAs(analysis.syntax, mention);
  const edits = renamed.map(({ word }) => nameEdit(analysis.text, word, name));
  const { kind, word } = mention;
  const hasNamesake =
    kind === 'task' && declaredNames(analysis.syntax, kind).filter((each) => each === word.text).length > 1;
  const renames = { kind, from: word.text, to: name };
  return workspaceEdit(analysis, hasNamesake ? checkMend(analysis, edits) : checkEdits(analysis, edits, { renames }));
}

function refusal(message: string): ResponseError {
  return new ResponseError(LSPErrorCodes.RequestFailed, plainMessage(message));
}
