import type { Analysis } from '../../language/analysis.js';
import { applyEdits, type Edit, endOfLine, lineEnding, nameEdit, removal } from '../../language/edits/edits.js';
import { UnsoundEdit } from '../../language/edits/read-back.js';
import { readModel } from '../../language/model/read-model.js';
import { writeName } from '../../language/syntax/names.js';
import { declaredNames } from '../../language/syntax/symbols.js';
import {
  type BodySyntax,
  type Flaw,
  itemAt,
  lastFrom,
  property,
  type RepeatSyntax,
  type Span,
  type TaskSyntax,
  type TemplateSyntax,
  touches,
} from '../../language/syntax/syntax.js';
import { checkMend } from '../check-mend.js';
import { wholeRepeat } from '../hints/whole-repeat.js';
import type { Action, ActionProvider, Cursor } from './action.js';
import { freeTemplateName, startWithComments } from './extract-template.js';

export const MOST_SAMPLES = 1000;

export type Protocol = TaskSyntax | TemplateSyntax;

/** How the text asks for samples. The name then stands for them all. */
interface Request {
  /** Words such as `x8`, which go. */
  readonly marks?: readonly Span[];
  /** A `repeat` round the whole body, which goes. */
  readonly repeat?: RepeatSyntax;
}

export function protocolAt({ syntax }: Analysis, offset: number): Protocol | undefined {
  const statement = itemAt(syntax.statements, (each) => each, offset);
  return statement !== undefined && 'body' in statement ? statement : undefined;
}

/** On `task sample x8`, or on a `repeat` round a whole body: a task for each sample. */
export const samples: ActionProvider<Cursor> = async ({ analysis, offset }) => {
  const action = (protocol: Protocol, count: number, request: Request, fixes: Action['fixes']): Action[] => {
    const title = `Make ${count} samples, each a task of its own`;
    const edits = () => samplesEdits(analysis, protocol, count, request);
    return [{ title, edits, fixes, preferred: request.repeat === undefined }];
  };
  for (const flaw of analysis.syntax.flaws) {
    const marked = flaw.samples === undefined ? undefined : markedBy(analysis, flaw);
    if (marked !== undefined && [marked.protocol, ...marked.marks].some((span) => touches(span, offset)))
      return action(marked.protocol, flaw.samples as number, marked, 'syntax');
  }
  const protocol = protocolAt(analysis, offset);
  const repeat = protocol && wholeRepeat(analysis, protocol);
  if (protocol === undefined || repeat === undefined || offset > repeat.body.start) return [];
  return action(protocol, Number(repeat.count.text), { repeat }, 'one-chain');
};

/** The mark stands in its protocol or right after it; or it is `repeat 8 {`, and goes round it. */
function markedBy({ syntax, text }: Analysis, mark: Flaw): { protocol: Protocol; marks: Span[] } | undefined {
  const wraps = text[mark.end - 1] === '{';
  const protocol = syntax.statements[lastFrom(syntax.statements, (each) => each, mark.start) + Number(wraps)];
  if (protocol === undefined || !('body' in protocol)) return undefined;
  const between = wraps ? text.slice(mark.end, protocol.start) : text.slice(protocol.end, mark.start);
  if (between.trim() !== '') return undefined;
  if (!wraps) return { protocol, marks: [mark] };
  const closing = /^\s*\}/.exec(text.slice(protocol.end, protocol.end + 200));
  const end = protocol.end + (closing?.[0].length ?? 0);
  const marks = [mark, { start: end - 1, end }];
  return closing === null ? undefined : { protocol, marks };
}

/**
 * A task becomes the first of `count` samples, which share a template. A template gains `count` tasks.
 * Each new task is pending, and the text is read back.
 * @throws UnsoundEdit
 */
export function samplesEdits(
  analysis: Analysis,
  protocol: Protocol,
  count: number,
  request: Request = {},
): readonly Edit[] {
  if (!Number.isInteger(count) || count < 1 || count > MOST_SAMPLES)
    throw new UnsoundEdit(`the number of samples is a whole number from 1 to ${MOST_SAMPLES}.`);
  const maker = new SampleMaker(analysis, count, request);
  const edits = protocol.kind === 'task' ? maker.ofTask(protocol) : maker.ofTemplate(protocol);
  edits.sort((a, b) => a.start - b.start || a.end - b.end);
  // Mistakes that the file has already are shared by the samples. But they must not take it past a limit.
  const { flaws } = readModel(analysis.parser.fork().parse(applyEdits(analysis.text, edits)));
  const isSound = analysis.model.flaws.every((flaw) => flaw.samples !== undefined);
  const added = flaws.find(({ code, samples }) => code === 'limit' || (isSound && samples === undefined));
  if (added !== undefined) throw new UnsoundEdit(added.message);
  return checkMend(analysis, edits);
}

class SampleMaker {
  private readonly text: string;
  private readonly newline: string;
  private readonly taken: Set<string>;
  private readonly marks: readonly Span[];

  constructor(
    private readonly analysis: Analysis,
    private readonly count: number,
    private readonly request: Request,
  ) {
    this.text = analysis.text;
    this.newline = lineEnding(this.text);
    this.taken = new Set(declaredNames(analysis.syntax, 'task'));
    this.marks = request.marks ?? [];
  }

