import type { Location, Position } from 'vscode-languageserver';
import type { Analysis } from '../language/analysis.js';
import { type Mention, mentionAt, sameAs } from '../language/syntax/symbols.js';

/** Where the task, template or resource at the cursor is declared. */
export function definition(analysis: Analysis, position: Position): Location[] {
  return locations(analysis, position, ({ declares }) => declares);
}

export function references(analysis: Analysis, position: Position, includeDeclaration: boolean): Location[] {
  return locations(analysis, position, ({ declares }) => includeDeclaration || !declares);
}

function locations(analysis: Analysis, position: Position, wanted: (mention: Mention) => boolean): Location[] {
  const mention = mentionAt(analysis.syntax, analysis.offset(position));
  const found = mention === undefined ? [] : sameAs(analysis.syntax, mention).filter(wanted);
  return found.map(({ word }) => ({ uri: analysis.document.uri, range: analysis.range(word) }));
}
