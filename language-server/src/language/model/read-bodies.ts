import { type Chain, createChain } from '../../scheduling/model/chain.js';
import type { Resource } from '../../scheduling/model/resource.js';
import type { Step } from '../../scheduling/model/step.js';
import { writeName } from '../syntax/names.js';
import { asFirstRead } from '../syntax/shift.js';
import type { BodySyntax, FileSyntax, Flaw, StepSyntax, TaskSyntax, TemplateSyntax, Word } from '../syntax/syntax.js';
import { checkBody, excess, type Outline, type Size } from './check-body.js';
import type { Body, Model } from './model.js';
import type { Reader } from './reader.js';
import { selfClash } from './self-clash.js';

/** Tasks that are told of a flaw in their template. The flaw itself is always shown. */
const MOST_USERS_TOLD = 100;

/** By body as it was first read, what it was found to mean. */
export type KnownChains = ReadonlyMap<BodySyntax, Chain>;

/** The bodies of an earlier version, if the same words still mean the same. */
export function knownChains(previous: Model | undefined, { scale, resources, resourceNames }: Reader): KnownChains {
  const known = new Map<BodySyntax, Chain>();
  if (previous === undefined || !scale.countsLike(previous.scale)) return known;
  if (JSON.stringify([resources, resourceNames]) !== JSON.stringify([previous.resources, previous.resourceNames]))
    return known;
  for (const { syntax, body } of previous.entries) if (syntax.body) known.set(asFirstRead(syntax.body), body.chain);
  return known;
}

/** By task, its runs and idle periods, or undefined if they have a flaw. The users of a template share one body. */
export function readBodies(
  tasks: readonly TaskSyntax[],
  templates: readonly TemplateSyntax[],
  guessed: FileSyntax['guessed'],
  reader: Reader,
  known: KnownChains,
): (Body | undefined)[] {
  const tell = tellingUsers(reader);
  const declared = readTemplates(templates, guessed, reader);
  const shared = new Map<Outline, Body | Flaw>();
  const total = { runs: 0, steps: 0, units: 0 };
  const isWithinLimits = ({ name }: TaskSyntax, { runs, steps, units }: Size): boolean => {
    total.runs += runs;
    total.steps += steps;
    total.units += units;
    const limit = excess(total);
    if (limit !== undefined)
      reader.flaws.add(name, 'limit', `With ${writeName(name.text)}, the schedule is too large. ${limit}`);
    return limit === undefined;
  };
  const bodies: (Body | undefined)[] = [];
  for (const task of tasks) {
    const { name, template, body: written } = task;
    const chain = written && known.size > 0 ? known.get(asFirstRead(written)) : undefined;
    if (written !== undefined && chain !== undefined) {
      if (!isWithinLimits(task, sizeOf(chain))) return [];
      bodies.push(new WrittenBody(chain, written));
      continue;
    }
    const { outline, flaw } = template
      ? (reader.resolve('template', template, declared) ?? {})
      : { outline: written && checkBody(name, written, reader), flaw: undefined };
    if (outline !== undefined && !isWithinLimits(task, outline)) return [];
    const body =
      outline && (shared.get(outline) ?? checked(template ?? name, expand(outline, reader.resources), reader));
    if (template && outline && body) shared.set(outline, body);
    const fault = flaw ?? (body && !('chain' in body) ? body : undefined);
    if (fault !== undefined) tell(task, fault);
    bodies.push(body && 'chain' in body ? body : undefined);
  }
  return bodies;
}

function sizeOf({ runs, steps }: Chain): Size {
  let units = 0;
  for (const { demands } of steps) for (const { amount } of demands) units += amount;
  return { runs: runs.length, steps: steps.length, units };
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

function expand(whole: Outline, resources: readonly Resource[]): Body {
  const steps: Step[] = [];
  const walk = ({ items }: Outline): void => {
    for (const item of items) {
      if ('times' in item) for (let time = 0; time < item.times; time++) walk(item.outline);
      else steps.push(item.step);
    }
  };
  walk(whole);
  // The copy sheds the spare room of an array that has grown.
  return new WrittenBody(createChain(steps.slice(), resources), whole.syntax);
}

class WrittenBody implements Body {
  private expanded: readonly StepSyntax[] | undefined = undefined;

  constructor(
    readonly chain: Chain,
    private readonly syntax: BodySyntax,
  ) {}

  get stepSyntax(): readonly StepSyntax[] {
    this.expanded ??= afterRepeats(this.syntax);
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
