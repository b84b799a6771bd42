import { type DocumentSymbol, SymbolKind } from 'vscode-languageserver';
import type { Analysis } from '../language/analysis.js';
import { list } from '../language/messages/phrases.js';
import { writeName } from '../language/syntax/names.js';
import {
  property,
  type ResourceSyntax,
  type StepSyntax,
  type TaskSyntax,
  type TemplateSyntax,
  writtenSteps,
} from '../language/syntax/syntax.js';

const MOST_THENS = 3;

const KINDS = { task: SymbolKind.Event, template: SymbolKind.Class, resource: SymbolKind.Object };

/** The tasks, templates and resources, and under each its labelled steps. */
export function outline(analysis: Analysis): DocumentSymbol[] {
  return analysis.syntax.statements.flatMap((statement) =>
    'name' in statement ? [symbolOf(analysis, statement)] : [],
  );
}

function symbolOf(analysis: Analysis, statement: TaskSyntax | TemplateSyntax | ResourceSyntax): DocumentSymbol {
  const { kind, name } = statement;
  const children = writtenSteps(kind === 'resource' ? undefined : statement.body).flatMap((step): DocumentSymbol[] => {
    if (!step.label?.trim()) return [];
    const range = analysis.range(step);
    return [
      {
        name: step.label,
        detail: `${step.kind} ${rangeOf(step)}`,
        kind: SymbolKind.Field,
        range,
        selectionRange: range,
      },
    ];
  });
  return {
    // An editor refuses a symbol with a blank name.
    name: name.text.trim() || writeName(name.text),
    detail: kind === 'task' ? placeOf(statement) : kind === 'resource' ? natureOf(statement) : kind,
    kind: KINDS[kind],
    range: analysis.range(statement),
    selectionRange: analysis.range(name),
    children,
  };
}

function placeOf(task: TaskSyntax): string {
  const at = property(task, 'at')?.value;
  if (at === undefined) return 'pending';
  const thens = task.thens.slice(0, MOST_THENS).map(({ value }) => ` then ${value.text}`);
  if (task.thens.length > MOST_THENS) thens.push(' …');
  const members = task.with?.members.map(({ text }) => writeName(text)).join(' and ');
  return `at ${at.text}${thens.join('')}${members ? ` with ${members}` : ''}${property(task, 'blocked') ? ', blocked' : ''}`;
}

function natureOf(resource: ResourceSyntax): string {
  if (resource.choice)
    return list(
      resource.choice.members.map(({ text }) => writeName(text)),
      'or',
    );
  return ['resource', ...resource.properties.map(({ key, value }) => `${key} ${value?.text}`)].join(', ');
}

function rangeOf({ duration, longest }: StepSyntax): string {
  if (longest === undefined) return duration.text;
  return `${duration.text} ${longest.unbounded ? 'or more' : `to ${longest.text}`}`;
}
