/** The syntax tree that the rest of the program sees: plain data, far smaller than Langium's nodes. */

import type { Property, ResourceProperty } from '../generated/ast.js';

/** Offsets into the text, in UTF-16 code units; `end` is not included. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A name without its quotes, or a value as written. */
export interface Word extends Span {
  readonly text: string;
}

export type PropertyKey = Property['key'];

export interface PropertySyntax<Key extends string = PropertyKey> extends Span {
  readonly key: Key;
  readonly value: Word | undefined;
}

/** `a`, or `2 of a`. */
export interface DemandSyntax extends Span {
  readonly count: Word | undefined;
  readonly resource: Word;
}

export interface StepSyntax extends Span {
  readonly kind: 'run' | 'idle';
  /** Of a range, its least. */
  readonly duration: Word;
  /** `B` of `A to B`, or the words `or more`. */
  readonly longest: (Word & { readonly unbounded: boolean }) | undefined;
  /** What follows `on`. */
  readonly demands: readonly DemandSyntax[];
  readonly label: string | undefined;
}

export interface RepeatSyntax extends Span {
  readonly kind: 'repeat';
  readonly count: Word;
  readonly body: BodySyntax;
}

/** With its braces. */
export interface BodySyntax extends Span {
  readonly steps: readonly (StepSyntax | RepeatSyntax)[];
}

/** It has a body or a template, never both. */
export interface TaskSyntax extends Span {
  readonly kind: 'task';
  readonly name: Word;
  readonly properties: readonly PropertySyntax[];
  readonly body: BodySyntax | undefined;
  readonly template: Word | undefined;
  /** Each `then TIME`, in order. */
  readonly thens: readonly (Span & { readonly value: Word })[];
  readonly with: MembersSyntax | undefined;
  /** Each `with` after the first, which is a mistake. */
  readonly extraWiths: readonly MembersSyntax[];
  /** Each `after NAME by RANGE`. The links of a task in the model are these, in order. */
  readonly links: readonly LinkSyntax[];
  readonly ended: readonly EndedSyntax[];
}

/** `ended 2 at 09:27`. */
export interface EndedSyntax extends Span {
  readonly run: Word;
  readonly time: Word;
}

/** `with a and b`, or `is a or b`. */
export interface MembersSyntax extends Span {
  readonly members: readonly Word[];
}

export interface LinkSyntax extends Span {
  readonly task: Word;
  readonly min: Word | undefined;
  readonly max: StepSyntax['longest'];
}

export interface TemplateSyntax extends Span {
  readonly kind: 'template';
  readonly name: Word;
  readonly body: BodySyntax;
}

export interface ResourceSyntax extends Span {
  readonly kind: 'resource';
  readonly name: Word;
  readonly properties: readonly PropertySyntax<ResourceProperty['key']>[];
  readonly choice: MembersSyntax | undefined;
}

export interface ClosedSyntax extends Span {
  readonly kind: 'closed';
  /** Both are left out for whole weekdays, and `to` for one date. */
  readonly from: Word | undefined;
  readonly to: Word | undefined;
  readonly daily: boolean;
  readonly days: readonly Word[];
  /** What follows `on`. */
  readonly demands: readonly DemandSyntax[];
}

export interface SettingSyntax<Kind extends 'unit' | 'now' | 'origin'> extends Span {
  readonly kind: Kind;
  readonly value: Word;
  /** Of an origin. */
  readonly zone?: Word;
}

export type StatementSyntax =
  | TaskSyntax
  | TemplateSyntax
  | ResourceSyntax
  | ClosedSyntax
  | SettingSyntax<'unit'>
  | SettingSyntax<'now'>
  | SettingSyntax<'origin'>;

export type StatementOf<Kind extends StatementSyntax['kind']> = Extract<StatementSyntax, { kind: Kind }>;

