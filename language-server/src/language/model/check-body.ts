import { groupChoices } from '../../scheduling/model/choices.js';
import { DEFAULT_RESOURCE, type Demand, type ResourceId } from '../../scheduling/model/resource.js';
import { type Step, stretches } from '../../scheduling/model/step.js';
import { count, list } from '../messages/phrases.js';
import { writeName } from '../syntax/names.js';
import type { BodySyntax, RepeatSyntax, StepSyntax, Word } from '../syntax/syntax.js';
import { readCount } from '../time/decimal.js';
import { LIMITS } from './limits.js';
import { readRange } from './read-range.js';
import type { Reader } from './reader.js';

/** Of a body, once its repeats are expanded. */
export interface Size {
  readonly runs: number;
  readonly steps: number;
  readonly units: number;
}

/** A body with its values read, and its repeats not yet expanded. */
export interface Outline extends Size {
  readonly syntax: BodySyntax;
  readonly items: readonly (Leaf | { readonly times: number; readonly outline: Outline })[];
}

export interface Leaf {
  readonly syntax: StepSyntax;
  readonly step: Step;
}

const DEFAULT_DEMANDS: readonly Demand[] = [{ resource: DEFAULT_RESOURCE, amount: 1 }];
const NO_DEMANDS: readonly Demand[] = [];

/** Checks the body of the task or template `owner`. Undefined if it has a flaw. */
export function checkBody(owner: Word, body: BodySyntax, reader: Reader): Outline | undefined {
  const { flaws } = reader;
  const before = flaws.all.length;
  const outline = outlineOf(owner, body, reader);
  const [first, last] = [edgeStep(body, 0), edgeStep(body, -1)];
  const limit = excess(outline);
  const name = (): string => writeName(owner.text);
  if (body.steps.length === 0) flaws.add(owner, 'invalid-body', `${name()} has no steps. It needs at least one run.`);
  else if (first?.kind === 'idle')
    flaws.add(first, 'invalid-body', `${name()} must start with a run. To make it wait, give it a release.`);
  else if (last?.kind === 'idle')
    flaws.add(last, 'invalid-body', `${name()} must end with a run. Remove this idle period, or add a run after it.`);
  else if (limit !== undefined)
    flaws.add(
      owner,
      'limit',
      `${name()} ${outline.steps > outline.items.length ? 'repeats too much' : 'is too large'}. ${limit}`,
    );
  if (flaws.all.length === before) checkWaits(outline, reader);
  if (flaws.all.length === before) checkChoices(owner, outline, reader);
  return flaws.all.length === before ? outline : undefined;
}

/** The limit that a size is past, as a sentence. */
export function excess({ runs, steps, units }: Size): string | undefined {
  if (runs > LIMITS.runs || steps > LIMITS.steps)
    return `A file may have at most ${count(LIMITS.runs, 'run')}, and ${count(LIMITS.steps, 'step')} in all.`;
  if (units > LIMITS.units) return `The steps of a file may take at most ${count(LIMITS.units, 'unit')} in all.`;
  return undefined;
}

function outlineOf(owner: Word, body: BodySyntax, reader: Reader): Outline {
  const items: Outline['items'][number][] = [];
  let [runs, steps, units] = [0, 0, 0];
  for (const syntax of body.steps) {
    if (syntax.kind === 'repeat') {
      const times = readRepeat(syntax, reader);
      const outline = outlineOf(owner, syntax.body, reader);
      items.push({ times, outline });
      runs += times * outline.runs;
      steps += times * outline.steps;
      units += times * outline.units;
    } else {
      const step = readStep(owner, syntax, reader);
      items.push({ syntax, step });
      runs += Number(syntax.kind === 'run');
      steps++;
      for (const { amount } of step.demands) units += amount;
    }
  }
  return { syntax: body, items, runs, steps, units };
}

function readStep(owner: Word, syntax: StepSyntax, reader: Reader): Step {
  const { kind } = syntax;
  const { min, max } = readRange(syntax.duration, syntax.longest, reader, syntax) ?? { min: 1, max: 1 };
  if (kind === 'run' && min <= 0) {
    reader.flaws.add(syntax, 'invalid-body', `A run of ${writeName(owner.text)} must be longer than zero.`);
  } else if (min < 0)
    reader.flaws.add(syntax, 'invalid-body', `An idle period of ${writeName(owner.text)} cannot be negative.`);
  if (syntax.demands.length === 0) return plainStep(kind, min, max);
  const demands = reader.demands(syntax.demands) ?? NO_DEMANDS;
  if (max > 0) checkAmounts(syntax, demands, reader);
  return { kind, min, max, demands };
}

