/**
 * Asked now and then by a long computation, which gives up once it answers true. If it throws, the schedule stays whole.
 * A step that cannot be interrupted asks first, and says how many runs it will move.
 */
export type ShouldStop = (runsToMove?: number) => boolean;

/** Moving no more runs than this is too quick to ask about. */
const QUICKLY_MOVED = 1000;

export function hasTimeToMove(runs: number, shouldStop: ShouldStop | undefined): boolean {
  return runs <= QUICKLY_MOVED || shouldStop?.(runs) !== true;
}
