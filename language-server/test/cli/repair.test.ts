import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { polytask, scratchFile } from '../support/command-line.js';

const CLASH = 'task a at 0 due 2 { run 2 } task b at 1 due 3 { run 2 } task u { run 1 }';

test('repairs a file, leaves the pending task alone, and says who moved', () => {
  const path = scratchFile(CLASH);
  expect(polytask(['repair', path, '--write'])).toMatchObject({
    code: 0,
    stderr: '  b  1  →  2  +1\nThe delay is 1.\n',
  });
  expect(readFileSync(path, 'utf8')).toBe(CLASH.replace('b at 1', 'b at 2'));
  expect(polytask(['repair', path]).stderr).toContain('Nothing needs to move.');
});

test('its JSON is that of insert', () =>
  expect(polytask(['repair', '-', '--json'], CLASH).json()).toMatchObject({
    status: 'optimal',
    starts: { a: 0, b: 2 },
    moved: { b: [1] },
    delay: 1,
    lowerBound: 1,
  }));

test('a clash that it could mend stops an insertion, which names the way out', () =>
  expect(polytask(['insert', '-'], CLASH)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('polytask repair'),
  }));

test('where postponing cannot do it, it lists what would', () => {
  const run = polytask(['repair', '-', '--json'], 'closed 0 to 5 task a at 0 deadline 4 { run 2 }');
  expect(run.code).toBe(1);
  expect(run.json()).toMatchObject({
    status: 'infeasible',
    concessions: [expect.stringContaining('deadline of a by 3, to 7'), expect.stringContaining('Drop a')],
  });
});

test('what is stuck makes it infeasible, unless it is told to work round that', () => {
  const text = 'now 1 closed 2 to 4 task a at 0 { run 3 } task b at 3 { run 1 }';
  expect(polytask(['repair', '-', '--json'], text).json().status).toBe('infeasible');
  expect(polytask(['repair', '-', '--work-round'], text).stdout).toBe(text.replace('b at 3', 'b at 4'));
});

test('a mistake in the text stops it', () =>
  expect(polytask(['repair', '-', '--json'], 'task a at 0 { run }').json()).toMatchObject({
    status: 'not-found',
    diagnostics: [{ code: 'syntax' }],
  }));
