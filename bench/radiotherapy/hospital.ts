// The bookings and patients of the CHUM in Montréal, from Pham, Legrain, De Causmaecker and Rousseau (2023), as published
// in INFORMSJoC/2021.0342. The README of ../shared/benchmarks describes the format.
import { existsSync, readFileSync } from 'node:fs';
import { DATA } from '../support/data.js';

const FILE = new URL('benchmarks/radiotherapy-chum/realins.csv', DATA);

export const HAS_HOSPITAL = existsSync(FILE);

/** Days are working days, and `duration` is in slots of five minutes. */
export interface Patient {
  readonly name: string;
  readonly sessions: number;
  readonly duration: number;
  readonly admissionDay: number;
  /** These two are for the first session. */
  readonly releaseDay: number;
  readonly dueDay: number;
}

export interface Session {
  readonly day: number;
  readonly linac: number;
  readonly slot: number;
  readonly duration: number;
}

export interface Hospital {
  readonly linacs: number;
  readonly slotsPerDay: number;
  /** The fixed appointments of those who were admitted before the first day. */
  readonly bookings: readonly Session[];
  /** In the order in which they arrive. */
  readonly patients: readonly Patient[];
}

/** By patient's name, the sessions in order. */
export type Courses = Map<string, readonly Session[]>;

export function readHospital(): Hospital {
  const lines = readFileSync(FILE, 'utf8').trim().split(/\r?\n/);
  const rows = lines.map((line) => line.split(';'));
  const rowOf = (key: string) => rows.findIndex(([first]) => first === key);
  const header = rows[rowOf('index')];
  const patients = rows.slice(rowOf('index') + 1, rowOf('fixed appointment')).map((row): Patient => {
    const cell = (column: string) => Number(row[header.indexOf(column)]);
    return {
      name: `patient-${cell('index')}`,
      sessions: cell('noSections'),
      duration: cell('duration'),
      admissionDay: cell('admissionDay'),
      releaseDay: cell('releaseDay'),
      dueDay: cell('dueDay'),
    };
  });
  const bookings = rows.slice(rowOf('day') + 1).map((row): Session => {
    const [day, linac, , first, last] = row.map(Number);
    return { day, linac, slot: first, duration: last - first + 1 };
  });
  return {
    linacs: Number(rows[rowOf('K')][1]),
    slotsPerDay: Number(rows[rowOf('S')][1]),
    bookings,
    patients: patients.filter(({ admissionDay }) => admissionDay >= 0),
  };
}
