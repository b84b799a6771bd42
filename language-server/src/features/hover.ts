import { type Hover, MarkupKind, type Position } from 'vscode-languageserver';
import type { Analysis } from '../language/analysis.js';
import { itemAt, type Span, stepAt, touches } from '../language/syntax.js';
import { runsCard, stepCard, templateCard } from './hovers/step.js';
import { taskCard } from './hovers/task.js';
import { type Card, writeCard } from './markdown.js';
import { occurrencesOf } from './written-step.js';

export function hover(analysis: Analysis, position: Position, format: MarkupKind = MarkupKind.Markdown): Hover | null {
  const found = cardAt(analysis, analysis.offset(position));
  return found === undefined
    ? null
    : { contents: { kind: format, value: writeCard(found[1], format) }, range: analysis.range(found[0]) };
}

function cardAt(analysis: Analysis, offset: number): [Span, Card] | undefined {
  const statement = itemAt(analysis.syntax.statements, (each) => each, offset);
  if (statement?.kind === 'template') {
    const step = stepAt(statement.body, offset);
    return [step ?? statement.name, templateCard(analysis, statement, step)];
  }
  const entry = analysis.entryAt(offset);
  if (entry === undefined) return undefined;
  const { start, end, body, template } = entry.syntax;
  const step = stepAt(body, offset);
  if (step !== undefined) return [step, stepCard(analysis, entry, occurrencesOf(analysis.model, entry, step))];
  if (template !== undefined && touches(template, offset)) return [template, runsCard(analysis, entry)];
  return [{ start, end: body?.start ?? end }, taskCard(analysis, entry)];
}
