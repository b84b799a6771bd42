import { chmodSync, lstatSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { example, polytask, scratchFile } from '../support/command-line.js';

import { endlessSearch } from '../support/endless.js';

const BEFORE = 'task a at 0 { run 2 }\r\ntask é deadline 1 { run 1 }\r\n';
const AFTER = 'task a at 1 { run 2 }\r\ntask é at 0 deadline 1 { run 1 }\r\n';

test("IA2 gives the paper's second example", () => {
  expect(polytask(['insert', 'examples/paper-2.poly', '--algorithm', 'ia2', '--json']).json()).toMatchObject({
    status: 'feasible',
    starts: { t1: 0, urgent: 10.5, t2: 5.3, t5: 13.5, t3: 17.5, t4: 21.1 },
    delay: 0,
  });
});

test('prints the file on standard output, and what moved on standard error', () => {
  const run = polytask(['insert', '-'], BEFORE);
  expect(run).toMatchObject({ code: 0, stdout: AFTER });
  expect(run.stderr).toContain('a  0  →  1');
});

test('inserts each pending task in file order, or the named one', () => {
  const text = 'task a deadline 1 { run 1 } task __proto__ { run 1 }';
  const starts = (...args) => Object.entries(polytask(['insert', '-', '--json', ...args], text).json().starts);
  expect(starts()).toEqual([
    ['a', 0],
    ['__proto__', 1],
  ]);
  expect(starts('--task', '__proto__')).toEqual([['__proto__', 0]]);
});

test('--at may be finer than the file', () => {
  expect(polytask(['insert', '-', '--at', '0.125'], 'task a { run 1 }').stdout).toBe('task a at 0.125 { run 1 }');
});

test('JSON keeps every digit', () => {
  const text = 'task a at 0 due 0 weight 1.000001 { run 123456789012345 }';
  expect(polytask(['insert', '-', '--json'], text).stdout).toContain('"delay": 123456912469134.012345,');
});

test.each([
  ['UTF-8 with a mark', (text) => Buffer.from(`\uFEFF${text}`)],
  ['UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['Windows-1252', (text) => Buffer.from(text, 'latin1')],
])('--write keeps %s, the line ends, the permissions and a link', (_, bytes) => {
  const path = scratchFile(bytes(BEFORE));
  chmodSync(path, 0o640);
  symlinkSync(path, `${path}.link`);
  expect(polytask(['insert', `${path}.link`, '--write'])).toMatchObject({ code: 0, stdout: '' });
  expect(readFileSync(path)).toEqual(bytes(AFTER));
  expect(statSync(path).mode & 0o777).toBe(0o640);
  expect(lstatSync(`${path}.link`).isSymbolicLink()).toBe(true);
});

test('a failure changes nothing, and only a proof is called infeasible', () => {
  const path = scratchFile(example('infeasible.poly'));
  const run = (algorithm) => polytask(['insert', path, '--write', '--json', '--algorithm', algorithm]);
  expect(run('ia1').json().status).toBe('infeasible');
  expect(run('ia2').json().status).toBe('not-found');
  expect(run('ia1').code).toBe(1);
  expect(readFileSync(path, 'utf8')).toBe(example('infeasible.poly'));
});

test('best is the default, and at its time limit claims no more than a bound', () => {
  expect(polytask(['insert', '-', '--json'], BEFORE).json()).toMatchObject({ status: 'optimal', lowerBound: 0 });
  const { status, lowerBound, delay } = polytask(
    ['insert', '-', '--json', '--time-limit', '0.1'],
    endlessSearch(),
  ).json();
  expect(status).toBe('feasible');
  expect(lowerBound).toBeGreaterThan(0);
  expect(lowerBound).toBeLessThanOrEqual(delay);
});

test('a search that lasts takes the spare cores, ends them, and gives a legal file', () => {
  const run = polytask(['insert', '-', '--time-limit', '2.5'], endlessSearch());
  expect(run.code).toBe(0);
  expect(run.stdout).not.toBe(endlessSearch());
  expect(polytask(['check', '-'], run.stdout).code).toBe(0);
});

test('a failure that an earlier insertion may have caused is no proof', () => {
  const run = polytask(['insert', '-', '--json'], 'task u deadline 3 { run 2 } task v deadline 3 { run 2 }');
  expect(run.json()).toMatchObject({ status: 'not-found', starts: {} });
});

test('a schedule with errors is refused', () => {
  const run = polytask(['insert', '-'], 'task a at 0 { run }\ntask b { run 1 }');
  expect(run).toMatchObject({ code: 1, stdout: '' });
  expect(run.stderr).toContain('-:1:19: error:');
});

test.each([
  [['--task', 'urgnet'], "no task is named 'urgnet'. Did you mean 'urgent'?"],
  [['--task', 'a'], 'a is already placed.'],
  [['--at', '1'], '--at needs --task'],
  [['--task', 'urgent', '--at', 'soon'], "--at: 'soon' is not a"],
  [['--write'], '--write needs a file'],
])('%j is a wrong call', (args, message) => {
  const run = polytask(['insert', '-', ...args], 'task a at 0 { run 1 } task urgent { run 1 } task other { run 1 }');
  expect(run.code).toBe(2);
  expect(run.stderr).toContain(message);
});

test.each(['ia1', 'ia2', 'best'])('--explain tells the steps of %s', (algorithm) => {
  const { stderr, stdout } = polytask(['insert', '-', '--explain', '--algorithm', algorithm], BEFORE);
  expect(stderr).toContain('Try é at 0.\nPostpone a by 1, from 0 to 1, to clear é.\n');
  expect(stdout).toBe(AFTER);
});
