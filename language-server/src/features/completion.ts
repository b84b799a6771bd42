import { type CompletionItem, CompletionItemKind, InsertTextFormat, type Position } from 'vscode-languageserver';
import SNIPPETS from '../../../grammar/snippets.json' with { type: 'json' };
import type { Analysis } from '../language/analysis.js';
import {
  type GrammarState,
  isKeyword,
  KEYWORDS,
  opensStatement,
  opensStep,
  START,
  type TokenKind,
} from '../language/syntax/grammar-states.js';
import { unquote, writeName } from '../language/syntax/names.js';
import { type Token, tokens } from '../language/syntax/scanner.js';
import { declaredNames } from '../language/syntax/symbols.js';
import { property, type Span } from '../language/syntax/syntax.js';
import { WEEKDAYS } from '../language/time/date-time.js';
import { UNITS } from '../language/time/units.js';
import { FinishedWords } from './finished-words.js';

/** Where the cursor stands in its statement. */
interface Place {
  /** The tokens of the statement before the cursor, and after it. */
  readonly before: readonly TokenKind[];
  readonly after: readonly TokenKind[];
  readonly depth: number;
  readonly state: GrammarState;
  /** The name that the statement declares. */
  readonly owner: string | undefined;
  /** The word being typed, which a completion replaces. */
  readonly word: Span;
}

const NAME_KINDS = new Map<string | undefined, CompletionItemKind>([
  ['task', CompletionItemKind.Event],
  ['template', CompletionItemKind.Class],
  ['resource', CompletionItemKind.Variable],
]);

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
  const isName = NAME_KINDS.has(place.state.name?.of);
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

function itemsFor(analysis: Analysis, place: Place): CompletionItem[] {
  const { name, nameIsDue, keywords } = place.state;
  if (!nameIsDue) {
    const fitting = [...keywords].filter(([keyword, { isProperty }]) => fits(keyword, isProperty, analysis, place));
    return [
      ...fitting.map(([label, { meaning }]) => ({ label, kind: CompletionItemKind.Keyword, detail: meaning })),
      ...fitting.flatMap(([keyword]) => snippetsFor(keyword)),
    ];
  }
  if (name?.of === 'unit') return UNITS.map(({ symbol }) => ({ label: symbol, kind: CompletionItemKind.Unit }));
  if (name?.of === 'day')
    return [...DAY_GROUPS, ...WEEKDAYS].map((label) => ({ label, kind: CompletionItemKind.EnumMember }));
  if (name === undefined || name.declares) return [];
  return namesFor(name.of, analysis, place).map((each) => ({ label: writeName(each), kind: NAME_KINDS.get(name.of) }));
}

/** The declared names that make sense here. */
function namesFor(kind: string, { syntax }: Analysis, { before, owner }: Place): string[] {
  if (kind === 'template') return declaredNames(syntax, kind);
  if (kind === 'task') return declaredNames(syntax, kind).filter((name) => name !== owner);
  const resources = syntax.byKind.resource;
  const clause = before.findLast((each) => isKeyword(each) && each !== 'and' && each !== 'or');
  if (clause === 'with')
    return [...new Set(resources.flatMap(({ choice }) => choice?.members.map(({ text }) => text) ?? []))];
  return resources
    .filter((each) => {
      if (clause === 'is') return each.choice === undefined && each.name.text !== owner;
      return before.at(-1) !== 'of' || each.choice !== undefined || property(each, 'capacity') !== undefined;
    })
    .map(({ name }) => name.text);
}

/** A snippet fits where its first word does. None has a `prefix`, with which VS Code would offer it at every word. */
function snippetsFor(keyword: string): CompletionItem[] {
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

/** The grammar allows more than makes sense, so that a flaw can say what is wrong. This leaves those out. */
function fits(keyword: string, isProperty: boolean, { syntax }: Analysis, { before, after, depth }: Place): boolean {
  const has = (other: string): boolean => before.some((kind) => kind === other) || after.some((kind) => kind === other);
  if (opensStatement(keyword))
    return depth === 0 && !syntax.statements.some((each) => each.kind === keyword && 'value' in each);
  if (isProperty) return !has(keyword) && !has('is');
  switch (keyword) {
    case 'idle':
      return before.some(opensStep);
    case 'then':
      return before.at(-2) === 'at' || before.at(-2) === 'then';
    case 'daily':
      return before.length > 1;
    case 'is':
      return !has('capacity') && !has('cleanup') && !has(keyword);
    case 'with':
    case 'uses':
      return !has(keyword);
    default:
      return true;
  }
}

/** Undefined inside a comment, a quoted text or a number. */
function locate(analysis: Analysis, offset: number): Place | undefined {
  let before: TokenKind[] = [];
  const after: TokenKind[] = [];
  let depth = 0;
  let state = START;
  let owner: string | undefined;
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
      if (state.name?.declares) owner = unquote(analysis.text.slice(start, end));
      state = token.state;
      if (kind === '{') depth++;
      if (kind === '}' && --depth <= 0) [before, depth, state] = [[], 0, START];
    }
  }
  return { before, after, depth, state, owner, word };
}

/** Whether typing at the end of this token starts another. */
function isOver(text: string, { kind, start, end }: Token, offset: number): boolean {
  return end === offset && (kind === '{' || kind === '}' || (kind === 'COMMENT' && text[start + 1] === '*'));
}
