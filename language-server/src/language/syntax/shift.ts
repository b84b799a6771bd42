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

/** The same as `shift`, for the kind of statement that large files are made of. */
export function shiftTask(task: TaskSyntax, by: number): TaskSyntax {
  return new ShiftedTask(asFirstRead(task), task.start + by, task.end + by);
}

/**
 * The task where it was first read. It says the same, and is the same object in every version of the text. A pass over
 * all tasks that needs no places reads these, which spares it a copy of each.
 */
export function asFirstRead(task: TaskSyntax): TaskSyntax {
  return task instanceof ShiftedTask ? task.original : task;
}

type Header = Omit<TaskSyntax, keyof Span | 'kind' | 'body'>;

/** Few tasks are looked into before the next edit, so each copies its header or its body only then. */
class ShiftedTask implements TaskSyntax {
  private copiedHeader: Header | undefined = undefined;
  private copiedBody: BodySyntax | undefined = undefined;

  constructor(
    readonly original: TaskSyntax,
    readonly start: number,
    readonly end: number,
  ) {}

  get kind(): 'task' {
    return 'task';
  }

  get name(): Header['name'] {
    return this.header.name;
  }

  get properties(): Header['properties'] {
    return this.header.properties;
  }

  get template(): Header['template'] {
    return this.header.template;
  }

  get thens(): Header['thens'] {
    return this.header.thens;
  }

  get with(): Header['with'] {
    return this.header.with;
  }

  get extraWiths(): Header['extraWiths'] {
    return this.header.extraWiths;
  }

  get links(): Header['links'] {
    return this.header.links;
  }

  get ended(): Header['ended'] {
    return this.header.ended;
  }

  get body(): BodySyntax | undefined {
    const { body, start } = this.original;
    this.copiedBody ??= body && shift(body, this.start - start);
    return this.copiedBody;
  }

  private get header(): Header {
    this.copiedHeader ??= shiftHeader(this.original, this.start - this.original.start);
    return this.copiedHeader;
  }
}

function shiftHeader(task: Header, by: number): Header {
  return {
    name: shiftWord(task.name, by),
    properties: shiftAll(task.properties, by, shiftProperty),
    template: task.template && shiftWord(task.template, by),
    thens: shiftAll(task.thens, by, shiftThen),
    with: task.with && shift(task.with, by),
    extraWiths: shiftAll(task.extraWiths, by, shift),
    links: shiftAll(task.links, by, shift),
    ended: shiftAll(task.ended, by, shift),
  };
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
