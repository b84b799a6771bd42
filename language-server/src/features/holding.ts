import { describeInterval, describeStep, nameOf } from '../language/messages/describe.js';
import type { Model } from '../language/model/model.js';
import { resourceAt } from '../scheduling/model/resource.js';
import type { Slot } from '../scheduling/occupancy/lane.js';

/** When the task gives the units back, and their cleanup begins. */
export function releaseOf({ resources }: Model, { resource, end }: Slot): number {
  return end - resourceAt(resources, resource).cleanup;
}

/** The step that holds the units, or the task if it keeps them through several. */
export function holderOf(model: Model, { task, use }: Slot): string {
  return use.step === use.lastStep ? describeStep(model, task, use.step) : nameOf(model, task);
}

/** `"read" of scan (2 to 4)`, without the cleanup. */
export function describeHolding(model: Model, slot: Slot): string {
  return `${holderOf(model, slot)} (${describeInterval(model, slot.start, releaseOf(model, slot))})`;
}

/** Each task once, as `a`, `a (2 units)` or `a (cleanup)`. The slots all cover `time`. */
export function holdersAt(model: Model, slots: readonly Slot[], time: number): string[] {
  const byTask = new Map<number, { held: number; cleaned: number }>();
  for (const slot of slots) {
    const units = byTask.get(slot.task) ?? { held: 0, cleaned: 0 };
    units[releaseOf(model, slot) > time ? 'held' : 'cleaned'] += slot.amount;
    byTask.set(slot.task, units);
  }
  return Array.from(byTask, ([id, { held, cleaned }]) => {
    const name = nameOf(model, id);
    if (held + cleaned === 1) return held === 1 ? name : `${name} (cleanup)`;
    return `${name} (${held + cleaned} units${cleaned > 0 ? `, ${cleaned} in cleanup` : ''})`;
  });
}
