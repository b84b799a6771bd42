import { execFileSync, spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { POLYTASK, polytask, scratchFile, scratchFolder, USER_ENV } from '../support/command-line.js';

const PADDING = `// ${'padding '.repeat(1000)}\n`;
const TEXT = `${PADDING}task a  { run 1 }\n`;
const INSERTED = `${PADDING}task a at 0  { run 1 }\n`;

const read = (path) => fs.readFileSync(path, 'utf8');
const neighbours = (path) => fs.readdirSync(dirname(path)).sort();

/** Runs a line of shell, in which `polytask` is the built command and `$f` is the path. */
function shell(line, path) {
  const script = `polytask() { node "$POLYTASK" "$@"; }; ${line}`;
  return spawnSync('bash', ['-c', script], { env: { ...USER_ENV, POLYTASK, f: path }, encoding: 'utf8' });
}

/** Inserts with some of Node's file functions replaced. */
function insertAfter(patch, path) {
  const preload = scratchFile(`const fs = require('fs'); ${patch}`, 'patch.cjs');
  return spawnSync('node', ['--require', preload, POLYTASK, 'insert', path, '--write'], {
    env: USER_ENV,
    encoding: 'utf8',
  });
}

describe.skipIf(process.platform === 'win32')('on a disk that fills up', () => {
  const FULL = "trap '' XFSZ; ulimit -f 4;";

  test.each(['insert "$f" --write', 'plan "$f" --write', 'format "$f" --write'])('%s leaves the file', (command) => {
    const path = scratchFile(TEXT);
    const { status, stderr } = shell(`${FULL} polytask ${command}`, path);
    expect([status, stderr]).toEqual([2, `polytask: cannot write ${path}: file too large.\n`]);
    expect(read(path)).toBe(TEXT);
    expect(neighbours(path)).toEqual(['schedule.poly']);
  });

  test.each(['convert "$f" --to poly', 'chart "$f"'])('%s -o leaves the old output', (command) => {
    const path = scratchFile(TEXT);
    fs.writeFileSync(`${path}.out`, 'old');
    expect(shell(`${FULL} polytask ${command} -o "$f.out"`, path).status).toBe(2);
    expect(read(`${path}.out`)).toBe('old');
  });

  test.each(['insert', 'format', 'chart', 'convert --to poly'])('%s fails if its output is cut', (command) => {
    const { status, stderr } = shell(`${FULL} polytask ${command} "$f" > "$f.out"`, scratchFile(TEXT));
    expect([status, stderr]).toEqual([2, 'polytask: cannot write the output: file too large.\n']);
  });

  test('a file that is overwritten in place is put back', () => {
    const exactly4k = `task a { run 1 }\n//`.padEnd(4096, '-');
    const path = scratchFile(exactly4k);
    fs.linkSync(path, `${path}.twin`);
    expect(shell(`${FULL} polytask insert "$f" --write`, path).status).toBe(2);
    expect(read(path)).toBe(exactly4k);
    expect(neighbours(path)).toEqual(['schedule.poly', 'schedule.poly.twin']);
  });
});

describe.skipIf(process.platform === 'win32')('a write keeps', () => {
  test('hard links together', () => {
    const path = scratchFile(TEXT);
    fs.linkSync(path, `${path}.twin`);
    expect(polytask(['insert', path, '--write']).code).toBe(0);
    expect([read(path), read(`${path}.twin`)]).toEqual([INSERTED, INSERTED]);
  });

  test.runIf(process.getuid?.() === 0)('the owner and the group', () => {
    const path = scratchFile(TEXT);
    fs.chownSync(path, 1234, 4321);
    expect(polytask(['insert', path, '--write']).code).toBe(0);
    expect(fs.statSync(path)).toMatchObject({ uid: 1234, gid: 4321, size: INSERTED.length });
  });

  test('the file itself, where a new one could not be given to its owner', () => {
    const path = scratchFile(TEXT);
    const { ino } = fs.statSync(path);
    const refusal = `fs.fchownSync = fs.fchmodSync = () => { throw Object.assign(new Error(), { code: 'EPERM' }); };`;
    expect(insertAfter(refusal, path).status).toBe(0);
    expect([read(path), fs.statSync(path).ino, neighbours(path)]).toEqual([INSERTED, ino, ['schedule.poly']]);
  });

  test('a named pipe', () => {
    const path = scratchFile(TEXT);
    execFileSync('mkfifo', [`${path}.pipe`]);
    const line = 'timeout 20 cat "$f.pipe" & polytask convert "$f" --to poly -o "$f.pipe"; wait';
    expect(shell(line, path).stdout).toBe(TEXT);
    expect(fs.statSync(`${path}.pipe`).isFIFO()).toBe(true);
  });

  test('a link that leads to nothing yet', () => {
    const folder = scratchFolder();
    fs.symlinkSync('real.poly', join(folder, 'link.poly'));
    expect(polytask(['convert', '-', '-o', join(folder, 'link.poly')], TEXT).code).toBe(0);
    expect([fs.readlinkSync(join(folder, 'link.poly')), read(join(folder, 'real.poly'))]).toEqual(['real.poly', TEXT]);
  });

  test('a name of the greatest length', () => {
    const path = scratchFile(TEXT, `${'n'.repeat(250)}.poly`);
    expect(polytask(['insert', path, '--write']).code).toBe(0);
    expect(read(path)).toBe(INSERTED);
  });
});

describe.skipIf(process.platform === 'win32')('a process that ends as it writes leaves the old file', () => {
  const killedBy = (signal, path) =>
    insertAfter(`fs.fsync = () => { process.kill(process.pid, '${signal}'); setTimeout(() => {}, 20000); };`, path);

  test.each(['SIGINT', 'SIGTERM', 'SIGHUP'])('and after %s nothing else', (signal) => {
    const path = scratchFile(TEXT);
    expect(killedBy(signal, path).signal).toBe(signal);
    expect([read(path), neighbours(path)]).toEqual([TEXT, ['schedule.poly']]);
  });

  test('and after SIGKILL the next write clears up', () => {
    const path = scratchFile(TEXT);
    expect(killedBy('SIGKILL', path).signal).toBe('SIGKILL');
    expect([read(path), neighbours(path).length]).toEqual([TEXT, 2]);
    polytask(['insert', path, '--write']);
    expect([read(path), neighbours(path)]).toEqual([INSERTED, ['schedule.poly']]);
  });
});

test.skipIf(process.platform === 'win32')('a reader that has gone does not stop the write', () => {
  const path = scratchFile(TEXT);
  expect(shell('set -o pipefail; polytask insert "$f" --write --explain 2>&1 | true', path).status).toBe(0);
  expect(read(path)).toBe(INSERTED);
});

test('a folder is named as what it is', () =>
  expect(polytask(['check', 'examples'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('cannot read examples: '),
  }));
