import { type CompletionItem, CompletionItemKind, InsertTextFormat, type Position } from 'vscode-languageserver';
import SNIPPETS from '../../../grammar/snippets.json' with { type: 'json' };
import type { Analysis } from '../language/analysis.js';
import { HELP } from '../language/keywords.js';
import { writeName } from '../language/names.js';
import { WEEKDAYS } from '../language/read-closed.js';
import {
  isKeyword,
  KEYWORDS,
  type Keyword,
  opensStatement,
  opensStep,
  type Token,
  type TokenKind,
  tokens,
} from '../language/scanner.js';
import { declaredNames } from '../language/symbols.js';
import { PROPERTY_KEYS, type Span } from '../language/syntax.js';
import { UNITS } from '../language/time/units.js';
import { FinishedWords } from './finished-words.js';

/** Where the cursor stands in its statement. */
interface Place {
  /** The tokens of the statement before the cursor, and after it. */
  readonly before: readonly TokenKind[];
  readonly after: readonly TokenKind[];
  readonly depth: number;
  /** The word being typed, which a completion replaces. */
  readonly word: Span;
}

const DAY_GROUPS = ['weekday', 'weekend'];

/** Every word of the language, in each spelling that it may have. */
const VOCABULARY = [
  ...KEYWORDS,
  ...UNITS.flatMap(({ spellings }) => spellings),
  ...DAY_GROUPS.flatMap((group) => [group, `${group}s`]),
  ...WEEKDAYS.flatMap((day) => [...`${day}s`].map((_, index) => `${day}s`.slice(0, index + 1)).slice(2)),
];

export function completions(analysis: Analysis, position: Position): CompletionItem[] {
  const offset = analysis.offset(position);
  const place = locate(analysis, offset);
  if (place === undefined) return [];
  const items = itemsFor(analysis, place);
  const typed = analysis.text.slice(place.word.start, offset);
  const isName = namedKind(place) !== undefined;
  const words = isName ? items.map(({ label }) => label) : VOCABULARY;
  if (offset === place.word.end && words.includes(isName ? typed : typed.toLowerCase())) return [];
  const finished = new FinishedWords(words);
  const range = analysis.range(place.word);
  return items.map(({ insertText, ...item }, index) => ({
    ...item,
    sortText: `${index}`.padStart(6, '0'),
    filterText: finished.filterText(item.label, typed),
    textEdit: { range, newText: insertText ?? item.label },
  }));
}

/** What the name that is due here refers to. */
function namedKind({ before }: Place): 'resource' | 'template' | undefined {
  const last = before.at(-1);
  return last === 'on' ? 'resource' : last === 'uses' ? 'template' : undefined;
}

function itemsFor(analysis: Analysis, place: Place): CompletionItem[] {
  const last = place.before.at(-1);
  if (last === 'unit') return UNITS.map(({ symbol }) => ({ label: symbol, kind: CompletionItemKind.Unit }));
  const kind = namedKind(place);
  if (kind !== undefined) {
    const itemKind = kind === 'resource' ? CompletionItemKind.Variable : CompletionItemKind.Class;
    return declaredNames(analysis.syntax, kind).map((name) => ({ label: writeName(name), kind: itemKind }));
  }
  if (last === 'every')
    return [...DAY_GROUPS, ...WEEKDAYS].map((label) => ({ label, kind: CompletionItemKind.EnumMember }));
  if (last === 'closed') return [{ label: 'every', kind: CompletionItemKind.Keyword, detail: HELP.every.meaning }];
  if (last !== undefined && isKeyword(last) && HELP[last].needs !== undefined) return [];
  const keywords = keywordsFor(analysis, place);
  return [
    ...keywords.map((label) => ({ label, kind: CompletionItemKind.Keyword, detail: HELP[label].meaning })),
    ...keywords.flatMap(snippetsFor),
  ];
}

/** A snippet fits where its first word does. None has a `prefix`, with which VS Code would offer it at every word. */
function snippetsFor(keyword: Keyword): CompletionItem[] {
  return Object.entries(SNIPPETS)
    .map(([label, { body, description }]) => ({
      label,
      kind: CompletionItemKind.Snippet,
      detail: description,
      insertText: [body].flat().join('\n'),
      insertTextFormat: InsertTextFormat.Snippet,
    }))
    .filter(({ insertText }) => insertText.startsWith(`${keyword} `));
}

function keywordsFor({ syntax }: Analysis, { before, after, depth }: Place): Keyword[] {
  const absent = (keyword: Keyword): boolean => !before.includes(keyword) && !after.includes(keyword);
  if (depth > 0) {
    const step = before.slice(before.findLastIndex(opensStep));
    const steps = KEYWORDS.filter((keyword) => opensStep(keyword) && (keyword !== 'idle' || before.some(opensStep)));
    return step[0] === 'run' && !step.includes('on') && !step.includes('}') ? ['on', ...steps] : steps;
  }
  if (before[0] === 'template') return [];
  if (before[0] === 'task' && !before.includes('uses')) return [...PROPERTY_KEYS, 'uses' as const].filter(absent);
  if (before[0] === 'closed' && absent('to') && absent('every')) return ['to'];
  const isSet = (keyword: Keyword): boolean =>
    syntax.statements.some((each) => each.kind === keyword && 'value' in each);
  const statements = KEYWORDS.filter((keyword) => opensStatement(keyword) && !isSet(keyword));
  if (before[0] === 'task') return [...PROPERTY_KEYS.filter(absent), ...statements];
  if (before[0] !== 'closed' || !absent('on')) return statements;
  return [...(absent('daily') && absent('every') ? (['daily', 'every'] as const) : []), 'on', ...statements];
}

/** Undefined inside a comment, a quoted text or a number. */
function locate(analysis: Analysis, offset: number): Place | undefined {
  let before: TokenKind[] = [];
  const after: TokenKind[] = [];
  let depth = 0;
  let word: Span = { start: offset, end: offset };
  for (const token of tokens(analysis.text, analysis.scanStart(offset))) {
    const { kind, start, end } = token;
    if (start >= offset) {
      if (kind === '{' || opensStatement(kind)) break;
      after.push(kind);
    } else if (end >= offset && !isOver(analysis.text, token, offset)) {
      if (kind !== 'NAME' && !isKeyword(kind)) return undefined;
      word = token;
    } else if (kind !== 'COMMENT') {
      if (opensStatement(kind)) [before, depth] = [[], 0];
      before.push(kind);
      if (kind === '{') depth++;
      if (kind === '}' && --depth <= 0) [before, depth] = [[], 0];
    }
  }
  return { before, after, depth, word };
}

/** Whether typing at the end of this token starts another. */
function isOver(text: string, { kind, start, end }: Token, offset: number): boolean {
  return end === offset && (kind === '{' || kind === '}' || (kind === 'COMMENT' && text[start + 1] === '*'));
}
