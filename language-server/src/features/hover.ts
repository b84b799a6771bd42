import { type Hover, MarkupKind, type Position } from 'vscode-languageserver';
import type { Analysis } from '../language/analysis.js';
import { waitBefore } from '../language/messages/describe.js';
import type { Entry } from '../language/model/model.js';
import { mentionAt } from '../language/syntax/symbols.js';
import { itemAt, type Span, stepAt, touches } from '../language/syntax/syntax.js';
import { lagsInto } from '../scheduling/model/lag.js';
import { closedCard } from './hovers/closed.js';
import { linkCard } from './hovers/link.js';
import { resourceCard } from './hovers/resource.js';
import { stepCard } from './hovers/step.js';
import { taskCard } from './hovers/task.js';
import { stepsCard, templateCard } from './hovers/template.js';
import { type Card, writeCard } from './markdown.js';
import { occurrencesOf, stepsOf } from './written-step.js';

export function hover(analysis: Analysis, position: Position, format: MarkupKind = MarkupKind.Markdown): Hover | null {
  const found = cardAt(analysis, analysis.offset(position));
  return found === undefined
    ? null
    : { contents: { kind: format, value: writeCard(found[1], format) }, range: analysis.range(found[0]) };
}

function cardAt(analysis: Analysis, offset: number): [Span, Card] | undefined {
  const statement = itemAt(analysis.syntax.statements, (each) => each, offset);
  const step = statement !== undefined && 'body' in statement ? stepAt(statement.body, offset) : undefined;
  // In a step, the step's own card tells of its resources at that time.
  const mention = step === undefined ? mentionAt(analysis.syntax, offset) : undefined;
  const word =
    mention?.kind === 'resource' ? mention.word : statement?.kind === 'resource' ? statement.name : undefined;
  const resource = word === undefined ? -1 : analysis.model.resourceNames.indexOf(word.text);
  if (word !== undefined && resource >= 0) return [word, resourceCard(analysis, resource)];
  if (statement?.kind === 'closed') {
    const period = closedCard(analysis, statement);
    return period && [{ start: statement.start, end: (statement.to ?? statement.from ?? statement).end }, period];
  }
  if (statement?.kind === 'template') return [step ?? statement.name, templateCard(analysis, statement, step)];
  const entry = analysis.entryAt(offset);
  if (entry === undefined) return undefined;
  if (step !== undefined) return [step, stepCard(analysis, entry, occurrencesOf(analysis.model, entry, step))];
  return headerCardAt(analysis, entry, offset);
}

function headerCardAt(analysis: Analysis, entry: Entry, offset: number): [Span, Card] {
  const { model } = analysis;
  const { start, end, body, template, thens, links, ended } = entry.syntax;
  if (template !== undefined && touches(template, offset)) return [template, stepsCard(analysis, entry)];
  const then = thens.findIndex((each) => touches(each, offset));
  if (then >= 0) {
    const wait = stepsOf(model, entry)[waitBefore(model, entry.id, then + 1)];
    return [thens[then], stepCard(analysis, entry, [wait])];
  }
  const record = ended.find((each) => touches(each, offset));
  if (record !== undefined) {
    const run = stepsOf(model, entry)[entry.task.runs[Number(record.run.text) - 1].step];
    return [record, stepCard(analysis, entry, [run])];
  }
  const link = links.findIndex((each) => touches(each, offset));
  if (link >= 0) return [links[link], linkCard(analysis, lagsInto(model.tasks, entry.id)[link])];
  // An editor keeps a hover while the mouse is in its range, so that must stop short of the clauses with their own.
  const clauses = [...thens, ...links, ...ended, ...(entry.syntax.with?.members ?? [])];
  const span = {
    start: Math.max(start, ...clauses.filter((each) => each.end < offset).map((each) => each.end)),
    end: Math.min(body?.start ?? end, ...clauses.filter((each) => each.start > offset).map((each) => each.start)),
  };
  return [span, taskCard(analysis, entry)];
}