/** By length. A large file has the same few steps again and again. */
const SHORT_STEPS = { run: new Array<Step | undefined>(1024), idle: new Array<Step | undefined>(1024) };

/** One that names no resource. */
function plainStep(kind: Step['kind'], min: number, max: number): Step {
  const known = SHORT_STEPS[kind];
  const isShort = min === max && min >= 0 && min < known.length;
  const step = (isShort && known[min]) || { kind, min, max, demands: kind === 'run' ? DEFAULT_DEMANDS : NO_DEMANDS };
  if (isShort) known[min] = step;
  return step;
}

function checkAmounts(syntax: StepSyntax, demands: readonly Demand[], { flaws, resources }: Reader): void {
  for (const [index, { resource }] of demands.entries()) {
    let amount = 0;
    for (let other = 0; other <= index; other++)
      if (demands[other].resource === resource) amount += demands[other].amount;
    if (amount === 1) continue;
    const { members } = resources[resource];
    const most = Math.max(...(members ?? [resource]).map((member) => resources[member].capacity));
    if (amount <= most) continue;
    const name = writeName(syntax.demands[index].resource.text);
    const has = members
      ? `but none of its members has more than ${most}. Take fewer, or give one a larger capacity.`
      : `which has only ${most}. Take fewer, or declare: resource ${name} capacity ${amount}`;
    flaws.add(syntax.demands[index], 'over-capacity', `This step takes ${count(amount, 'unit')} of ${name}, ${has}`);
  }
}

function readRepeat(repeat: RepeatSyntax, { flaws }: Reader): number {
  if (repeat.body.steps.length === 0) flaws.add(repeat, 'invalid-body', 'This repeats nothing.');
  return Math.min(flaws.read(repeat.count, (text) => readCount('repeat', text)) ?? 1, LIMITS.steps + 1);
}

/** The waits that stretch before the first run, and after the last. */
interface OpenWaits {
  readonly first?: StepSyntax;
  readonly last?: StepSyntax;
}

/** Reports two waits that stretch with no run between them, without expanding any repeat. */
function checkWaits({ items }: Outline, reader: Reader): OpenWaits {
  const report = (wait: StepSyntax, earlier: StepSyntax): void => {
    const what =
      wait === earlier
        ? 'This wait stretches, and is repeated with no run between.'
        : 'Two waits that stretch need a run between them.';
    const related =
      wait === earlier ? undefined : { start: earlier.start, end: earlier.end, message: 'The other wait is here.' };
    reader.flaws.add(wait, 'invalid-body', `${what} Join them into one range, or add a run.`, related);
  };
  let first: StepSyntax | undefined;
  let last: StepSyntax | undefined;
  let ran = false;
  for (const item of items) {
    const repeats = 'times' in item;
    const inner: OpenWaits = repeats
      ? checkWaits(item.outline, reader)
      : stretches(item.step)
        ? { first: item.syntax, last: item.syntax }
        : {};
    if (inner.first && last) report(inner.first, last);
    else if (repeats && item.times > 1 && inner.first && inner.last) report(inner.first, inner.last);
    if (!ran) first ??= inner.first;
    const runs = repeats ? item.outline.runs > 0 : item.step.kind === 'run';
    last = runs ? inner.last : (inner.last ?? last);
    ran ||= runs;
  }
  return { first, last };
}

function checkChoices(owner: Word, outline: Outline, { flaws, resources, resourceNames, hasChoices }: Reader): void {
  if (!hasChoices) return;
  const choices = [...new Set(namedIn(outline))].filter((resource) => resources[resource].members);
  const name = writeName(owner.text);
  if (choices.length > LIMITS.choices) {
    flaws.add(
      owner,
      'limit',
      `${name} names ${choices.length} choices, and a body may name at most ${LIMITS.choices}.`,
    );
    return;
  }
  const group = groupChoices(choices, [], resources).find(({ modeCount }) => modeCount > LIMITS.modes);
  if (group === undefined) return;
  const names = list(group.choices.map((choice) => writeName(resourceNames[choice])));
  flaws.add(
    owner,
    'limit',
    `${name} names ${names}, which share members, and can be chosen together in more than ${count(LIMITS.modes, 'way')}. Give them fewer members, or use a pool.`,
  );
}

function namedIn({ items }: Outline): ResourceId[] {
  return items.flatMap((item) =>
    'times' in item ? namedIn(item.outline) : item.step.demands.map(({ resource }) => resource),
  );
}

function edgeStep(body: BodySyntax, index: 0 | -1): StepSyntax | undefined {
  const step = body.steps.at(index);
  return step?.kind === 'repeat' ? edgeStep(step.body, index) : step;
}
