import type { Operation, Shop } from './shop.js';

/** Starts each operation as soon as it is ready and its resources are free, the one with the least key first. */
export class ListScheduler {
  work = 0;
  private readonly free: Float64Array;
  private readonly ready: Float64Array;
  private readonly waitingFor: Int32Array;
  /** In order of key, and of end with the first last. */
  private readonly eligible: Int32Array;
  private readonly running: Int32Array;
  private readonly ends: Float64Array;
  private readonly operations: readonly Operation[];
  private count = 0;

  constructor(private readonly shop: Shop) {
    const size = shop.operations.length;
    this.operations = shop.operations;
    this.free = new Float64Array(shop.capacities.length);
    this.ready = new Float64Array(size);
    this.ends = new Float64Array(size);
    this.waitingFor = new Int32Array(size);
    this.eligible = new Int32Array(size);
    this.running = new Int32Array(size);
  }

  /** Fills `starts`, and returns the makespan. `backward` builds from the end, where the least key comes last. */
  schedule(keys: Float64Array, backward: boolean, starts: Float64Array): number {
    const { operations, free, ready, ends, waitingFor, eligible, running } = this;
    free.set(this.shop.capacities);
    this.count = 0;
    for (let index = 0; index < operations.length; index++) {
      const { release, before, after } = operations[index];
      ready[index] = backward ? 0 : release;
      waitingFor[index] = backward ? after.length : before.length;
      if (waitingFor[index] === 0) this.enlist(index, keys);
    }
    let [makespan, busy] = [-Infinity, 0];
    for (let time = -Infinity, next = Infinity; this.count > 0; time = next) {
      while (busy > 0 && ends[running[busy - 1]] <= time) this.take(operations[running[--busy]], -1);
      next = Infinity;
      this.work += 2 + (this.count >> 1);
      for (let place = 0; place < this.count; place++) {
        const index = eligible[place];
        if (ready[index] > time) next = Math.min(next, ready[index]);
        if (ready[index] > time || !this.fits(operations[index])) continue;
        const operation = operations[index];
        const end = time + operation.length;
        this.take(operation, 1);
        ends[index] = end;
        makespan = Math.max(makespan, backward ? end + operation.release : end);
        let slot = busy++;
        for (; slot > 0 && ends[running[slot - 1]] < end; slot--) running[slot] = running[slot - 1];
        running[slot] = index;
        for (let later = place--; later + 1 < this.count; later++) eligible[later] = eligible[later + 1];
        this.count--;
        for (const { other, lag } of backward ? operation.before : operation.after) {
          ready[other] = Math.max(ready[other], end + lag);
          if (--waitingFor[other] > 0) continue;
          this.enlist(other, keys);
          next = Math.min(next, ready[other]);
        }
      }
      if (busy > 0) next = Math.min(next, ends[running[busy - 1]]);
    }
    for (let index = 0; index < operations.length; index++)
      starts[index] = backward ? makespan - ends[index] : ends[index] - operations[index].length;
    this.work += 4 * operations.length;
    return makespan;
  }

  private enlist(index: number, keys: Float64Array): void {
    const { eligible } = this;
    let place = this.count++;
    for (; place > 0 && keys[eligible[place - 1]] > keys[index]; place--) eligible[place] = eligible[place - 1];
    eligible[place] = index;
  }

  private fits({ machines, pools }: Operation): boolean {
    if (machines.length > 0 && this.free[machines[0]] < 1) return false;
    for (const { resource, amount } of pools) if (this.free[resource] < amount) return false;
    return true;
  }

  private take({ machines, pools }: Operation, times: number): void {
    if (machines.length > 0) this.free[machines[0]] -= times;
    for (const { resource, amount } of pools) this.free[resource] -= times * amount;
  }
}
