import { expect, test } from 'vitest';
import { polytask } from '../support/command-line.js';

const LINACS = 'resource l1 resource l2 resource linac is l1 or l2\n';
const PLATE = 'now 1 task a at 0 then 3 { run 1 idle 2 to 6 "incubate" run 1 }\n';
const URGENT = `${LINACS}${PLATE}task u release 2 deadline 5 with l2 { run 3 on linac } task v release 2 deadline 5 { run 3 }`;

test.each([['insert'], ['plan', '--replan']])('the JSON of %s has every part and member', (...command) => {
  const { status, starts, parts, with: members } = polytask([...command, '-', '--json'], URGENT).json();
  expect({ status, starts, parts, members }).toEqual({
    status: 'optimal',
    starts: { a: 0, u: 2, v: 2 },
    parts: { a: [0, 5], u: [2], v: [2] },
    members: { a: [], u: ['l2'], v: [] },
  });
});

test('the report tells each part that moves, and the wait that lets it', () =>
  expect(polytask(['insert', '-'], URGENT).stderr.split('\n')).toEqual([
    'Inserted u at 2 on l2.',
    'Inserted v at 2.',
    '  a, part 2  3  →  5  +2  "incubate" of a stretches from 2 to 4',
    'The delay is 0.',
    '',
  ]));

test('the report of a replan tells a member that changes', () => {
  const text = `${LINACS}task a at 0 blocked { run 4 on l1 } task b at 0 due 4 with l1 { run 4 on linac }`;
  const { stdout, stderr } = polytask(['plan', '-', '--replan'], text);
  expect(stdout).toBe(text.replace('with l1', 'with l2'));
  expect(stderr).toContain('b, linac  l1  →  l2');
});

const GROUP = 'task u { run 2 } task other { run 1 } task v after u by 3 to 4 { run 1 }';

test.each([
  [[], { u: 0, other: 2, v: 5 }],
  [['--task', 'v'], { u: 0, v: 5 }],
  [['--task', 'u', '--at', '10'], { u: 10, v: 15 }],
])('a linked group is inserted together, given %j', (args, starts) =>
  expect(polytask(['insert', '-', '--json', ...args], GROUP).json().starts).toEqual(starts),
);

test('--at fixes only the task named', () => {
  const { starts } = polytask(['insert', '-', '--json', '--task', 'v', '--at', '10'], GROUP).json();
  expect(starts.v).toBe(10);
  expect([4, 5]).toContain(starts.u);
});

test('a later task is infeasible only if it has no place without the earlier ones', () => {
  const status = (tasks) => polytask(['insert', '-', '--json'], `${PLATE}${tasks}`).json().status;
  expect(status('task u deadline 3 { run 2 } task v deadline 3 { run 2 }')).toBe('not-found');
  expect(status('task u release 20 { run 1 } task v deadline 9 { run 8 }')).toBe('infeasible');
});

test.each([
  ['wait-too-long', 'task a at 0 then 9 { run 1 idle 1 to 2 run 1 }'],
  ['wait-too-short', 'task a at 0 then 1 { run 1 idle 1 to 2 run 1 }'],
  ['link-broken', 'task a at 5 { run 1 } task b at 0 after a { run 1 }'],
  ['overload', 'resource p capacity 2 task a at 0 { run 2 on 2 of p } task b at 1 { run 2 on p }'],
  ['cleanup-cut-short', 'resource w cleanup 2 task a at 0 { run 2 on w } task b at 2 { run 2 on w }'],
  ['closed', 'resource w closed 2 to 3 on w task a at 0 { run 1 idle 4 on w run 1 }'],
])('a replan mends %s, and works round it if the tasks are blocked', (code, text) => {
  expect(polytask(['insert', '-', '--json'], text).json().diagnostics).toMatchObject([{ code }]);
  const mended = polytask(['plan', '-', '--replan'], text);
  expect(mended.code).toBe(0);
  expect(polytask(['check', '-'], mended.stdout).code).toBe(0);
  const blocked = polytask(['plan', '-', '--replan', '--json'], text.replaceAll(' {', ' blocked {'));
  expect(blocked.json()).toMatchObject({ status: 'optimal', moved: {} });
  expect(blocked.stderr).toContain(`[${code}]`);
});

test('a plan that a link rules out blames no deadline', () => {
  const text = 'task a at 0 blocked { run 2 } task u after a by 0 { run 1 } task v after a by 0 { run 1 }';
  const { json, stderr } = polytask(['plan', '-', '--json'], text);
  expect(json().status).toBe('infeasible');
  expect(stderr).toMatch(/No plan exists/);
  expect(stderr).not.toContain('deadline');
});
