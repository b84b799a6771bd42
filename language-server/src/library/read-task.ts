import { LIMITS } from '../language/model/limits.js';
import { ownShortage } from '../scheduling/explain/own-shortage.js';
import { type Chain, createChain } from '../scheduling/model/chain.js';
import type { Demand, ResourceId } from '../scheduling/model/resource.js';
import { type Step as ChainStep, stretches } from '../scheduling/model/step.js';
import { createTask, type Task } from '../scheduling/model/task.js';
import { summed } from '../scheduling/model/uses.js';
import type { Demands, Step, TaskInput } from './input.js';
import { InputError, list, nameIn, upperBound, whole } from './input-error.js';
import type { ResourceTable } from './resource-table.js';

/** Checks a task, and turns it into the core's form. Its links wait until the tasks that they name have ids. */
export function readTask(input: TaskInput, table: ResourceTable): Task {
  if (typeof input?.name !== 'string' || input.name === '') throw new InputError('A task needs a name.');
  const chain = readChain(input, table);
  const term = (key: 'release' | 'due' | 'deadline' | 'weight', least?: number): number | undefined =>
    input[key] === undefined ? undefined : whole(input[key], `The ${key} of ${input.name}`, least);
  return createTask(chain, {
    release: term('release'),
    due: term('due'),
    deadline: term('deadline'),
    weight: term('weight', 0),
    blocked: input.blocked,
    requiredMembers: input.with === undefined ? undefined : readMembers(input, chain, table),
  });
}

function readChain({ name, steps: inputs }: TaskInput, table: ResourceTable): Chain {
  if (!Array.isArray(inputs) || inputs[0]?.run === undefined || inputs.at(-1)?.run === undefined)
    throw new InputError(`The steps of ${name} must start and end with a run.`);
  const steps = Array.from(inputs, (input: Step) => readStep(input, name, table));
  let stretched = false;
  for (const step of steps) {
    if (stretched && stretches(step))
      throw new InputError(`${name} has two waits that stretch with no run between them. Make them one.`);
    stretched = step.kind === 'idle' && (stretched || stretches(step));
  }
  const chain = createChain(steps, table.resources);
  whole(chain.length, `The length of ${name}`);
  checkChoices(name, chain, table);
  checkFitsAlone(name, chain, table);
  return chain;
}

function checkChoices(name: string, { choices, choiceGroups }: Chain, table: ResourceTable): void {
  if (choices.length > LIMITS.choices)
    throw new InputError(`${name} names ${choices.length} choices, and a task may name at most ${LIMITS.choices}.`);
  const group = choiceGroups.find(({ modeCount }) => modeCount > LIMITS.modes);
  if (group === undefined) return;
  const names = group.choices.map((choice) => table.nameOf(choice)).join(', ');
  throw new InputError(
    `${name} names ${names}, which share members, and can be chosen together in more than ${LIMITS.modes} ways. Give them fewer members, or use a pool.`,
  );
}

function checkFitsAlone(name: string, chain: Chain, table: ResourceTable): void {
  const shortage = ownShortage(chain, table.resources, table.longestCleanup);
  if (shortage === undefined) return;
  const { use, cleaning } = shortage;
  const { capacity, cleanup } = table.resources[use.resource];
  const resource = table.nameOf(use.resource);
  const cause =
    cleaning === undefined
      ? `takes more of ${resource} than its ${capacity}. Take fewer, or add a member to the choice.`
      : `needs ${resource} during the cleanup of ${cleanup} that follows its own use of it. Wait longer, or keep ${resource} in between.`;
  throw new InputError(`${name} can never be done: its step ${use.step + 1} ${cause}`);
}

function readStep(step: Step, name: string, table: ResourceTable): ChainStep {
  if (typeof step !== 'object' || step === null)
    throw new InputError(`A step of ${name} must be a run or an idle period.`);
  if ('run' in step) {
    const length = whole(step.run, `A run of ${name}`, 1);
    if ('max' in step && step.max !== undefined)
      throw new InputError(`A run of ${name} has a max, but only an idle period can stretch.`);
    if (step.label !== undefined) nameIn(step.label, `The label of a run of ${name}`);
    return { kind: 'run', min: length, max: length, demands: readDemands(step, name, table) };
  }
  const min = whole(step.idle, `An idle period of ${name}`, 0);
  const max = step.max === undefined ? min : upperBound(step.max, `The max of an idle period of ${name}`, min);
  const holds = max > 0 && (step.on ?? step.units ?? step.and) !== undefined;
  return { kind: 'idle', min, max, demands: holds ? readDemands(step, name, table) : [] };
}

function readDemands(step: Demands, name: string, table: ResourceTable): readonly Demand[] {
  const others = list(step.and, `The \`and\` of a step of ${name}`);
  if (others.length >= LIMITS.demands)
    throw new InputError(
      `A step of ${name} names ${others.length + 1} resources, and a step may name at most ${LIMITS.demands}.`,
    );
  if (step.on === undefined && (step.units !== undefined || step.and !== undefined))
    throw new InputError(`A step of ${name} has \`units\` or \`and\`, so it needs \`on\` too.`);
  for (const other of others) nameIn(other?.on, `Each \`on\` in an \`and\` of ${name}`);
  const demands = summed(
    [step, ...others].map(({ on, units = 1 }) => ({
      resource: table.idOf(on, `a step of ${name}`),
      amount: whole(units, `The units of a step of ${name}`, 1),
    })),
  );
  for (const { resource, amount } of demands) {
    if (amount === 1) continue;
    const most = Math.max(...table.membersOf(resource).map((member) => table.capacityOf(member)));
    if (amount > most)
      throw new InputError(`A step of ${name} takes ${amount} of ${table.nameOf(resource)}, which has only ${most}.`);
  }
  return demands;
}

export function readMembers(
  { name, with: names }: Pick<TaskInput, 'name' | 'with'>,
  { choices }: Chain,
  table: ResourceTable,
): ResourceId[] {
  return list(names, `The \`with\` of ${name}`).map((wanted, index) => {
    if (index >= choices.length)
      throw new InputError(`${name} is with ${wanted}, but its steps name no choice for that.`);
    const members = table.membersOf(choices[index]);
    const member = members.find((each) => table.nameOf(each) === wanted);
    if (member !== undefined) return member;
    const offered = members.map((each) => table.nameOf(each)).join(' or ');
    throw new InputError(`${name} is with ${wanted}, but ${table.nameOf(choices[index])} is ${offered}.`);
  });
}
