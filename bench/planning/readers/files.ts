// The public instances stand in the data's benchmarks/, whose README describes the formats and gives the credit.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { DATA } from '../../support/data.js';
import type { Instance } from '../instance.js';

const FOLDER = new URL('benchmarks/', DATA);

export const HAS_PUBLIC_DATA = existsSync(FOLDER);

export const exists = (path: string) => existsSync(new URL(path, FOLDER));
export const list = (path: string) => readdirSync(new URL(path, FOLDER)).sort();
export const read = (path: string) => readFileSync(new URL(path, FOLDER), 'utf8').trim();
export const numbers = (text: string) => text.trim().split(/\s+/).map(Number);

export function rows(path: string): string[] {
  return read(path)
    .split(/\r?\n/)
    .filter((line) => line.trim() !== '' && !line.startsWith('#'));
}

/** Without the header. Only the cells before any that holds a comma are of use. */
export function csvRows(path: string): string[][] {
  return rows(path)
    .slice(1)
    .map((line) => line.replaceAll('"', '').split(','));
}

/** Without the header. */
export function tsvRows(path: string): string[][] {
  return rows(path)
    .slice(1)
    .map((line) => line.split('\t').map((cell) => cell.trim()));
}

/** The bounds on the makespan in a `values.csv`, by instance. */
export function readValues(path: string): Map<string, Pick<Instance, 'lower' | 'reference'>> {
  const bound = (cell: string) => (cell === '' ? undefined : Number(cell));
  return new Map(
    csvRows(path).map(([name, lower, upper, ...rest]) => [
      name,
      rest.at(-1) === 'infeasible'
        ? { lower: Infinity, reference: Infinity }
        : { lower: bound(lower), reference: bound(upper) },
    ]),
  );
}

/** One instance for each row of a `values.csv`. */
export function makespanInstances(path: string, textOf: (name: string) => string): Instance[] {
  return Array.from(readValues(path), ([name, values]) => ({
    name,
    objective: 'makespan',
    text: textOf(name),
    ...values,
  }));
}
