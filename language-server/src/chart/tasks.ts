// What follows from a picture's tasks, wherever they stand.
import { type Chain, createChain } from '../scheduling/model/chain.js';
import type { ResourceId } from '../scheduling/model/resource.js';
import { memberFor, type Placement, type TimedStep } from '../scheduling/model/solution.js';
import { type Step, stretches } from '../scheduling/model/step.js';
import type { TaskId } from '../scheduling/model/task.js';
import type { Picture, PictureBody, PictureLink, PictureStep, Postponement } from './picture.js';

export function bodyOf({ templates, tasks }: Picture, id: TaskId): PictureBody {
  const { body } = tasks[id];
  return typeof body === 'number' ? templates[body] : body;
}

export function linksOf({ tasks }: Picture, id: TaskId): PictureLink[] {
  return tasks[id].links?.map(({ after, min, max }) => ({ after: id + after, min, max })) ?? [];
}

/** Undefined unless something limits it. */
export function postponementOf({ postponements }: Picture, id: TaskId): Postponement | undefined {
  const postponement = postponements[id];
  return typeof postponement === 'object' ? postponement : undefined;
}

/** `step` counts after `repeat`. */
export function writtenStep(picture: Picture, id: TaskId, step: number): PictureStep {
  const { steps, order } = bodyOf(picture, id);
  return steps[order?.[step] ?? step];
}

const chainsOfTasks = new WeakMap<Picture, (Chain | undefined)[]>();
const chainsOfTemplates = new WeakMap<Picture, Chain[]>();

/** By task, the chains that have been compiled so far. */
export function knownChains(picture: Picture): (Chain | undefined)[] {
  return chainsOfTasks.get(picture) ?? shareChains(picture, new Array(picture.tasks.length));
}

/** Spares a new picture compiling the chains that its maker has. */
export function shareChains(picture: Picture, chains: (Chain | undefined)[]): (Chain | undefined)[] {
  chainsOfTasks.set(picture, chains);
  return chains;
}

/** Whether the same task takes the same in both. */
export function compileAlike(...pictures: [Picture, Picture]): boolean {
  const [a, b] = pictures.map(({ resources }) => resources.map(({ cleanup, members }) => [cleanup, members]));
  return pictures[0].templates === pictures[1].templates && JSON.stringify(a) === JSON.stringify(b);
}

/** With each run that has ended as long as it really was. */
export function chainOf(picture: Picture, id: TaskId): Chain {
  const known = knownChains(picture);
  known[id] ??= compileOnce(picture, id);
  return known[id];
}

function compileOnce(picture: Picture, id: TaskId): Chain {
  const { body, ended } = picture.tasks[id];
  if (typeof body !== 'number' || ended !== undefined) return compile(picture, id);
  const shared = chainsOfTemplates.get(picture) ?? [];
  chainsOfTemplates.set(picture, shared);
  shared[body] ??= compile(picture, id);
  return shared[body];
}

function compile(picture: Picture, id: TaskId): Chain {
  const body = bodyOf(picture, id);
  const written = body.steps.map((step): Step => (isBounded(step) ? step : { ...step, max: Infinity }));
  const steps = body.order?.map((place) => written[place]) ?? written;
  for (const { step, length } of picture.tasks[id].ended ?? [])
    steps[step] = { ...steps[step], min: length, max: length };
  return createChain(steps, picture.resources);
}

function isBounded(step: PictureStep): step is PictureStep & Step {
  return step.max !== undefined;
}

/** The resources that a task takes, in the order in which it reaches them. A choice that is still open stands as it is. */
export function resourcesOf(picture: Picture, id: TaskId, placement: Placement = picture.tasks[id]): ResourceId[] {
  const chain = chainOf(picture, id);
  const resources = new Set<ResourceId>();
  for (const { demands } of bodyOf(picture, id).steps)
    for (const { resource } of demands) resources.add(memberFor(chain, placement, resource));
  return [...resources];
}

/** The lanes on which a task stands, or may come to stand. */
export function lanesOf(picture: Picture, id: TaskId): ResourceId[] {
  return [...new Set(resourcesOf(picture, id).flatMap((resource) => picture.resources[resource].members ?? resource))];
}

export function isFixed({ tasks, now }: Picture, id: TaskId, part: number): boolean {
  return tasks[id].blocked || (!tasks[id].pending && tasks[id].starts[part] < now);
}

/** Where a run was planned to end, if its real end is on record. */
export function plannedEnd(picture: Picture, id: TaskId, { index, start }: TimedStep): number | undefined {
  const hasEnded = picture.tasks[id].ended?.some(({ step }) => step === index);
  return hasEnded ? start + writtenStep(picture, id, index).min : undefined;
}

/** The first part that can move, or else the first. */
export function leadingPart(picture: Picture, id: TaskId): number {
  return Math.max(
    0,
    picture.tasks[id].starts.findIndex((_, part) => !isFixed(picture, id, part)),
  );
}

/** The part that moves when a step is gripped. To grip a wait that stretches is to stretch it, and a pending task is whole. */
export function partToMove(picture: Picture, id: TaskId, step: number | undefined): number {
  if (picture.tasks[id].pending) return 0;
  if (step === undefined) return leadingPart(picture, id);
  return chainOf(picture, id).steps.reduce((part, each, index) => part + Number(index <= step && stretches(each)), 0);
}

/** The starts that the wait before a later part allows it, while the part before stays. */
export function rangeOfPart({ parts }: Chain, { starts }: Placement, part: number): { min: number; max: number } {
  const { wait } = parts[part];
  if (wait === undefined) return { min: -Infinity, max: Infinity };
  const from = starts[part - 1] + parts[part - 1].length;
  return { min: from + wait.min, max: from + wait.max };
}

/** With one part at a new start, and those after it moved only as far as their waits demand. */
export function withPartAt(chain: Chain, { starts: old, members }: Placement, part: number, start: number): Placement {
  const placement = { starts: old.with(part, start), members };
  for (let later = part + 1; later < old.length; later++) {
    const { min, max } = rangeOfPart(chain, placement, later);
    placement.starts[later] = Math.max(min, Math.min(max, old[later]));
  }
  return placement;
}
