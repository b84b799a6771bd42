import { usesWith } from '../model/chain.js';
import type { Problem } from '../model/problem.js';
import { type ResourceId, resourceAt } from '../model/resource.js';
import type { Placement } from '../model/solution.js';
import type { TaskId } from '../model/task.js';
import { sortAgain } from '../support/sorted.js';
import { carriedOver, type Difference } from './difference.js';
import { Lane, Slot } from './lane.js';

const NONE: readonly never[] = [];

/** A problem, and by task the start of its first part. */
type Table = Problem & { readonly starts: readonly number[] };

/** The uses of a table's placed tasks, as slots in one lane for each resource. */
export class Listing {
  /** By task. A use of no length has none. */
  slots: (readonly Slot[])[];
  readonly lanes: Lane[] = [];

  constructor(private table: Table) {
    this.slots = table.tasks.map((_, id) => this.createSlots(id, table.placements[id]));
    const all: Slot[] = [];
    for (const slots of this.slots) for (const slot of slots) all.push(slot);
    sortAgain(all, this.compare);
    for (const slot of all) this.lane(slot.resource).insert(slot);
  }

  /** By start, then by the rank of the task: its own start, then its place in the table. */
  readonly compare = (a: Slot, b: Slot): number =>
    a.start - b.start || this.table.starts[a.task] - this.table.starts[b.task] || a.task - b.task;

  lane(resource: ResourceId): Lane {
    while (this.lanes.length <= resource) this.lanes.push(new Lane(this.compare));
    return this.lanes[resource];
  }

  relist(id: TaskId, placement: Placement | undefined): void {
    for (const slot of this.slots[id] ?? NONE) this.lanes[slot.resource].remove(slot);
    this.slots[id] = this.createSlots(id, placement);
    for (const slot of this.slots[id]) this.lane(slot.resource).insert(slot);
  }

  /** Becomes the listing of another table, which differs so from this one's. */
  follow(table: Table, difference: Difference): void {
    const { gone, added, tail, growth } = difference;
    for (const id of gone) this.relist(id, undefined);
    this.table = table;
    if (growth !== 0) for (const slots of this.slots.slice(tail)) for (const slot of slots) slot.task += growth;
    this.slots = carriedOver(this.slots, difference, () => NONE);
    for (const id of added) this.relist(id, table.placements[id]);
    for (const lane of this.lanes) lane.forgetRemoved();
  }

  /** The slots that a task would have, not yet in any lane. */
  createSlots(id: TaskId, placement: Placement | undefined): readonly Slot[] {
    if (placement === undefined) return NONE;
    const { tasks, resources } = this.table;
    const { starts, members } = placement;
    const slots = usesWith(tasks[id], members).map(
      (use) => new Slot(id, use, starts[use.part] + use.offset, starts[use.endPart] + use.endOffset),
    );
    const hasLength = ({ start, end, use }: Slot): boolean =>
      end > start + (use.mayBeEmpty ? resourceAt(resources, use.resource).cleanup : 0);
    return slots.every(hasLength) ? slots : slots.filter(hasLength);
  }
}
