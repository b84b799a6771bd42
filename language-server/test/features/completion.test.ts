import { expect, test } from 'vitest';
import { CompletionItemKind } from 'vscode-languageserver';
import { completions } from '../../src/features/completion.js';
import { open } from '../support/editor.js';

function offered(marked) {
  const { analysis, position } = open(marked);
  return completions(analysis, position)
    .filter(({ kind }) => kind !== CompletionItemKind.Snippet)
    .map(({ label }) => label)
    .join(' ');
}

test.each([
  ['<|>', 'unit now origin resource closed template task'],
  ['unit min task a { run 1 }\nta<|>', 'now origin resource closed template task'],
  ['unit <|>', 'd h min s ms us ns'],
  ['task <|>', ''],
  ['task a at 0 <|> weight 2 { run 1 }', 'release due deadline blocked then with after ended uses'],
  ['task a at 0 du<|>', 'release due deadline weight blocked then with after ended uses'],
  ['task a at <|>', ''],
  ['task a {<|>}', 'run repeat'],
  ['task a { run 1 <|>', 'on run idle repeat'],
  ['task a { run 1 idle 1 <|>', 'to or on run idle repeat'],
  ['task a { run 1 idle 1 or <|>', 'more'],
  ['task a { run 1 on x <|>', 'and run idle repeat'],
  ['task a { repeat 2 { run 1 } <|>', 'run idle repeat'],
  ['task a at 0 due 3 with x <|>', 'and release deadline weight blocked after ended uses'],
  ['task a { run 1 } task b after <|> { run 1 } task c { run 1 }', 'a c'],
  ['task b due 1 after a <|>', 'by at release deadline weight blocked with after ended uses'],
  ['now 0 unit h resource a <|>', 'capacity cleanup is origin resource closed template task'],
  ['now 0 unit h resource a is b <|>', 'or origin resource closed template task'],
  ['resource a resource b resource c is a resource d is a or <|>', 'a b'],
  ['resource a resource b resource c is a task t with <|>', 'a'],
  ['resource a resource p capacity 2 task t { run 1 on a and 2 of <|> }', 'p'],
  ['resource oven resource "big oven" task a { run 1 on <|> }', 'oven "big oven"'],
  ['task a uses e<|> template elisa { run 1 }', 'elisa'],
  ['now 0 unit h closed 2027-12-24 <|>', 'to on origin resource closed template task'],
  ['now 0 unit h closed 12:00 to 13:00 <|>', 'daily every on origin resource closed template task'],
  ['task a { run 1 "lo<|>" }', ''],
  ['// ta<|>', ''],
])('%j offers %j', (marked, labels) => expect(offered(marked)).toBe(labels));

test('a completion replaces the whole word', () => {
  const { analysis, position } = open('task a dea<|>dl');
  expect(analysis.document.getText(completions(analysis, position)[0].textEdit.range)).toBe('deadl');
});

const DECLARED =
  'resource r resource r2 template stain { run 1 } template stain-2 { run 1 } template strain { run 1 }\n';

function itemsAfter(text) {
  const { analysis, position } = open(`${DECLARED}${text}<|>`);
  return completions(analysis, position);
}

/** An editor keeps the items whose filter text holds the typed letters in order. */
const shownFor = (word, items) =>
  items.filter(({ filterText }) => new RegExp([...word].join('.*'), 'i').test(filterText));

test.each([
  ['task a uses ', 'stain'],
  ['task a uses ', 'stain-2'],
  ['task a { run 1 on ', 'r'],
  ['task a at 0 ', 'blocked'],
  ['task a at 0 ', 'BLOCKED'],
  ['task a uses stain ', 'blocked'],
  ['closed 1 to 2 ', 'daily'],
  ['closed 1 to 2 ', 'day'],
  ['closed every ', 'sat'],
  ['closed every ', 'wed'],
  ['closed every ', 'weekend'],
  ['unit ', 'm'],
  ['unit ', 'min'],
  ['', 'task'],
  ['resource ', 'res'],
  ['now ', '5min'],
])('after %j, no suggestion is left to take the Enter that follows %j', (before, word) => {
  expect(itemsAfter(before + word)).toEqual([]);
  for (let typed = 1; typed < word.length; typed++) {
    expect(shownFor(word, itemsAfter(before + word.slice(0, typed)))).toEqual([]);
  }
});

test.each([
  ['task a uses ', 'stai', 'stain stain-2 strain'],
  ['task a uses ', 'stain-', 'stain-2'],
  ['task a uses ', 'Stain', 'stain stain-2 strain'],
  ['task a ', 'deadl', 'deadline'],
  ['', 'pend', 'pending'],
])('after %j, the unfinished %j still suggests %j', (before, word, labels) => {
  expect(
    shownFor(word, itemsAfter(before + word))
      .map(({ label }) => label)
      .join(' '),
  ).toBe(labels);
});

test.each([
  ['', 'origin resource pool choice closed daily weekly template task pending blocked uses'],
  ['task a { ', 'repeat'],
  ['task a ', 'link'],
])('after %j, the snippets are %j', (before, labels) => {
  const snippets = itemsAfter(before).filter(({ kind }) => kind === CompletionItemKind.Snippet);
  expect(snippets.map(({ label }) => label).join(' ')).toBe(labels);
});