  ofTemplate(template: TemplateSyntax): Edit[] {
    const { name, body } = template;
    const users = this.tasks().filter((task) => task.template?.text === name.text);
    const edits = this.unmarked();
    if (this.request.repeat !== undefined) {
      edits.push({ start: body.start, end: body.end, text: this.bodyText(body) });
      if (users.length > 0) return [...edits, ...users.flatMap((task) => this.multiplied(task, name.text))];
    }
    const last = users.at(-1);
    const names = this.names(last && NUMBERED.test(last.name.text) ? last.name.text : `${name.text}-1`, this.count);
    const lines = names.map((each) => `task ${writeName(each)} uses ${writeName(name.text)}`);
    return [...edits, this.after(last ?? template, last ? lines : ['', ...lines])];
  }

  ofTask(task: TaskSyntax): Edit[] {
    const { text } = this;
    const template = task.template?.text ?? freeTemplateName(this.analysis, task.name.text);
    const edits = [...this.unmarked(), ...this.multiplied(task, template)];
    if (task.body === undefined) return edits;
    const { start, end } = task.body;
    const place = startWithComments(text, Math.min(task.start, ...this.marks.map((mark) => mark.start)));
    const declaration = `template ${writeName(template)} ${this.bodyText(task.body)}`;
    edits.push({ start: place, end: place, text: declaration + this.newline.repeat(2) });
    const space = (offset: number): string => (/\s/.test(text[offset] ?? ' ') ? '' : ' ');
    return [...edits, { start, end, text: `${space(start - 1)}uses ${writeName(template)}${space(end)}` }];
  }

  /** The task keeps its start. The others get its terms, and none. */
  private multiplied(task: TaskSyntax, template: string): Edit[] {
    const { text, request, count } = this;
    const name = task.name.text;
    const isPlaced = property(task, 'at') !== undefined;
    const standsForAll = request.marks !== undefined || request.repeat !== undefined;
    const isNumbered = standsForAll ? /[\s_-]0*1$/.test(name) : NUMBERED.test(name);
    const keepsName = isNumbered || (isPlaced && !standsForAll);
    const others = this.names(isNumbered ? name : `${name}-${keepsName ? 2 : 1}`, count - Number(keepsName));
    const edits = keepsName ? [] : this.renamed(task, others);
    // They count the waits of one long chain.
    if (request.repeat !== undefined && task.thens.length > 0)
      edits.push(removal(text, { start: task.thens[0].start, end: task.thens[task.thens.length - 1].end }));
    const terms = [
      ...task.properties.filter(({ key }) => key !== 'at' && key !== 'blocked'),
      ...task.links,
      ...(task.with === undefined || isPlaced ? [] : [task.with]),
    ].sort((a, b) => a.start - b.start);
    const rest = [...terms.map(({ start, end }) => text.slice(start, end)), 'uses', writeName(template)].join(' ');
    const lines = others.slice(keepsName ? 0 : 1).map((each) => `task ${writeName(each)} ${rest}`);
    return [...edits, this.after(task, lines)];
  }

  /** What came after the task comes after every sample. */
  private renamed(task: TaskSyntax, names: readonly string[]): Edit[] {
    const { text } = this;
    const links = this.tasks().flatMap((each) => each.links.filter((link) => link.task.text === task.name.text));
    const renaming = nameEdit(text, task.name, names[0]);
    const touchesMark = this.marks.some(({ start }) => start === task.name.end);
    return [
      touchesMark ? { ...renaming, text: renaming.text.trimEnd() } : renaming,
      ...links.map(({ start, end, task: word }) => {
        const clauses = names.map((name) => `after ${writeName(name)}${text.slice(word.end, end)}`);
        return { start, end, text: clauses.join(' ') };
      }),
    ];
  }

  /** Free names that count on from `first`. */
  private names(first: string, count: number): string[] {
    const [, stem, digits] = NUMBERED.exec(first) as RegExpExecArray;
    const names: string[] = [];
    for (let number = Number(digits); names.length < count; number++) {
      const name = stem + `${number}`.padStart(digits.length, '0');
      if (!this.taken.has(name)) names.push(name);
      this.taken.add(name);
    }
    return names;
  }

  private bodyText(body: BodySyntax): string {
    const { text } = this;
    const { repeat } = this.request;
    if (repeat === undefined) return text.slice(body.start, body.end);
    const inner = text.slice(repeat.body.start + 1, repeat.body.end - 1);
    const [before, behind] = [text.slice(body.start, repeat.start), text.slice(repeat.end, body.end)];
    if (!/[\r\n]/.test(inner)) return before + inner.trim() + behind;
    const indent = /[\r\n]([ \t]*)$/.exec(before)?.[1] ?? '';
    const outdented = inner.replaceAll(`\n${indent}`, '\n');
    const hasComments = before.trim() !== '{' || behind.trim() !== '}';
    return hasComments ? before + outdented + behind : `{${outdented}}`;
  }

  private unmarked(): Edit[] {
    return this.marks.map((mark) => removal(this.text, mark));
  }

  private after(statement: Span, lines: readonly string[]): Edit {
    const end = Math.max(statement.end, ...this.unmarked().map((mark) => mark.end));
    const added = lines.map((line) => this.newline + line).join('');
    if (/[\r\n]/.test(this.text[end - 1]))
      return { start: end, end, text: added.slice(this.newline.length) + this.newline };
    const place = endOfLine(this.text, end);
    return { start: place, end: place, text: added };
  }

  private tasks(): readonly TaskSyntax[] {
    return this.analysis.syntax.byKind.task;
  }
}

const NUMBERED = /^(.*[\s_-])(\d{1,9})$/s;
