/** SEQUENCE has 31 bits, which last from this second until 2088. */
const EPOCH = Date.UTC(2020, 0) / 1000;
const HIGHEST_SEQUENCE = 2 ** 31 - 1;

/**
 * A schedule keeps no history, and an export may go anywhere, so nothing can count its revisions. The clock does:
 * an export made in a later second outranks an earlier one, even if it moves a task back.
 */
export function sequenceAt(second: number): number {
  return Math.min(Math.max(0, second - EPOCH), HIGHEST_SEQUENCE);
}
