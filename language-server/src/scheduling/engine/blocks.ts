import type { ResourceId } from '../model/resource.js';
import type { TaskId } from '../model/task.js';
import type { Run, Use } from '../model/uses.js';
import { HoldAvailability, PartAvailability } from './constraints/availability.js';
import type { Background } from './constraints/background.js';
import { Block, Disjunction } from './constraints/block.js';
import { needsOf, Openings } from './constraints/openings.js';
import { RigidPart } from './constraints/rigid-part.js';
import { type Bound, truthOf } from './solver/bound.js';
import type { Propagator } from './solver/reason.js';
import type { Solver } from './solver/solver.js';
import type { TaskVariables } from './task-variables.js';

const ALWAYS: readonly Bound[] = [];

/** With more modes than this, saying that no two hold together would cost more than it gains. */
const MOST_EXCLUSIVE = 16;

/** Turns what tasks take into blocks, and keeps those clear of the background. */
export class BlockBuilder {
  readonly blocks: Block[] = [];
  /** What must be decided before the blocks say all: which mode holds, and whether a wait has any length. */
  readonly choices: Disjunction[] = [];
  private parts = 0;

  constructor(
    private readonly solver: Solver,
    private readonly background: Background,
  ) {}

  /** Returns the rules that it has made, which have not yet run. */
  build(variables: TaskVariables): Propagator[] {
    const { task, modes } = variables;
    const rules: Propagator[] = [];
    const certain = task.choiceGroups.flatMap((group, index) =>
      modes[index].length === 1 ? group.usesIn(modes[index][0].members) : [],
    );
    this.addUses(variables, certain.length === 0 ? task.uses : task.uses.concat(certain), ALWAYS, rules);
    for (const [index, group] of task.choiceGroups.entries()) {
      if (modes[index].length === 1) continue;
      this.addChoice(modes[index].map(({ conditions }) => conditions[0]));
      for (const { members, conditions } of modes[index])
        this.addUses(variables, group.usesIn(members), conditions, rules);
    }
    return rules;
  }

  private addChoice(modes: readonly Bound[]): void {
    const { solver } = this;
    const literals = modes.map(truthOf);
    solver.requireAny(literals);
    this.choices.push(new Disjunction(literals, []));
    for (let first = 0; first < modes.length && modes.length <= MOST_EXCLUSIVE; first++) {
      for (const second of modes.slice(first + 1))
        solver.requireAny([truthOf(modes[first].opposite), truthOf(second.opposite)]);
    }
  }

  private addUses(
    variables: TaskVariables,
    uses: readonly Use[],
    conditions: readonly Bound[],
    rules: Propagator[],
  ): void {
    const { id, task, starts } = variables;
    const { background } = this;
    const { schedule } = background;
    const within = byPart(starts.length, uses);
    const runs =
      conditions === ALWAYS && schedule.closures !== undefined ? byPart(starts.length, task.runs) : undefined;
    for (const [part, start] of starts.entries()) {
      if (schedule.isFixed(id, part)) continue;
      this.addPart(id, start, within[part], conditions);
      const needs = needsOf(schedule, within[part], runs?.[part] ?? []);
      if (needs.length === 0) continue;
      const openings = new Openings(background, needs, -start.opposite.value, this.solver.budget);
      rules.push(new PartAvailability(background, start, conditions, openings));
    }
    if (starts.length === 1) return;
    for (const use of uses) {
      if (use.part !== use.endPart && !schedule.isFixed(id, use.endPart))
        rules.push(this.addHold(variables, use, conditions));
    }
  }

  private addPart(id: TaskId, start: Bound, uses: readonly Use[], conditions: readonly Bound[]): void {
    const { schedule } = this.background;
    const part = conditions === ALWAYS ? new RigidPart(this.parts++, id, start) : undefined;
    const inOrder = (a: Use, b: Use): number => a.resource - b.resource || a.offset - b.offset;
    const isSorted = uses.every((use, index) => index === 0 || inOrder(uses[index - 1], use) <= 0);
    let block: Block | undefined;
    for (const { resource, offset, endOffset, amount } of isSorted ? uses : uses.toSorted(inOrder)) {
      if (block?.resource !== resource) block = this.createBlock(id, resource, start, start, conditions, part);
      block.add(offset, endOffset, amount);
      if (!schedule.isPool(resource)) part?.shape.push(resource, offset, endOffset);
    }
  }

  private addHold({ id, task, starts }: TaskVariables, use: Use, given: readonly Bound[]): Propagator {
    const { background } = this;
    const { resource, amount, endOffset } = use;
    const [start, end] = [starts[use.part], starts[use.endPart]];
    const offset = Math.max(use.offset, background.judgedFrom(id, use) - start.value);
    const cleanup = background.schedule.resource(resource).cleanup;
    const emptyUpTo = use.mayBeEmpty
      ? Math.max(use.offset - (endOffset - cleanup), offset - endOffset)
      : offset - endOffset;
    const mayBeEmpty = use.mayBeEmpty || (offset > use.offset && end.value - start.value <= emptyUpTo);
    const conditions = mayBeEmpty ? [...given, this.hasLength(start, end, emptyUpTo)] : given;
    const block = this.createBlock(id, resource, start, end, conditions, undefined);
    block.add(offset, endOffset, amount);
    // A wait that is past may have been cut short.
    for (let part = use.part; part < use.endPart && !background.schedule.isFixed(id, use.part); part++)
      block.leastGap += task.parts[part].length + (task.parts[part + 1].wait?.min ?? 0);
    return new HoldAvailability(background, start, end, conditions, { resource, amount, offset, endOffset });
  }

  /** A Boolean for `end - start > gap`. */
  private hasLength(start: Bound, end: Bound, gap: number): Bound {
    const { solver } = this;
    const isLonger = solver.createBoolean();
    solver.network.create(start, end, gap + 1, isLonger);
    solver.network.create(end, start, -gap, isLonger.opposite);
    this.choices.push(new Disjunction([truthOf(isLonger), truthOf(isLonger.opposite)], []));
    return isLonger;
  }

  private createBlock(
    id: TaskId,
    resource: ResourceId,
    start: Bound,
    end: Bound,
    conditions: readonly Bound[],
    part: RigidPart | undefined,
  ): Block {
    const block = new Block(this.blocks.length, id, resource, start, end, conditions, part);
    this.blocks.push(block);
    return block;
  }
}

/** By part, those that lie wholly within it. */
function byPart<T extends Run & { readonly endPart?: number }>(count: number, items: readonly T[]): (readonly T[])[] {
  if (count === 1) return [items];
  const lists: T[][] = [];
  while (lists.length < count) lists.push([]);
  for (const item of items) if ((item.endPart ?? item.part) === item.part) lists[item.part].push(item);
  return lists;
}
