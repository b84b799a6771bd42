import { groupsAmong } from '../engine/neighbourhoods.js';
import type { Placement } from '../model/solution.js';
import type { TaskId } from '../model/task.js';
import { append } from '../support/lists.js';
import type { BestPlan } from './best-plan.js';

/** Tasks that so many links cannot tell apart are taken in the file's order, which may miss a copy. */
const ROUNDS = 8;

/** A group of linked free tasks. The same place holds the same task in every copy, and the first is its leader. */
type Copy = readonly number[];

/**
 * Groups of linked tasks that nothing but their names tells apart, such as the samples of one protocol. Any two can
 * swap places at no cost, so a search may have their leaders start in order.
 */
export class Copies {
  private readonly kinds: readonly (readonly Copy[])[];

  constructor(best: BestPlan) {
    const groups = new Map<number, number[]>();
    for (const [index, group] of groupsAmong(best.board, best.ids).entries()) append(groups, group, index);
    const linked = [...groups.values()].filter(
      (group) => group.length > 1 && !group.some((each) => best.isUnderWay(each)),
    );
    const kinds = new Map<string, Copy[]>();
    if (linked.length > 1) {
      const terms = numbered(best.ids.map((_, index) => termsOf(best, index)));
      const colours = refined(best, terms);
      const loads = best.tasks.map(({ uses }) => {
        const shares = uses.map(
          (use) => ((use.endOffset - use.offset) * use.amount) / best.board.resource(use.resource).capacity,
        );
        return Math.max(0, ...shares);
      });
      for (const group of linked) {
        group.sort((a, b) => loads[b] - loads[a] || colours[a] - colours[b]);
        const places = new Map(group.map((index, place) => [best.ids[index], place]));
        const key = group.map((index) => `${terms[index]} ${linksOf(best, index, (id) => places.get(id))}`);
        append(kinds, key.join('\n'), group);
      }
    }
    this.kinds = [...kinds.values()].filter(({ length }) => length > 1);
  }

  /** The first of each pair may as well start no later than the second. */
  *inOrder(): Generator<[first: number, second: number]> {
    for (const copies of this.kinds)
      for (let next = 1; next < copies.length; next++) yield [copies[next - 1][0], copies[next][0]];
  }

  /** The same plan, with the copies swapped into that order. */
  ordered(placements: readonly Placement[]): Placement[] {
    const swapped = [...placements];
    for (const copies of this.kinds) {
      const byStart = copies.toSorted(([a], [b]) => placements[a].starts[0] - placements[b].starts[0]);
      for (const [rank, copy] of copies.entries())
        for (const [place, index] of copy.entries()) swapped[index] = placements[byStart[rank][place]];
    }
    return swapped;
  }
}

function termsOf({ tasks }: BestPlan, index: number): string {
  const { steps, release, due, deadline, weight, requiredMembers } = tasks[index];
  const body = steps.map(({ kind, min, max, demands }) => [
    kind,
    min,
    max,
    demands.map(({ resource, amount }) => `${amount}x${resource}`),
  ]);
  return [body.join(';'), release, due, deadline, weight, requiredMembers].join(' ');
}

/** Those to and from a task. `nameOf` stands for a free task at either end, and a fixed one stands for itself. */
function linksOf({ board, ids }: BestPlan, index: number, nameOf: (id: TaskId) => number | undefined): string {
  const end = (id: TaskId): string => (id === ids[index] ? 'own' : `${nameOf(id) ?? `fixed${id}`}`);
  const links = board.lagsOf(ids[index]).filter(({ kind }) => kind === 'link');
  return links
    .map(({ from, to, min, max }) => `${end(from)}>${end(to)} ${min} ${max}`)
    .sort()
    .join();
}

/** Colour refinement: tasks keep one colour only while their links lead to the same colours. */
function refined(best: BestPlan, first: number[]): number[] {
  let colours = first;
  for (let round = 0; round < ROUNDS; round++) {
    const byId = new Map(best.ids.map((id, index) => [id, colours[index]]));
    colours = numbered(colours.map((colour, index) => `${colour} ${linksOf(best, index, (id) => byId.get(id))}`));
  }
  return colours;
}

/** Equal keys get equal numbers. */
function numbered(keys: readonly string[]): number[] {
  const numbers = new Map<string, number>();
  for (const key of keys) if (!numbers.has(key)) numbers.set(key, numbers.size);
  return keys.map((key) => numbers.get(key) as number);
}
