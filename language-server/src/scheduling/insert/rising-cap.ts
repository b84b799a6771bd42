/** Each round should cost about this many times the last, so that all the rounds together cost little more than the last. */
const GROWTH = 3;

/** Below this much work, a round says little about the next. */
const LITTLE_WORK = 10_000;

/**
 * The cap on a cost, raised in steps. A search under a cap far above the optimum loses itself among dear solutions,
 * so each step is sized from how fast the rounds have grown.
 */
export class RisingCap {
  value: number;
  private lastHeight = 0;
  private lastWork = 0;

  /** `floor` is the cost that every solution has. Growth is measured from there. */
  constructor(private readonly floor: number) {
    this.value = floor;
  }

  /** After a round that found nothing, and refused nothing cheaper than `leastRefused`. A solution costs `known`. */
  raise(work: number, leastRefused: number, known = Infinity): void {
    const height = this.value - this.floor;
    let factor = 2;
    if (work > LITTLE_WORK && work > this.lastWork && this.lastHeight > 0) {
      const exponent = Math.log(work / this.lastWork) / Math.log(height / this.lastHeight);
      factor = Math.max(1.02, Math.min(1.6, GROWTH ** (1 / exponent)));
    }
    this.lastHeight = height;
    this.lastWork = Math.max(1, work);
    this.value = Math.max(leastRefused, this.value + 1, this.floor + Math.ceil(height * factor));
    // A round just short of the known cost would only be done again.
    if (this.floor + height * factor ** 1.7 >= known) this.value = Math.max(this.value, known);
  }
}
