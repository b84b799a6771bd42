import type { ShouldStop } from '../scheduling/support/stop.js';

/** What it takes to move one run in the lanes and back, on the slow side. */
const MS_PER_RUN = 0.01;

export function stopAfter(seconds: number): ShouldStop {
  const end = performance.now() + 1000 * seconds;
  return (runsToMove = 0) => performance.now() + MS_PER_RUN * runsToMove >= end;
}

/** How long past its limit a whole call may go on getting good outcomes, before it takes any. */
export const GRACE_SECONDS = 0.05;

/** What is kept back from a search for finishing and checking its outcome, and for one pause to collect garbage. */
const RESERVE = { share: 0.15, mostShare: 0.5, leastSeconds: 0.005, mostSeconds: 0.03 };

/** The share of that reserve which finishing an outcome may not use, since checking it cannot be cut short. */
const KEPT_TO_THE_END = 0.4;

/** A shorter limit asks for no search at all, but for IA1's and IA2's outcomes. */
const LEAST_LIMIT_KEPT = 0.005;

/** A search hurries for the last `seconds`, but not in the first `share` of its limit. In under `least` that would gain nothing. */
const HURRY = { seconds: 0.5, share: 0.1, least: 0.05 };

export function hurryWithin(seconds: number): () => boolean {
  return stopAfter(seconds < HURRY.least ? Infinity : Math.max(HURRY.share * seconds, seconds - HURRY.seconds));
}

/** For a call of `best` that is to end within its limit. */
export function stopsWithin(seconds: number): Record<'shouldStop' | 'mustStop' | 'shouldHurry', ShouldStop> {
  const { share, mostShare, leastSeconds, mostSeconds } = RESERVE;
  const reserve = Math.min(Math.max(share * seconds, leastSeconds), mostShare * seconds, mostSeconds);
  return {
    shouldStop: stopAfter(seconds - reserve),
    shouldHurry: hurryWithin(seconds),
    mustStop: stopAfter(seconds < LEAST_LIMIT_KEPT ? GRACE_SECONDS : seconds - KEPT_TO_THE_END * reserve),
  };
}

/** A search gets this much of its limit, however long the file takes to read. */
const LEAST_SEARCH_SECONDS = 0.25;

/** What a command's limit leaves for searching, once it has read a file and will have to read the result back. */
export function secondsToSearch(limit: number, reading: Stopwatch): number {
  return Math.max(limit - 1.5 * reading.seconds(), Math.min(limit, LEAST_SEARCH_SECONDS));
}

/** For the next of several searches. Most are quick, so each may take half of what is left, and a hard one no more. */
export function shareOf(secondsLeft: number, searchesLeft: number): number {
  return searchesLeft > 1 ? secondsLeft / 2 : secondsLeft;
}

export class Stopwatch {
  private readonly began = performance.now();

  /** Since it was made, to the microsecond. */
  seconds(): number {
    return Math.round(1000 * (performance.now() - this.began)) / 1e6;
  }
}
