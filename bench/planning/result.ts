import type { Instance } from './instance.js';

/** What one solver made of an instance, in the file's units. */
export interface Result {
  /** Of a plan that passed the check. Infinite without one. */
  readonly value: number;
  /** No plan is better. Infinite once it is proved that there is none. */
  readonly bound: number;
  readonly proved: boolean;
  readonly seconds: number;
}

export interface Match {
  readonly instance: Instance;
  readonly polytask: Result;
  readonly peer?: Result;
}

export type Side = 'polytask' | 'peer';

/** The published value, or where there is none the best that was found. */
function referenceOf({ instance, polytask, peer }: Match): number {
  return instance.reference ?? Math.min(polytask.value, peer?.value ?? Infinity);
}

/** How far a value lies above the reference, as a share of it. */
export function gapOf(match: Match, side: Side = 'polytask'): number {
  const [value, reference] = [match[side]?.value ?? Infinity, referenceOf(match)];
  return value === reference ? 0 : (value - reference) / Math.max(1, reference);
}

/** Over the instances for which each side has a plan. */
export function meanGap(matches: readonly Match[], side: Side = 'polytask'): number {
  const planned = matches.filter(({ polytask, peer }) => Math.max(polytask.value, peer?.value ?? 0) < Infinity);
  return planned.reduce((total, match) => total + gapOf(match, side), 0) / Math.max(1, planned.length);
}

export function countProved(matches: readonly Match[], side: Side = 'polytask'): number {
  return matches.filter((match) => match[side]?.proved).length;
}

/** Those that have a plan, which this side did not find. */
export function countUnplanned(matches: readonly Match[], side: Side = 'polytask'): number {
  return matches.filter((match) => match[side]?.value === Infinity && referenceOf(match) < Infinity).length;
}

/** Each bound or proof, published or found, that some plan refutes. Any one is a fault. */
export function disagreements({ instance, polytask, peer }: Match): string[] {
  const claims = [
    { by: 'the published source', bound: instance.lower ?? -Infinity, value: instance.reference ?? Infinity },
    { by: 'Polytask', ...polytask },
    ...(peer === undefined ? [] : [{ by: 'the peer', ...peer }]),
  ];
  return claims.flatMap(({ by, bound }) => {
    const claim = bound === Infinity ? 'there is no plan' : `no plan is below ${bound}`;
    const refuting = claims.filter(({ value }) => value < bound);
    return refuting.map((other) => `${instance.name}: ${by} says that ${claim}, but ${other.by} has ${other.value}.`);
  });
}
