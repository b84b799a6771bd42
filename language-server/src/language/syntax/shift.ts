// An edit moves every statement after it, and these give each its new place without reading it again.
import type { BodySyntax, PropertySyntax, Span, TaskSyntax, Word } from './syntax.js';

/** A deep copy in which every span has moved. */
export function mapSpans<T>(node: T, move: (copy: { start: number; end: number }) => void): T {
  const copy = { ...node } as Record<string, unknown>;
  if ('start' in copy) move(copy as unknown as Span);
  for (const key in copy) {
    const value = copy[key];
    if (Array.isArray(value)) copy[key] = value.length === 0 ? value : value.map((item) => mapSpans(item, move));
    else if (typeof value === 'object' && value !== null) copy[key] = mapSpans(value, move);
  }
  return copy as T;
}

export function shift<T extends Span>(node: T, by: number): T {
  return mapSpans(node, (span) => {
    span.start += by;
    span.end += by;
  });
}

/** The same as `shift`, for the kind of statement that large files are made of, and ten times as fast. */
export function shiftTask(task: TaskSyntax, by: number): TaskSyntax {
  return {
    kind: 'task',
    start: task.start + by,
    end: task.end + by,
    name: shiftWord(task.name, by),
    properties: shiftAll(task.properties, by, shiftProperty),
    body: task.body && new ShiftedBody(task.body, by),
    template: task.template && shiftWord(task.template, by),
    thens: shiftAll(task.thens, by, shiftThen),
    with: task.with && {
      start: task.with.start + by,
      end: task.with.end + by,
      members: shiftAll(task.with.members, by, shiftWord),
    },
    extraWiths: shiftAll(task.extraWiths, by, shift),
    links: shiftAll(task.links, by, shift),
    ended: shiftAll(task.ended, by, shift),
  };
}

/** The body where it was first read. It says the same, and is the same object in every version of the text. */
export function asFirstRead(body: BodySyntax): BodySyntax {
  return body instanceof ShiftedBody ? body.original : body;
}

/** Few bodies are looked into before the next edit, so each copies its steps only then. */
class ShiftedBody implements BodySyntax {
  readonly start: number;
  readonly end: number;
  readonly original: BodySyntax;
  private copied: BodySyntax['steps'] | undefined = undefined;

  constructor(body: BodySyntax, by: number) {
    this.start = body.start + by;
    this.end = body.end + by;
    this.original = asFirstRead(body);
  }

  get steps(): BodySyntax['steps'] {
    this.copied ??= shiftAll(this.original.steps, this.start - this.original.start, shift);
    return this.copied;
  }
}

function shiftAll<T>(items: readonly T[], by: number, shiftOne: (item: T, by: number) => T): readonly T[] {
  return items.length === 0 ? items : items.map((item) => shiftOne(item, by));
}

function shiftWord({ start, end, text }: Word, by: number): Word {
  return { start: start + by, end: end + by, text };
}

function shiftProperty({ start, end, key, value }: PropertySyntax, by: number): PropertySyntax {
  return { start: start + by, end: end + by, key, value: value && shiftWord(value, by) };
}

function shiftThen({ start, end, value }: TaskSyntax['thens'][number], by: number): TaskSyntax['thens'][number] {
  return { start: start + by, end: end + by, value: shiftWord(value, by) };
}
