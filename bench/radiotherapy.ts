// A hospital's patients, inserted through the library one by one as they arrive. See docs/performance.md.
// `--patients N` stops after so many, `--limit SECONDS` is for each insertion, and `--trace` prints each.
import { parseArgs } from 'node:util';
import { type PlacedTask, Scheduler, type Step, type TaskInput } from '../language-server/src/library/index.js';
import { Audit } from './radiotherapy/audit.js';
import { firstFit } from './radiotherapy/first-fit.js';
import {
  type Courses,
  HAS_HOSPITAL,
  type Hospital,
  type Patient,
  readHospital,
  type Session,
} from './radiotherapy/hospital.js';
import { median, percentile } from './support/measure.js';
import { figure, printMachine, printTable } from './support/table.js';

/** A tick is a slot of five minutes, and the linacs open at the start of each day. */
const DAY = 288;

const { values: options } = parseArgs({
  options: {
    // It is read by support/data.ts.
    data: { type: 'string' },
    patients: { type: 'string', default: 'Infinity' },
    limit: { type: 'string', default: '0.2' },
    trace: { type: 'boolean', default: false },
  },
});
const timeLimit = Number(options.limit);

interface Sample {
  readonly ms: number;
  readonly status: string;
  readonly moved: number;
}

function schedulerFor({ linacs, slotsPerDay, bookings }: Hospital): Scheduler {
  const names = linacNames(linacs);
  const scheduler = new Scheduler({
    resources: [...names.map((name) => ({ name })), { name: 'linac', members: names }],
    closed: [{ from: slotsPerDay, to: DAY, every: DAY }],
  });
  // A booked patient may change linac from day to day, so each appointment is a task of its own.
  const booked = ({ day, linac, slot, duration }: Session, index: number): PlacedTask => {
    return {
      name: `booking-${index}`,
      at: day * DAY + slot,
      blocked: true,
      steps: [{ run: duration, on: names[linac] }],
    };
  };
  scheduler.load(bookings.map(booked));
  return scheduler;
}

function linacNames(count: number): string[] {
  return Array.from({ length: count }, (_, linac) => `linac-${linac}`);
}

function taskOf({ name, sessions, duration, releaseDay, dueDay }: Patient, { slotsPerDay }: Hospital): TaskInput {
  const session: Step = { run: duration, on: 'linac' };
  // From one day's last slot to the next day's first, up to from its first to the next day's last.
  const night: Step = { idle: DAY - slotsPerDay, max: DAY + slotsPerDay - 2 * duration };
  return {
    name,
    steps: Array.from({ length: 2 * sessions - 1 }, (_, index) => (index % 2 === 0 ? session : night)),
    release: releaseDay * DAY,
    // A task is due at its end, and a course ends in time exactly if it starts in time.
    due: (dueDay + sessions - 1) * DAY + slotsPerDay,
  };
}

function insertAll(hospital: Hospital): { courses: Courses; samples: Sample[] } {
  const scheduler = schedulerFor(hospital);
  const audit = new Audit(hospital);
  const linacs = linacNames(hospital.linacs);
  const durations = new Map(hospital.patients.map(({ name, duration }) => [name, duration]));
  const courseOf = (name: string): Session[] => {
    const { parts = [], with: [member] = [] } = scheduler.placementOf(name) ?? {};
    const [linac, duration] = [linacs.indexOf(member), durations.get(name) ?? 0];
    return parts.map((start) => ({ day: Math.floor(start / DAY), slot: start % DAY, linac, duration }));
  };

  const samples = hospital.patients.map((patient, index): Sample => {
    const { name, admissionDay, sessions } = patient;
    scheduler.advance(admissionDay * DAY);
    const task = taskOf(patient, hospital);
    const began = performance.now();
    const insertion = scheduler.insert(task, { timeLimit });
    const ms = performance.now() - began;
    if (!('moves' in insertion)) throw new Error(`Arrival ${index + 1}, ${name}, was not placed: ${insertion.status}.`);
    const { status, moves, addedDelay, lowerBound } = insertion;
    const changed = [name, ...moves.map((move) => move.name)];
    audit.record(new Map(changed.map((each) => [each, courseOf(each)])), admissionDay);
    if (options.trace) {
      const outcome = `${moves.length} moved, delay +${addedDelay} (at least ${lowerBound})`;
      console.error(`${index + 1}: ${sessions} sessions, ${status} in ${figure(ms)} ms, ${outcome}`);
    }
    return { ms, status, moved: moves.length };
  });
  return { courses: audit.courses, samples };
}

function auditedFirstFit(hospital: Hospital): Courses {
  const courses = firstFit(hospital);
  const audit = new Audit(hospital);
  for (const { name, admissionDay } of hospital.patients)
    audit.record(new Map([[name, courses.get(name) ?? []]]), admissionDay);
  return courses;
}

const sum = (values: readonly number[]) => values.reduce((total, value) => total + value, 0);

function printTimes(samples: readonly Sample[]): void {
  const times = samples.map(({ ms }) => ms);
  const proved = samples.filter(({ status }) => status === 'optimal').length;
  printTable(
    `Radiotherapy at the CHUM (Pham, Legrain, De Causmaecker and Rousseau, 2023), with a limit of ${timeLimit} s`,
    ['placed legally', 'median', '99th percentile', 'worst', 'proved', 'others moved, on average'],
    [
      [
        samples.length.toLocaleString('en'),
        ...[median(times), percentile(times, 99), Math.max(...times)].map((ms) => `${figure(ms)} ms`),
        `${figure((100 * proved) / samples.length)}%`,
        figure(sum(samples.map(({ moved }) => moved)) / samples.length),
      ],
    ],
  );
}

function printOverdue({ patients }: Hospital, methods: Record<string, Courses>): void {
  const rows = Object.entries(methods).map(([method, courses]) => {
    const days = patients.map(({ name, dueDay }) => Math.max(0, (courses.get(name)?.[0].day ?? Infinity) - dueDay));
    const counts = [days.filter(Boolean).length, sum(days), Math.max(...days)].map((count) =>
      count.toLocaleString('en'),
    );
    return [method, ...counts, figure(sum(days) / days.length)];
  });
  printTable(
    'Working days overdue at the first session',
    ['', 'patients overdue', 'days in all', 'most', 'mean'],
    rows,
  );
}

if (HAS_HOSPITAL) {
  const whole = readHospital();
  const hospital = { ...whole, patients: whole.patients.slice(0, Number(options.patients)) };
  printMachine();
  const { courses, samples } = insertAll(hospital);
  printTimes(samples);
  printOverdue(hospital, { Polytask: courses, 'First fit': auditedFirstFit(hospital) });
} else console.error('Skipping radiotherapy: --data names no folder that holds benchmarks/.');
