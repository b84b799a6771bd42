import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { validate } from 'jsonschema';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { sniff } from '../../src/exchange/convert.js';
import { remembered } from '../../src/exchange/values/remember.js';
import { loadCases } from '../support/cases.js';
import { example, ROOT } from '../support/command-line.js';
import { converted, FLEXIBLE_SCHEDULE, FULL_SCHEDULE, meaning } from '../support/exchange.js';
import { Random } from '../support/random.js';
import { randomSchedule, withEnds } from './random-schedule.js';

const RIGID = Array.from({ length: 150 }, (_, seed) => randomSchedule(seed, false));
const FLEXIBLE = Array.from({ length: 250 }, (_, seed) => randomSchedule(seed, true));

const ENDED = [...RIGID.slice(0, 40), ...FLEXIBLE.slice(0, 80)].map(withEnds);

const exportedAs = remembered((format) => remembered((schedule) => converted(schedule, 'poly', format).text));
const tableOf = (schedule) =>
  Papa.parse(exportedAs('csv')(schedule), { delimiter: ',', newline: '\n', skipEmptyLines: true }).data;

const SCHEDULES = [
  ...readdirSync(join(ROOT, 'examples'))
    .filter((name) => name.endsWith('.poly'))
    .map(example),
  FULL_SCHEDULE,
  FLEXIBLE_SCHEDULE,
  ...loadCases('flexible').map(({ poly }) => poly),
  '',
  'unit h now 2 resource a closed 1 to 2 closed 3 to 4',
  'task a after b by -9 to 9 after c { run 1 } task b after a by -9 or more { run 1 } task c { run 1 }',
  ...RIGID,
  ...FLEXIBLE,
  ...ENDED,
];

describe.each(['csv', 'json'])('through %s', (format) => {
  test('a schedule keeps its meaning, and the format is recognised', () => {
    for (const schedule of SCHEDULES) {
      const text = exportedAs(format)(schedule);
      const back = converted(text, format, 'poly');
      expect(meaning(back.text), schedule).toEqual(meaning(schedule));
      expect([sniff(text), sniff(schedule)], schedule).toEqual([format, 'poly']);
    }
  }, 60_000);
});

test('a schedule that version 1 can hold is exported in it', () => {
  for (const schedule of RIGID) {
    expect(JSON.parse(exportedAs('json')(schedule)).version, schedule).toBe(1);
    expect(tableOf(schedule)[0].join(), schedule).not.toMatch(/wait|order|with|after|format/);
  }
}, 60_000);

test('only a schedule in which a run has ended needs version 3', () => {
  const versions = ENDED.map((schedule) => JSON.parse(exportedAs('json')(schedule)).version);
  expect(versions.map((version) => version === 3)).toEqual(ENDED.map((schedule) => / ended \d/.test(schedule)));
  expect(versions.filter((version) => version === 3).length).toBeGreaterThan(50);
});

test("a task's rows may be sorted in any way", () => {
  const tasksOf = (text) =>
    meaning(text).tasks.map(({ name, starts, links, steps }) => [
      name,
      { starts, links, steps: steps.map(({ demands, ...step }) => step) },
    ]);
  for (const [seed, schedule] of FLEXIBLE.slice(0, 100).entries()) {
    const random = new Random(seed);
    const [header, ...rows] = tableOf(schedule);
    const shuffled = rows
      .map((row) => [random.int(0, 1e6), row])
      .sort(([a], [b]) => a - b)
      .map(([, row]) => row);
    const { text } = converted(Papa.unparse([header, ...shuffled], { quotes: true, newline: '\n' }), 'csv', 'poly');
    expect(new Map(tasksOf(text)), schedule).toEqual(new Map(tasksOf(schedule)));
  }
}, 60_000);

test('an exported wait is a number, or words that no spreadsheet takes for a date', () => {
  const waits = FLEXIBLE.map(tableOf).flatMap(([header, ...rows]) =>
    rows.flatMap((row) => row[header.indexOf('wait')] || []),
  );
  expect(waits.filter((wait) => !/^[\d.a-z]+(?: to [\d.a-z]+| or more)?$/.test(wait))).toEqual([]);
  expect(waits.filter((wait) => wait.includes(' to ')).length).toBeGreaterThan(100);
}, 60_000);

test('no exported cell starts a formula', () => {
  const cells = SCHEDULES.flatMap((schedule) => tableOf(schedule).flat());
  expect(cells.filter((cell) => /^[=+\-@\t\r]/.test(cell) && !/^-[\d.]+$/.test(cell))).toEqual([]);
  expect(cells.filter((cell) => cell.startsWith("'=")).length).toBeGreaterThan(10);
}, 60_000);

test('the published schema takes every export, and refuses a misspelt field', () => {
  const schema = JSON.parse(readFileSync(join(ROOT, 'schema/schedule.schema.json'), 'utf8'));
  for (const schedule of SCHEDULES)
    expect(validate(JSON.parse(exportedAs('json')(schedule)), schema).errors).toEqual([]);
  expect(validate({ tasks: [{ name: 'a', dealine: 1, steps: [{ run: 1 }] }] }, schema).valid).toBe(false);
}, 60_000);
