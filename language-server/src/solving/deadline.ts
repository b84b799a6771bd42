/** Seconds past the limit in which a worker may still start, and hand in the best that it has. */
const GRACE = 1;

/** In milliseconds. A timer that is set for longer fires at once. */
const LONGEST_TIMER = 2 ** 31 - 1;

/** The time limit of one request, counted from when the request began. */
export class Deadline {
  constructor(
    readonly seconds: number,
    private readonly began = performance.now(),
  ) {}

  secondsLeft(): number {
    return Math.max(0, this.seconds - (performance.now() - this.began) / 1000);
  }

  /** For a worker that starts now, and may be caught in a step that never looks at the clock. Returns the undo. */
  whenOverdue(giveUp: () => void): () => void {
    const timer = setTimeout(giveUp, Math.min(1000 * (this.secondsLeft() + GRACE), LONGEST_TIMER));
    return () => clearTimeout(timer);
  }
}
