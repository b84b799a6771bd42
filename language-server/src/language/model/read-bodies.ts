import { type Chain, createChain } from '../../scheduling/model/chain.js';
import type { Resource } from '../../scheduling/model/resource.js';
import type { Step } from '../../scheduling/model/step.js';
import { writeName } from '../syntax/names.js';
import { asFirstRead } from '../syntax/shift.js';
import type { BodySyntax, FileSyntax, Flaw, StepSyntax, TaskSyntax, TemplateSyntax, Word } from '../syntax/syntax.js';
import { checkBody, excess, type Outline, type Size } from './check-body.js';
import type { Earlier } from './earlier.js';
import type { Body, Model } from './model.js';
import type { Reader } from './reader.js';
import { selfClash } from './self-clash.js';

/** Tasks that are told of a flaw in their template. The flaw itself is always shown. */
const MOST_USERS_TOLD = 100;

const NO_BODIES = { bodies: [], templates: new Map() };

/** By task, its runs and idle periods, or undefined if they have a flaw. The users of a template share one body. */
export function readBodies(
  tasks: readonly TaskSyntax[],
  templates: readonly TemplateSyntax[],
  guessed: FileSyntax['guessed'],
  reader: Reader,
  earlier: Earlier,
): { bodies: (Body | undefined)[]; templates: Model['templates'] } {
  const tell = tellingUsers(reader);
  const declared = readTemplates(templates, guessed, reader);
  const shared = new Map<Outline, Body | Flaw>();
  const total = { runs: 0, steps: 0, units: 0 };
  const isWithinLimits = (task: TaskSyntax, { runs, steps, units }: Size): boolean => {
    total.runs += runs;
    total.steps += steps;
    total.units += units;
    const limit = excess(total);
    if (limit !== undefined)
      reader.flaws.add(task.name, 'limit', `With ${writeName(task.name.text)}, the schedule is too large. ${limit}`);
    return limit === undefined;
  };
  const bodies: (Body | undefined)[] = [];
  for (let index = 0; index < tasks.length; index++) {
    const task = tasks[index];
    const known = earlier.entryAt(index)?.body;
    if (known instanceof WrittenBody && known.isOwn) {
      if (!isWithinLimits(task, known)) return NO_BODIES;
      bodies.push(new WrittenBody(known.chain, task, known));
      continue;
    }
    const used = asFirstRead(task).template?.text;
    const { outline, flaw } =
      used === undefined
        ? { outline: checkBody(task.name, task.body as BodySyntax, reader), flaw: undefined }
        : (declared.get(used) ?? reader.resolve('template', task.template as Word, declared) ?? {});
    if (outline !== undefined && !isWithinLimits(task, outline)) return NO_BODIES;
    let body = outline && shared.get(outline);
    if (outline !== undefined && body === undefined) {
      const expanded = expand(outline, reader.resources);
      const written =
        used === undefined
          ? new WrittenBody(expanded, task, outline)
          : new WrittenBody(earlier.sameChain(used, expanded), { body: outline.syntax }, outline);
      body = checked(task.template ?? task.name, written, reader);
      if (used !== undefined) shared.set(outline, body);
    }
    const fault = flaw ?? (body && !('chain' in body) ? body : undefined);
    if (fault !== undefined) tell(task, fault);
    bodies.push(body && 'chain' in body ? body : undefined);
  }
  const used = Array.from(declared).flatMap(([name, { outline }]) => {
    const body = outline && shared.get(outline);
    return body && 'chain' in body ? [[name, body] as const] : [];
  });
  return { bodies, templates: new Map(used) };
}

/** The body, or the flaw that has been recorded for it. */
function checked(owner: Word, body: Body, reader: Reader): Body | Flaw {
  const flaw = selfClash(owner, body, reader);
  if (flaw !== undefined) reader.flaws.all.push(flaw);
  return flaw ?? body;
}

type Tell = (task: TaskSyntax, flaw: Flaw) => void;

function tellingUsers({ flaws }: Reader): Tell {
  let told = 0;
  return ({ name, template }, { start, end, code, message }) => {
    if (template === undefined || told++ >= MOST_USERS_TOLD) return;
    const text = `${writeName(name.text)} uses ${writeName(template.text)}, which has a mistake: ${message}`;
    flaws.add(template, code, text, { start, end, message: 'The mistake is here.' });
  };
}

function readTemplates(
  templates: readonly TemplateSyntax[],
  guessed: FileSyntax['guessed'],
  reader: Reader,
): Map<string, { outline: Outline | undefined; flaw: Flaw | undefined }> {
  const { flaws } = reader;
  const declared: ReturnType<typeof readTemplates> = new Map();
  for (const template of templates) {
    const before = flaws.all.length;
    const outline = checkBody(template.name, template.body, reader);
    const slip = guessed.has(template) ? flaws.within(template) : undefined;
    declared.set(template.name.text, slip ? { outline: undefined, flaw: slip } : { outline, flaw: flaws.all[before] });
  }
  return declared;
}

function expand(whole: Outline, resources: readonly Resource[]): Chain {
  const steps: Step[] = [];
  const walk = ({ items }: Outline): void => {
    for (const item of items) {
      if ('times' in item) for (let time = 0; time < item.times; time++) walk(item.outline);
      else steps.push(item.step);
    }
  };
  walk(whole);
  // The copy sheds the spare room of an array that has grown.
  return createChain(steps.slice(), resources);
}

/** It holds its size, so that an edit elsewhere need not look at its steps. */
class WrittenBody implements Body, Size {
  readonly runs: number;
  readonly steps: number;
  readonly units: number;
  readonly isOwn: boolean;
  private expanded: readonly StepSyntax[] | undefined = undefined;

  constructor(
    readonly chain: Chain,
    private readonly owner: TaskSyntax | Pick<TemplateSyntax, 'body'>,
    size: Size,
  ) {
    this.runs = size.runs;
    this.steps = size.steps;
    this.units = size.units;
    this.isOwn = 'kind' in owner;
  }

  get stepSyntax(): readonly StepSyntax[] {
    this.expanded ??= afterRepeats(this.owner.body as BodySyntax);
    return this.expanded;
  }
}

/** Of a body that has passed `checkBody`, so each count is a whole number. */
function afterRepeats({ steps }: BodySyntax): readonly StepSyntax[] {
  if (steps.every((step) => step.kind !== 'repeat')) return steps;
  const expanded: StepSyntax[] = [];
  for (const step of steps) {
    const [times, inner] = step.kind === 'repeat' ? [Number(step.count.text), afterRepeats(step.body)] : [1, [step]];
    for (let time = 0; time < times; time++) for (const each of inner) expanded.push(each);
  }
  return expanded;
}
