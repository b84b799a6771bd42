import { usesWith } from '../model/chain.js';
import type { ResourceId } from '../model/resource.js';
import { endOf, type Placement, placementAt } from '../model/solution.js';
import type { Task, TaskId } from '../model/task.js';
import type { Interval } from '../model/time.js';
import type { Use } from '../model/uses.js';
import { EVERY_SLOT, shortageIn } from '../occupancy/fit.js';
import { Schedule } from '../occupancy/schedule.js';
import { UnitMachines } from './unit-machines.js';

/** A use of a task, or a stretch of one, on one unit. */
interface Booking extends Interval {
  readonly use: Use;
  readonly machine: ResourceId;
}

/**
 * A schedule as the paper would state it: each task rigid at its present waits and members, each unit a machine, and
 * no links. Tasks keep their ids, and whatever is legal in the view breaks no rule of the schedule but its links.
 */
export class RigidView {
  readonly schedule: Schedule;
  private readonly machines: UnitMachines;

  /** The task `pending` is taken out, if it is placed. */
  constructor(
    private readonly source: Schedule,
    pending?: TaskId,
  ) {
    this.machines = new UnitMachines(source);
    const bookings = source.tasks.map((): Booking[] => []);
    for (const resource of source.lanes.keys()) {
      for (const { slot, machine, start, end } of this.machines.piecesOn(resource)) {
        bookings[slot.task].push({ use: slot.use, machine, start, end });
      }
    }
    const present = source.placements.map((placement, id) => (id === pending ? undefined : placement));
    const tasks = source.tasks.map((task, id) => {
      const placement = present[id];
      return placement === undefined ? { ...task, links: [] } : this.rigid(task, placement, bookings[id]);
    });
    const placements = present.map((placement, id) => placement && placementAt(tasks[id], placement.starts[0]));
    this.schedule = new Schedule({
      tasks,
      placements,
      now: source.now,
      resources: [],
      closures: this.machines.closures,
    });
  }

  /**
   * A pending task made rigid, or undefined if it would be in its own way. Of each pool it takes the units that come
   * free first if it stands at `placement`, after passing over `skip` of them.
   */
  rigidTask(id: TaskId, placement: Placement, skip: number): Task | undefined {
    const task = this.source.tasks[id];
    const bookings: Booking[] = [];
    const ownUntil = new Map<ResourceId, number>();
    for (const { use, start, end } of this.timedUses(task, placement)) {
      const isSpare = (machine: ResourceId): boolean => (ownUntil.get(machine) ?? start) <= start;
      const ranked = this.machines
        .machinesOf(use.resource, use.amount)
        .filter(isSpare)
        .map((resource) => {
          const shortage = shortageIn(this.schedule, { resource, amount: 1 }, start, end, EVERY_SLOT);
          return { machine: resource, freeFrom: shortage?.end ?? start };
        })
        .sort((a, b) => a.freeFrom - b.freeFrom);
      if (ranked.length < use.amount) return undefined;
      for (let unit = 0; unit < use.amount; unit++) {
        const { machine } = ranked[(skip + unit) % ranked.length];
        ownUntil.set(machine, end);
        bookings.push({ use, machine, start, end });
      }
    }
    return this.rigid(task, placement, bookings);
  }

  /** Whether some placed task overlaps itself, which no postponing of the whole task mends. */
  hasTaskInOwnWay(): boolean {
    return [...this.schedule.clashing].some((id) => {
      const takenUntil = new Map<ResourceId, number>();
      return this.schedule.slots[id].some(({ resource, start, end }) => {
        const overlaps = start < (takenUntil.get(resource) ?? start);
        takenUntil.set(resource, end);
        return overlaps;
      });
    });
  }

  private timedUses(task: Task, { starts, members }: Placement): Omit<Booking, 'machine'>[] {
    return usesWith(task, members)
      .map((use) => ({ use, start: starts[use.part] + use.offset, end: starts[use.endPart] + use.endOffset }))
      .filter(({ use, start, end }) => end - start > (use.mayBeEmpty ? this.source.resource(use.resource).cleanup : 0))
      .sort((a, b) => a.start - b.start);
  }

  private rigid(task: Task, placement: Placement, bookings: readonly Booking[]): Task {
    const [origin] = placement.starts;
    const runs = task.runs.map(({ part, offset, endOffset, step }) => {
      const shift = placement.starts[part] - origin;
      return { part: 0, offset: offset + shift, endOffset: endOffset + shift, step };
    });
    const uses: Use[] = [];
    let firstRun = 0;
    for (const { use, machine, start, end } of bookings.toSorted((a, b) => a.start - b.start)) {
      let offset = start - origin;
      const extendTo = (time: number, isRun: boolean): void => {
        const endOffset = Math.min(time, end - origin);
        if (endOffset <= offset) return;
        uses.push({
          ...use,
          resource: machine,
          amount: 1,
          part: 0,
          offset,
          endPart: 0,
          endOffset,
          isRun,
          mayBeEmpty: false,
        });
        offset = endOffset;
      };
      // A period that names no resource stops runs alone, so the runs of a longer use become uses of their own.
      while (runs[firstRun]?.endOffset <= offset) firstRun++;
      for (let run = firstRun; this.source.closures && runs[run]?.offset < end - origin; run++) {
        extendTo(runs[run].offset, false);
        extendTo(runs[run].endOffset, true);
      }
      extendTo(Infinity, false);
    }
    uses.sort((a, b) => a.offset - b.offset);
    const length = endOf(task, placement) - origin;
    const parts = [{ length, wait: undefined }];
    return { ...task, parts, runs, uses, length, choices: [], choiceGroups: [], requiredMembers: [], links: [] };
  }
}
