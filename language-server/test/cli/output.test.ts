import { expect, test } from 'vitest';
import { polytask, scratchFile } from '../support/command-line.js';

const NAME = 'a\u001B[2J\u009B\u0007';
const TEXT = `task "${NAME}" { run 1 }\n`;

function onTerminal(args) {
  const preload = scratchFile(`require('tty').isatty = () => true;`, 'terminal.cjs');
  return polytask(args, TEXT, { NODE_OPTIONS: `--require "${preload}"` });
}

test.each(['insert', 'plan', 'format', 'check', 'convert --to poly', 'convert --to csv', 'convert --to json'])(
  '%s sends no control character of a name to a terminal',
  (command) => {
    const { code, stdout, stderr } = onTerminal([...command.split(' '), '-']);
    expect(code).toBe(0);
    expect(stdout).toContain('[2J');
    expect(stdout + stderr).not.toMatch(/[^\P{Cc}\r\n\t]/u);
  },
);

test('a pipe gets the name as it is', () => expect(polytask(['format', '-'], TEXT).stdout).toContain(NAME));

test('JSON escapes every control character, and loses none', () => {
  const run = onTerminal(['insert', '-', '--json']);
  expect(run.stdout).not.toMatch(/[^\P{Cc}\n]/u);
  expect(run.json().starts).toEqual({ [NAME]: 0 });
});
