import type { Block } from './constraints/block.js';
import type { Model } from './model.js';

/** So many units, free again after a point. */
interface Release {
  readonly block: Block;
  readonly endOffset: number;
  readonly time: number;
  amount: number;
}

/**
 * Makes some blocks keep the order that their hints give them on each unit, so that they can slide but not pass each
 * other: a partial-order schedule (Policella, Cesta, Oddi and Smith, 2007). Only at the root.
 */
export function keepOrder({ solver, schedule, blocks }: Model, isKept: (block: Block) => boolean): void {
  const uses: { block: Block; index: number; start: number }[] = [];
  for (const block of blocks) {
    if (block.conditions.length > 0 || !isKept(block)) continue;
    block.isOrdered = true;
    for (let index = 0; index < block.intervals.length; index += 3) {
      uses.push({ block, index, start: block.start.variable.hint + block.intervals[index] });
    }
  }
  const releases: Release[][] = [];
  for (const { block, index, start } of uses.sort((a, b) => a.start - b.start)) {
    const { resource, intervals } = block;
    const [offset, endOffset, amount] = [intervals[index], intervals[index + 1], intervals[index + 2]];
    releases[resource] ??= [];
    const earlier = releases[resource];
    let wanted = amount - schedule.resource(resource).capacity;
    for (const release of earlier) wanted += release.amount;
    // The units that have been free the longest leave the most room to slide.
    while (wanted > 0 && earlier[0]?.time <= start) {
      const release = earlier[0];
      if (release.block.end !== block.start) solver.impose(release.block.end, block.start, release.endOffset - offset);
      const taken = Math.min(wanted, release.amount);
      wanted -= taken;
      release.amount -= taken;
      if (release.amount === 0) earlier.shift();
    }
    const time = block.end.variable.hint + endOffset;
    earlier.splice(earlier.findLastIndex((each) => each.time <= time) + 1, 0, { block, endOffset, time, amount });
  }
  solver.settleByHints();
  solver.budget.spend(40 * uses.length);
}
