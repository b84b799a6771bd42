import { type ChoiceGroup, groupChoices } from './choices.js';
import { type Resource, type ResourceId, resourceAt } from './resource.js';
import { type Step, stretches } from './step.js';
import { type Run, summed, type Use, usesOf } from './uses.js';

/** Steps that move as one, and so have one time between them. */
export interface Part {
  readonly length: number;
  /** The wait that ends where it starts. The first part has none. */
  readonly wait: Step | undefined;
}

/** A task's steps, compiled. Tasks of one template share theirs. */
export interface Chain {
  /** After `repeat`. They start and end with a run, and a run stands between any two that stretch. */
  readonly steps: readonly Step[];
  readonly parts: readonly Part[];
  /** In order. A closed period that names no resource stops these, and nothing else. */
  readonly runs: readonly Run[];
  /** What it takes whatever it chooses. `usesWith` gives all. */
  readonly uses: readonly Use[];
  /** The choices that it names, in the order in which it first does. */
  readonly choices: readonly ResourceId[];
  readonly choiceGroups: readonly ChoiceGroup[];
  /** From its start to its end, with every wait at its shortest. */
  readonly length: number;
}

const NONE: readonly never[] = [];

export function createChain(steps: readonly Step[], resources: readonly Resource[] = NONE): Chain {
  const choices = choicesOf(steps, resources);
  const choiceGroups = choices.length === 0 ? NONE : groupChoices(choices, steps, resources);
  const isCertain = ({ resource }: { resource: ResourceId }): boolean =>
    !choices.includes(resource) && !choiceGroups.some(({ reach }) => reach.has(resource));
  const uses = usesOf(steps, resources, ({ demands }) =>
    summed(choices.length === 0 ? demands : demands.filter(isCertain)),
  );
  const parts = partsOf(steps);
  const length = parts.reduce((sum, part) => sum + (part.wait?.min ?? 0) + part.length, 0);
  return { steps, parts, runs: runsOf(steps, uses), uses, choices, choiceGroups, length };
}

/** All that a chain takes with these members for its choices. */
export function usesWith({ uses, choiceGroups }: Chain, members: readonly ResourceId[]): readonly Use[] {
  if (choiceGroups.length === 0) return uses;
  const all = [...uses];
  for (const group of choiceGroups) for (const use of group.usesIn(group.modeOf(members))) all.push(use);
  return all;
}

/** The time that its runs take. */
export function workOf({ runs }: Chain): number {
  let work = 0;
  for (const { offset, endOffset } of runs) work += endOffset - offset;
  return work;
}

function choicesOf(steps: readonly Step[], resources: readonly Resource[]): readonly ResourceId[] {
  let choices: readonly ResourceId[] = NONE;
  for (const { demands } of steps) {
    for (const { resource } of demands) {
      if (resourceAt(resources, resource).members && !choices.includes(resource)) choices = [...choices, resource];
    }
  }
  return choices;
}

function partsOf(steps: readonly Step[]): Part[] {
  const parts: { length: number; wait: Step | undefined }[] = [{ length: 0, wait: undefined }];
  for (const step of steps) {
    if (stretches(step)) parts.push({ length: 0, wait: step });
    else parts[parts.length - 1].length += step.min;
  }
  return parts;
}

function runsOf(steps: readonly Step[], uses: readonly Use[]): readonly Run[] {
  // Where each run is one use, as in the paper, one list serves for both.
  const count = steps.reduce((sum, { kind }) => sum + Number(kind === 'run'), 0);
  if (uses.length === count && uses.every((use, index) => use.isRun && use.step !== uses[index + 1]?.step)) return uses;
  const runs: Run[] = [];
  let [part, offset] = [0, 0];
  steps.forEach((step, index) => {
    if (step.kind === 'run') runs.push({ part, offset, endOffset: offset + step.min, step: index });
    if (stretches(step)) [part, offset] = [part + 1, 0];
    else offset += step.min;
  });
  return runs;
}

export function sameSteps({ steps: first }: Chain, { steps: second }: Chain): boolean {
  const same = (a: Step, b: Step): boolean =>
    a.kind === b.kind &&
    a.min === b.min &&
    a.max === b.max &&
    a.demands.length === b.demands.length &&
    a.demands.every(
      ({ resource, amount }, index) => resource === b.demands[index].resource && amount === b.demands[index].amount,
    );
  return (
    first === second || (first.length === second.length && first.every((step, index) => same(step, second[index])))
  );
}
