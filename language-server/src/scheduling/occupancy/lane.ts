import type { ResourceId } from '../model/resource.js';
import type { TaskId } from '../model/task.js';
import type { Use } from '../model/uses.js';

/** One use of a placed task, as an entry of its resource's chronological list. */
export class Slot {
  previous: Slot | undefined = undefined;
  next: Slot | undefined = undefined;
  /** The page of the lane's index that holds this slot, or undefined once it is removed. */
  page: Slot[] | undefined = undefined;

  readonly resource: ResourceId;
  readonly amount: number;

  constructor(
    /** Only a listing may change it, when tasks are numbered anew. */
    public task: TaskId,
    readonly use: Use,
    readonly start: number,
    readonly end: number,
  ) {
    this.resource = use.resource;
    this.amount = use.amount;
  }
}

const PAGE_SIZE = 64;

/**
 * The paper's chronological list, for one resource: slots linked in order of start.
 * A paged index finds a time in O(log n), and no change costs more than a page.
 */
export class Lane {
  private readonly pages: Slot[][] = [];
  /** No slot has ever been longer: how far back one that covers a time can start. */
  longest = 0;
  first: Slot | undefined = undefined;
  last: Slot | undefined = undefined;

  /** `compare` orders slots by start, and breaks ties. */
  constructor(private readonly compare: (a: Slot, b: Slot) => number) {}

  /** The last slot that starts before `time`. */
  lastBefore(time: number): Slot | undefined {
    const { pages } = this;
    if (this.first === undefined || this.first.start >= time) return undefined;
    let low = 0;
    for (let high = pages.length - 1; low < high; ) {
      const middle = (low + high + 1) >> 1;
      if (pages[middle][0].start < time) low = middle;
      else high = middle - 1;
    }
    const page = pages[low];
    low = 0;
    for (let high = page.length - 1; low < high; ) {
      const middle = (low + high + 1) >> 1;
      if (page[middle].start < time) low = middle;
      else high = middle - 1;
    }
    return page[low];
  }

  /** The first slot that ends after `time`, in a lane whose slots do not overlap. */
  firstEndingAfter(time: number): Slot | undefined {
    const before = this.lastBefore(time);
    if (before === undefined) return this.first;
    return before.end > time ? before : before.next;
  }

  insert(slot: Slot): void {
    let previous = this.last;
    if (previous !== undefined && previous.start > slot.start) previous = this.lastBefore(slot.start + 1);
    while (previous !== undefined && this.compare(previous, slot) > 0) previous = previous.previous;
    const next = previous === undefined ? this.first : previous.next;
    this.link(previous, slot);
    this.link(slot, next);
    this.longest = Math.max(this.longest, slot.end - slot.start);

    let page = (previous ?? next)?.page;
    if (page === undefined) {
      page = [];
      this.pages.push(page);
    }
    if (next === undefined) page.push(slot);
    else page.splice(previous === undefined ? 0 : page.lastIndexOf(previous) + 1, 0, slot);
    slot.page = page;
    if (page.length > 2 * PAGE_SIZE) this.split(page);
  }

  remove(slot: Slot): void {
    const { page } = slot;
    if (page === undefined) return;
    this.link(slot.previous, slot.next);
    page.splice(page.indexOf(slot), 1);
    if (page.length === 0) this.pages.splice(this.pages.indexOf(page), 1);
    slot.page = undefined;
  }

  /** Makes `longest` that of the slots which it has now. */
  forgetRemoved(): void {
    let longest = 0;
    for (let slot = this.first; slot !== undefined && longest < this.longest; slot = slot.next)
      longest = Math.max(longest, slot.end - slot.start);
    this.longest = longest;
  }

  private link(earlier: Slot | undefined, later: Slot | undefined): void {
    if (earlier === undefined) this.first = later;
    else earlier.next = later;
    if (later === undefined) this.last = earlier;
    else later.previous = earlier;
  }

  private split(page: Slot[]): void {
    const upper = page.splice(PAGE_SIZE);
    for (const slot of upper) slot.page = upper;
    this.pages.splice(this.pages.lastIndexOf(page) + 1, 0, upper);
  }
}
