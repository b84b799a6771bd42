#!/usr/bin/env node
import { CommanderError } from 'commander';
import { UnsoundEdit } from '../language/edits/read-back.js';
import { EXIT, type ExitCode, UsageError } from './exit.js';
import { tell } from './output.js';
import { createProgram } from './program.js';

function finish(code: ExitCode): void {
  process.exitCode = code;
}

function fail(error: unknown): void {
  if (error instanceof CommanderError) {
    finish(error.exitCode === 0 ? EXIT.done : EXIT.usage);
    return;
  }
  const expected = error instanceof UsageError || error instanceof UnsoundEdit;
  tell(expected ? `polytask: ${error.message}` : `polytask: unexpected failure: ${String(error)}`);
  finish(EXIT.usage);
}

createProgram(finish).parseAsync().catch(fail);
