import {
  type Range,
  type SemanticTokens,
  SemanticTokensBuilder,
  type SemanticTokensLegend,
} from 'vscode-languageserver';
import type { Analysis } from '../language/analysis.js';
import { type GrammarState, isKeyword, START, type TokenKind } from '../language/syntax/grammar-states.js';
import { type Token, tokens } from '../language/syntax/scanner.js';

const TYPES = [
  'keyword',
  'function',
  'class',
  'variable',
  'type',
  'enumMember',
  'number',
  'string',
  'comment',
] as const;
/** A blocked task is `readonly`, and a pending one `abstract`. */
const MODIFIERS = ['declaration', 'readonly', 'abstract'] as const;

export const LEGEND: SemanticTokensLegend = { tokenTypes: [...TYPES], tokenModifiers: [...MODIFIERS] };

type Style = [type: (typeof TYPES)[number], ...modifiers: (typeof MODIFIERS)[number][]];

const PLAIN: Partial<Record<TokenKind, Style>> = {
  AMOUNT: ['number'],
  STRING: ['string'],
  COMMENT: ['comment'],
  NAME: ['enumMember'],
};

/** A name, by what it stands for. */
const NAMES: Partial<Record<string, Style[0]>> = {
  unit: 'type',
  task: 'function',
  template: 'class',
  resource: 'variable',
};

/** What `legend` does not name is left out. */
export function semanticTokens(analysis: Analysis, range?: Range, legend = LEGEND): SemanticTokens {
  const { text, document } = analysis;
  const [from, to] =
    range === undefined ? [0, text.length] : [analysis.offset(range.start), analysis.offset(range.end)];
  const builder = new SemanticTokensBuilder();
  let state = START;
  for (const token of tokens(text, analysis.scanStart(from))) {
    if (token.start >= to) break;
    const style = styleOf(analysis, token, state);
    state = token.state;
    if (style === undefined || token.end <= from) continue;
    const [type, ...modifiers] = style;
    const typeNumber = legend.tokenTypes.indexOf(type);
    if (typeNumber < 0) continue;
    const places = modifiers.map((modifier) => legend.tokenModifiers.indexOf(modifier));
    const bits = places.reduce((sum, place) => (place < 0 ? sum : sum | (1 << place)), 0);
    // Not every editor takes a token that spans lines.
    for (const { 0: piece, index } of text.slice(token.start, token.end).matchAll(/[^\r\n]+/g)) {
      const { line, character } = document.positionAt(token.start + index);
      builder.push(line, character, piece.length, typeNumber, bits);
    }
  }
  return { data: builder.build().data };
}

function styleOf(analysis: Analysis, { kind, start }: Token, { name }: GrammarState): Style | undefined {
  if (isKeyword(kind)) return ['keyword'];
  if (kind !== 'NAME' && kind !== 'STRING') return PLAIN[kind];
  const type = name && NAMES[name.of];
  if (type === undefined) return PLAIN[kind];
  if (!name?.declares) return [type];
  if (name.of !== 'task') return [type, 'declaration'];
  const { schedule } = analysis;
  const id = analysis.entryAt(start)?.id;
  if (id !== undefined && !schedule.isPlaced(id)) return ['function', 'declaration', 'abstract'];
  return id !== undefined && schedule.isBlocked(id)
    ? ['function', 'declaration', 'readonly']
    : ['function', 'declaration'];
}
