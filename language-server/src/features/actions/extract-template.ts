import type { Analysis } from '../../language/analysis.js';
import { type Edit, lineEnding } from '../../language/edits/edits.js';
import { checkEdits } from '../../language/edits/read-back.js';
import { count } from '../../language/messages/phrases.js';
import { isKeyword } from '../../language/syntax/grammar-states.js';
import { writeName } from '../../language/syntax/names.js';
import { tokens } from '../../language/syntax/scanner.js';
import { declaredNames } from '../../language/syntax/symbols.js';
import type { BodySyntax } from '../../language/syntax/syntax.js';
import type { ActionProvider } from './action.js';
import { isInHeader } from './task-header.js';

/** On the head of a task: make a template of its body, for it and for every task that has the same body. */
export const extractTemplate: ActionProvider = async (context) => {
  const { analysis, entry } = context;
  const { text, model } = analysis;
  const { body } = entry.syntax;
  if (body === undefined || !isInHeader(context)) return [];
  const words = wordsOf(analysis, body, false);
  // A body with comments of its own keeps them, and so stays as it is.
  const users = model.entries.filter(
    ({ id, body: { chain }, syntax }) =>
      id === entry.id ||
      (chain.length === entry.body.chain.length && syntax.body && wordsOf(analysis, syntax.body, true) === words),
  );
  const name = writeName(freeTemplateName(analysis, entry.name));
  const place = startWithComments(text, users[0].syntax.start);
  const edits: Edit[] = [
    {
      start: place,
      end: place,
      text: `template ${name} ${text.slice(body.start, body.end)}${lineEnding(text).repeat(2)}`,
    },
  ];
  for (const { start, end } of users.flatMap(({ syntax }) => syntax.body ?? [])) {
    const space = (offset: number): string => (/\s/.test(text[offset] ?? ' ') ? '' : ' ');
    edits.push({ start, end, text: `${space(start - 1)}uses ${name}${space(end)}` });
  }
  const title = `Extract template ${name}, for ${count(users.length, 'task')}`;
  return [{ title, edits: () => checkEdits(analysis, edits), refactors: 'extract' }];
};

function wordsOf({ text }: Analysis, body: BodySyntax, withComments: boolean): string {
  const source = text.slice(body.start, body.end);
  const kept = [...tokens(source)].filter(({ kind }) => withComments || kind !== 'COMMENT');
  return kept.map(({ kind, start, end }) => (isKeyword(kind) ? kind : source.slice(start, end))).join('\n');
}

/** `plate` for `plate-7`. */
export function freeTemplateName({ syntax }: Analysis, task: string): string {
  const stem = task.replace(/[\s_-]*\d+$/, '') || task;
  const taken = new Set(declaredNames(syntax, 'template'));
  let name = stem;
  for (let number = 2; taken.has(name); number++) name = `${stem}-${number}`;
  return name;
}

/** The line comments right above a statement belong to it. */
export function startWithComments(text: string, start: number): number {
  let place = start;
  while (text[place - 1] === '\n') {
    const above = text.lastIndexOf('\n', place - 2) + 1;
    if (!text.startsWith('//', above) || above === place || text.slice(above, place).includes('*/')) break;
    place = above;
  }
  return place;
}
