import { figure, percent, printTable } from '../support/table.js';
import { FAMILIES } from './families.js';
import { countProved, countUnplanned, type Match, meanGap, type Result, type Side } from './result.js';

export interface FamilyResult {
  readonly name: string;
  readonly seconds: number;
  readonly matches: readonly Match[];
}

const exact = (value: number) =>
  value === Infinity ? 'no plan' : value.toLocaleString('en', { maximumFractionDigits: 1 });

export function describeResult({ value, bound, proved, seconds }: Result): string {
  const claim = proved ? ', proved' : bound > 0 ? ` (bound ${exact(bound)})` : '';
  return `${exact(value)}${claim} in ${figure(seconds)} s`;
}

/** `peer` is its name, if it ran. */
export function printResults(families: readonly FamilyResult[], conditions: string, peer: string | undefined): void {
  const beside = peer === undefined ? 'with no peer' : `beside ${peer}`;
  printInstances(`Each plan ${beside}`, families);
  printFamilies(`Plans ${beside}: ${conditions}`, families, peer !== undefined);
  printTargets(`Targets ${beside}`, families, peer !== undefined);
}

function printInstances(title: string, families: readonly FamilyResult[]): void {
  const rows = families.flatMap(({ name, matches }) =>
    matches.map(({ instance, polytask, peer }) => [
      name,
      instance.name,
      instance.reference === undefined ? '' : exact(instance.reference),
      describeResult(polytask),
      peer === undefined ? '' : describeResult(peer),
    ]),
  );
  printTable(title, ['', 'instance', 'published', 'Polytask', 'peer'], rows);
}

function printFamilies(title: string, families: readonly FamilyResult[], hasPeer: boolean): void {
  const rows = families.map(({ name, seconds, matches }) => {
    const gap = (side: Side) => {
      const unplanned = countUnplanned(matches, side);
      return `${percent(meanGap(matches, side))}${unplanned > 0 ? `, and ${unplanned} with no plan` : ''}`;
    };
    const orders = matches.map(({ polytask, peer = polytask }) => Math.sign(polytask.value - peer.value) || 0);
    const record = [-1, 0, 1].map((order) => orders.filter((each) => each === order).length).join(' / ');
    const proved = `${countProved(matches)}${FAMILIES[name].endsAtReference ? ' (stopped at the value)' : ''}`;
    const theirs = hasPeer ? [gap('peer'), `${countProved(matches, 'peer')}`, record] : [];
    return [name, `${matches.length}`, `${seconds} s`, gap('polytask'), proved, ...theirs];
  });
  const theirs = hasPeer ? ["peer's gap", 'peer proved', 'wins / ties / losses'] : [];
  printTable(title, ['', 'instances', 'limit', 'mean gap', 'proved', ...theirs], rows);
}

function printTargets(title: string, families: readonly FamilyResult[], hasPeer: boolean): void {
  const rows = families.flatMap(({ name, matches }) =>
    FAMILIES[name].targets.map(({ text, misses, needsPeer }) => {
      if (needsPeer && !hasPeer) return [name, text, 'not judged'];
      const missed = misses(matches);
      return [name, text, missed.length === 0 ? 'met' : `missed: ${missed.join(', ')}`];
    }),
  );
  if (rows.length > 0) printTable(title, ['', 'target', 'result'], rows);
}
