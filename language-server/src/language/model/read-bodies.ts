import { createChain } from '../../scheduling/model/chain.js';
import type { Resource } from '../../scheduling/model/resource.js';
import type { Step } from '../../scheduling/model/step.js';
import { writeName } from '../syntax/names.js';
import type { FileSyntax, Flaw, StepSyntax, TaskSyntax, TemplateSyntax, Word } from '../syntax/syntax.js';
import { checkBody, excess, type Outline } from './check-body.js';
import type { Body } from './model.js';
import type { Reader } from './reader.js';
import { selfClash } from './self-clash.js';

/** Tasks that are told of a flaw in their template. The flaw itself is always shown. */
const MOST_USERS_TOLD = 100;

/** By task, its runs and idle periods, or undefined if they have a flaw. The users of a template share one body. */
export function readBodies(
  tasks: readonly TaskSyntax[],
  templates: readonly TemplateSyntax[],
  guessed: FileSyntax['guessed'],
  reader: Reader,
): (Body | undefined)[] {
  const tell = tellingUsers(reader);
  const outlines = outlinesOf(tasks, templates, guessed, reader, tell);
  const total = { runs: 0, steps: 0, units: 0 };
  for (const [index, outline] of outlines.entries()) {
    total.runs += outline?.runs ?? 0;
    total.steps += outline?.steps ?? 0;
    total.units += outline?.units ?? 0;
    const limit = excess(total);
    if (limit === undefined) continue;
    const { name } = tasks[index];
    reader.flaws.add(name, 'limit', `With ${writeName(name.text)}, the schedule is too large. ${limit}`);
    return [];
  }
  const shared = new Map<Outline, Body | Flaw>();
  return outlines.map((outline, index) => {
    if (outline === undefined) return undefined;
    const { name, template } = tasks[index];
    const body = shared.get(outline) ?? checked(template ?? name, expand(outline, reader.resources), reader);
    if (template !== undefined) shared.set(outline, body);
    if ('chain' in body) return body;
    tell(tasks[index], body);
    return undefined;
  });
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

function outlinesOf(
  tasks: readonly TaskSyntax[],
  templates: readonly TemplateSyntax[],
  guessed: FileSyntax['guessed'],
  reader: Reader,
  tell: Tell,
): (Outline | undefined)[] {
  const { flaws } = reader;
  const declared = new Map<string, { outline: Outline | undefined; flaw: Flaw | undefined }>();
  for (const template of templates) {
    const before = flaws.all.length;
    const outline = checkBody(template.name, template.body, reader);
    const slip = guessed.has(template) ? flaws.within(template) : undefined;
    declared.set(template.name.text, slip ? { outline: undefined, flaw: slip } : { outline, flaw: flaws.all[before] });
  }
  return tasks.map((task) => {
    const { name, body, template } = task;
    if (template === undefined) return body && checkBody(name, body, reader);
    const { outline, flaw } = reader.resolve('template', template, declared) ?? {};
    if (flaw !== undefined) tell(task, flaw);
    return outline;
  });
}

function expand(whole: Outline, resources: readonly Resource[]): Body {
  const steps: Step[] = [];
  const stepSyntax: StepSyntax[] = [];
  const walk = ({ items }: Outline): void => {
    for (const item of items) {
      if ('times' in item) {
        for (let time = 0; time < item.times; time++) walk(item.outline);
      } else {
        steps.push(item.step);
        stepSyntax.push(item.syntax);
      }
    }
  };
  walk(whole);
  return { chain: createChain(steps, resources), stepSyntax };
}
