import { lineEnding, nameEdit } from '../../language/edits/edits.js';
import { closest } from '../../language/messages/spelling.js';
import { writeName } from '../../language/syntax/names.js';
import { declaredNames, mentionAt } from '../../language/syntax/symbols.js';
import { checkMend } from '../check-mend.js';
import type { Action, ActionProvider, Cursor } from './action.js';

/** On a resource, template or linked task that is not declared: correct its spelling, or declare the resource. */
export const fixName: ActionProvider<Cursor> = async ({ analysis, offset }) => {
  const { syntax, text } = analysis;
  const mention = mentionAt(syntax, offset);
  if (mention === undefined) return [];
  const { kind, word } = mention;
  const declared = declaredNames(syntax, kind);
  const isUnread = kind === 'task' && syntax.unreadTasks.some((name) => name.text === word.text);
  if (declared.includes(word.text) || isUnread || word.text === '') return [];
  const fixes = `unknown-${kind}` as const;
  const actions: Action[] = [];
  const guess = closest(word.text, declared);
  if (guess !== undefined) {
    const edits = () => checkMend(analysis, [nameEdit(text, word, guess)]);
    actions.push({ title: `Change to ${writeName(guess)}`, edits, fixes, preferred: true });
  }
  if (kind === 'resource') {
    const first = syntax.byKind.resource[0] ?? syntax.statements.find((each) => !('value' in each));
    const edits = () =>
      checkMend(analysis, [
        {
          start: first.start,
          end: first.start,
          text: `resource ${writeName(word.text)}${lineEnding(text)}`,
        },
      ]);
    actions.push({ title: `Declare the resource ${writeName(word.text)}`, edits, fixes });
  }
  return actions;
};