/** An error found while reading the text. */
export interface Flaw extends Span {
  readonly code: FlawCode;
  readonly message: string;
  /** Another place that explains this one. */
  readonly related?: Span & { readonly message: string };
  /** Ways to mend it, each a quick-fix. */
  readonly fixes?: readonly Fix[];
  /** The setting that would mend it, or the date of the origin. */
  readonly lacks?: 'origin' | 'unit' | 'date';
  /** A value is missing after `keyword`, in the clause `owner`, or `words` stand for it. It is read as 0. */
  readonly wants?: { readonly keyword: string; readonly owner: string; readonly words: string };
  /** It asks for so many samples, as `x8` does. */
  readonly samples?: number;
}

export interface Fix {
  readonly title: string;
  /** In order. */
  readonly edits: readonly (Span & { readonly text: string })[];
  readonly preferred?: boolean;
  /** It goes together with each fix of the same title. */
  readonly everywhere?: boolean;
}

export function changeTo({ start, end }: Span, text: string, remark = ''): Fix {
  return { title: `Change to ${text}${remark}`, edits: [{ start, end, text }] };
}

export type FlawCode =
  | 'syntax'
  | 'duplicate-name'
  | 'duplicate-property'
  | 'blocked-without-start'
  | 'invalid-body'
  | 'invalid-value'
  | 'invalid-range'
  | 'invalid-then'
  | 'invalid-with'
  | 'invalid-ended'
  | 'invalid-choice'
  | 'over-capacity'
  | 'own-cleanup'
  | 'contradictory-links'
  | 'flawed-link'
  | 'unknown-task'
  | 'unknown-unit'
  | 'unknown-resource'
  | 'unknown-template'
  | 'limit';

export interface FileSyntax {
  readonly statements: readonly StatementSyntax[];
  /** The same, by kind. */
  readonly byKind: { readonly [Kind in StatementSyntax['kind']]: readonly StatementOf<Kind>[] };
  /** The names of the tasks that a syntax error keeps out of `statements`. */
  readonly unreadTasks: readonly Word[];
  /** Those of `statements` that were read past a syntax error. They are checked, but give no task. */
  readonly guessed: ReadonlySet<StatementSyntax>;
  readonly flaws: readonly Flaw[];
}

export function flawAt({ start, end }: Span, code: FlawCode, message: string, related?: Flaw['related']): Flaw {
  return { start, end, code, message, related };
}

/** A cursor at either edge counts as inside. */
export function touches(span: Span, offset: number): boolean {
  return span.start <= offset && offset <= span.end;
}

/** The one of some sorted, disjoint items that the offset touches. */
export function itemAt<T>(items: readonly T[], spanOf: (item: T) => Span, offset: number): T | undefined {
  const item = items[lastFrom(items, spanOf, offset)];
  return item !== undefined && touches(spanOf(item), offset) ? item : undefined;
}

/** The index of the last of some sorted items that starts at or before the offset, or -1. */
export function lastFrom<T>(items: readonly T[], spanOf: (item: T) => Span, offset: number): number {
  let low = -1;
  for (let high = items.length - 1; low < high; ) {
    const middle = (low + high + 1) >> 1;
    if (spanOf(items[middle]).start <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** What a task says beside its name and its body or template, in text order. */
export function clausesOf(task: TaskSyntax): Span[] {
  const { properties, thens, extraWiths, links, ended } = task;
  const clauses = [...properties, ...thens, ...(task.with ? [task.with] : []), ...extraWiths, ...links, ...ended];
  return clauses.sort((a, b) => a.start - b.start);
}

/** The runs and idle periods as written, from inside every repeat. */
export function writtenSteps(body: BodySyntax | undefined): StepSyntax[] {
  return body?.steps.flatMap((step) => (step.kind === 'repeat' ? writtenSteps(step.body) : step)) ?? [];
}

export function stepAt(body: BodySyntax | undefined, offset: number): StepSyntax | undefined {
  const step = body && itemAt(body.steps, (each) => each, offset);
  return step?.kind === 'repeat' ? stepAt(step.body, offset) : step;
}

export function property<Key extends string>(
  { properties }: { readonly properties: readonly PropertySyntax<Key>[] },
  key: NoInfer<Key>,
): PropertySyntax<Key> | undefined {
  for (const candidate of properties) if (candidate.key === key) return candidate;
  return undefined;
}
