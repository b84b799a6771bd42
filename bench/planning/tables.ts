import { median } from '../support/measure.js';
import { figure, printTable } from '../support/table.js';
import { type Instance, sum } from './instance.js';
import type { Result } from './polytask.js';

export interface Match {
  readonly instance: Instance;
  readonly polytask: Result;
  /** Absent for an instance outside CP-SAT's sample. */
  readonly cpSat?: Result;
}

export interface SetResult {
  readonly name: string;
  readonly matches: readonly Match[];
}

const exact = (value: number) => value.toLocaleString('en', { maximumFractionDigits: 1 });
const count = <Item>(items: readonly Item[], test: (item: Item) => boolean | undefined) => items.filter(test).length;
const referenceOf = ({ instance }: Match) => instance.reference ?? Number.NaN;
/** Where there is no plan, only a proof of that will do. */
const reaches = (match: Match, { value, proved } = match.polytask) =>
  value <= referenceOf(match) && (value < Infinity || proved);
const percent = (share: number) => `${share === 0 ? 0 : figure(100 * share)}%`;

export function printPublished(sets: readonly SetResult[]): void {
  const rows = sets.map(({ name, matches }) => {
    const times = matches.filter((match) => reaches(match)).map(({ polytask }) => polytask.seconds);
    const misses = matches.filter((match) => !reaches(match)).map(describeMiss);
    const time = (seconds: number) => (times.length === 0 ? '' : `${figure(seconds)} s`);
    const reached = `${times.length} of ${matches.length}`;
    return [name, reached, time(median(times)), time(Math.max(...times)), misses.join(', ')];
  });
  printTable('Published values', ['', 'reached', 'median time', 'longest', 'missed'], rows);
  printSamples(sets);
}

function describeMiss(match: Match): string {
  const { instance, polytask } = match;
  if (polytask.value === Infinity) return `${instance.name} (neither a plan nor a proof)`;
  return `${instance.name} by ${percent(polytask.value / referenceOf(match) - 1)}`;
}

function printSamples(sets: readonly SetResult[]): void {
  const rows = sets.flatMap(({ name, matches }) => {
    const sample = matches.flatMap(({ cpSat, ...match }) => (cpSat === undefined ? [] : [{ ...match, cpSat }]));
    if (sample.length === 0) return [];
    const counts = [
      sample.length,
      count(sample, (match) => reaches(match)),
      count(sample, (match) => reaches(match, match.cpSat)),
      count(sample, ({ cpSat }) => cpSat.proved),
      count(sample, ({ polytask, cpSat }) => polytask.value < cpSat.value),
      count(sample, ({ polytask, cpSat }) => polytask.value > cpSat.value),
    ];
    return [[name, ...counts.map(String)]];
  });
  const header = ['', 'sample', 'Polytask reached', 'CP-SAT reached', 'CP-SAT proved', 'Polytask better', 'worse'];
  if (rows.length > 0) printTable('Published values, beside CP-SAT', header, rows);
}

export function valueText(result: Result | undefined, ifProved = '\\*'): string {
  if (result === undefined) return '';
  return `${result.value === Infinity ? 'no plan' : exact(result.value)}${result.proved ? ifProved : ''}`;
}

export function printEach(sets: readonly SetResult[]): void {
  for (const { name, matches } of sets) {
    const rows = matches.map(({ instance, polytask }) => {
      const { reference = Infinity, scheduled } = instance;
      return [
        instance.name,
        reference === Infinity ? '' : exact(reference),
        scheduled === undefined ? '' : 'passes',
        `${valueText(polytask)}${polytask.value > reference ? ' (longer)' : ''}`,
        `${figure(polytask.seconds)} s`,
      ];
    });
    printTable(`${name}, in minutes`, ['', 'published', 'its check', 'Polytask', 'time'], rows);
  }
}

export function printLab(sets: readonly SetResult[]): void {
  const rows = sets
    .flatMap(({ matches }) => matches)
    .map((match) => {
      const [fixed, { instance, polytask, cpSat }] = [referenceOf(match), match];
      const saved = `${exact(fixed - polytask.value)} (${percent(1 - polytask.value / fixed)})`;
      return [instance.name, exact(fixed), valueText(polytask), saved, valueText(cpSat)];
    });
  printTable('Laboratory protocols, in minutes', ['', 'fixed interval', 'Polytask', 'saved', 'CP-SAT'], rows);
}

export function printSeeded(sets: readonly SetResult[]): void {
  const rows = sets.map(({ name, matches }) => {
    const ratios = matches.flatMap(({ polytask, cpSat }) => (cpSat ? [polytask.value / cpSat.value] : []));
    return [
      name,
      matches.map(({ polytask }) => valueText(polytask)).join(' / '),
      matches.map(({ cpSat }) => valueText(cpSat)).join(' / '),
      ratios.length === 0 ? '' : `${(sum(ratios) / ratios.length).toFixed(2)}×`,
      `${count(ratios, (ratio) => ratio > 1)}`,
    ];
  });
  printTable('Seeded tasks, seed by seed', ['', 'Polytask', 'CP-SAT', 'mean ratio', 'lost'], rows);
}
