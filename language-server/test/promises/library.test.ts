import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, scratchFolder, USER_ENV } from '../support/command-line.js';
import { PROMISES } from './support/command.js';

test('a program that uses the whole library compiles against the built types, and runs', () => {
  const cwd = scratchFolder();
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(ROOT, join(cwd, 'node_modules', 'polytask'), 'junction');
  cpSync(join(PROMISES, 'library-program.mts'), join(cwd, 'program.mts'));
  const node = (path, ...args) => {
    const { status, stdout, stderr } = spawnSync(path, args, { cwd, env: USER_ENV, encoding: 'utf8' });
    return { status, output: stdout + stderr };
  };

  const modules = join(ROOT, 'node_modules');
  const flags = ['--strict', '--module', 'nodenext', '--types', 'node', '--typeRoots', join(modules, '@types')];
  const compiled = node(process.execPath, join(modules, 'typescript', 'bin', 'tsc'), ...flags, 'program.mts');
  expect(compiled).toEqual({ status: 0, output: '' });
  expect(node('node', 'program.mjs')).toEqual({ status: 0, output: 'The program ran to its end.\n' });
});
