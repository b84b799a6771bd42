import { expect, test } from 'vitest';
import { converted, FLEXIBLE_SCHEDULE, FULL_SCHEDULE, meaning, refusal } from '../support/exchange.js';

test('keeps templates and repeats, and writes as text only what no decimal can hold', () => {
  const { text } = converted(FULL_SCHEDULE, 'poly', 'json');
  const { templates, tasks } = JSON.parse(text);
  expect(templates[0].steps.slice(0, 2)).toEqual([{ run: '1min40s', on: 'washer', label: 'load' }, { idle: 90 }]);
  expect(tasks[0]).toEqual({
    name: 'Plate 7',
    at: '2027-03-27 09:30',
    due: '2027-03-28 12:00',
    weight: 2.5,
    uses: 'elisa',
  });
  expect(converted(text, 'json', 'poly').text).toMatch(/template elisa \{.*uses elisa.*repeat 2 \{/s);
});

test('version 2 has ranges, pools, choices and links as data', () => {
  const { version, resources, closed, templates, tasks } = JSON.parse(
    converted(FLEXIBLE_SCHEDULE, 'poly', 'json').text,
  );
  expect(version).toBe(2);
  expect(resources).toEqual([
    'me',
    { name: 'washer', cleanup: 2 },
    { name: 'incubator', capacity: 8 },
    'linac-1',
    'linac-2',
    { name: 'linac', is: ['linac-1', 'linac-2'] },
  ]);
  expect(closed).toEqual([{ from: 200, to: 260, on: [{ resource: 'incubator', count: 3 }] }]);
  expect(templates[0].steps.slice(1, 4)).toEqual([
    { idle: { min: 30, max: 45 }, on: [{ resource: 'incubator', count: 2 }], label: 'incubate' },
    { run: 10, on: ['me', 'washer'] },
    { idle: { min: 15 } },
  ]);
  expect([tasks[1].then, tasks[1].after]).toEqual([[52, 80], [{ task: 'mix', by: { min: 0, max: 60 } }]]);
  expect(tasks[2]).toMatchObject({ with: ['linac-2'], after: ['mix', { task: 'plate-1', by: -5 }] });
});

test.each([1, 2])('in version %i, a string is one name', (version) => {
  const text = `{"version": ${version}, "tasks": [{"name": "t", "steps": [{"run": 1, "on": "a and b"}, {"run": 1, "on": "2 of b"}]}]}`;
  expect(meaning(converted(text, 'json', 'poly').text)).toEqual(
    meaning('resource "a and b" resource "2 of b" task t { run 1 on "a and b" run 1 on "2 of b" }'),
  );
});

test("a range's two values each count by themselves", () => {
  const text =
    '{"unit": "min", "tasks": [{"name": "t", "steps": [{"run": 1}, {"idle": {"min": 30, "max": "1 h"}}, {"run": 1}]}]}';
  expect(converted(text, 'json', 'poly').text).toContain('idle 30min to 1h');
});

test('counts fit in the deepest repeat', () => {
  const schedule = `resource a capacity 2 task t { ${'repeat 1 { '.repeat(15)} run 1 on 2 of a ${'}'.repeat(15)} }`;
  expect(meaning(converted(converted(schedule, 'poly', 'json').text, 'json', 'poly').text)).toEqual(meaning(schedule));
});

test('no number passes through a float', () => {
  const schedule = 'task a { run 0.0000000000000000000007 }\n';
  expect(converted(converted(schedule, 'poly', 'json').text, 'json', 'poly').text).toBe(schedule);
  expect(converted('[{"name":"a","steps":[{"run":9.007199254740989e2}]}]', 'json', 'poly').text).toContain(
    'run 900.7199254740989 ',
  );
});

test('takes what people write by hand', () => {
  const text =
    '\uFEFF// plan\n[{"Name": 7, "at": "2,5", "due": null, "blocked": "yes", "steps": [{"run": 1.250, "on": "oven"},]}]';
  expect(converted(text, undefined, 'poly').text).toBe('resource oven\n\ntask 7 at 2.5 blocked { run 1.25 on oven }\n');
});

test.each([
  ['', 1, 'not valid JSON'],
  ['{\n"tasks": [}', 2, 'not valid JSON'],
  ['{"version": 4, "tasks": []}', 1, 'Only version 1, 2 or 3'],
  ['{}', 1, "needs a list of 'tasks'"],
  ['{"tasks": [],\n"tasks": []}', 2, 'stands twice'],
  ['[{"name": "a",\n"dealine": 1}]', 2, "no field 'dealine'"],
  ['[{"name": "a", "steps": [\n{"run": 1, "idle": 1}]}]', 2, 'exactly one of'],
  ['[{"name": "a", "steps": [\n{"run": "1 } task b { run 1"}]}]', 2, 'not a duration'],
  ['[{"name": "a", "steps": [{"run": 1},\n{"idle": 1}]}]', 2, 'must end with a run'],
  ['{"resources": ["oven"], "tasks": [{"name": "a", "steps": [\n{"run": 1, "on": "ovem"}]}]}', 2, 'Did you mean oven?'],
])('refuses %j', (text, line, message) => {
  expect(refusal(text, 'json')).toMatchObject({ line, message: expect.stringContaining(message) });
});
