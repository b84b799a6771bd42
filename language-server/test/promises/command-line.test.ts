import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { done, run, SAVED } from './support/command.js';

const folder = mkdtempSync(join(tmpdir(), 'polytask-'));
afterAll(() => rmSync(folder, { recursive: true }));

const saved = (name) => readFileSync(join(SAVED, name), 'utf8');
const [number, string] = [expect.any(Number), expect.any(String)];

function copy(name, as) {
  cpSync(join(SAVED, name), join(folder, as));
  return join(folder, as);
}

async function json(code, args, input = '') {
  const result = await run([...args, '--json'], input);
  expect(result.code, result.stderr).toBe(code);
  return result.json();
}

describe.concurrent('polytask', () => {
  test.each(['-V', '--version'])('%s', async (flag) => {
    expect((await done([flag])).stdout).toMatch(/^\d+\.\d+\.\d+/);
  });

  test.each(['-h', '--help', 'help'])('%s names each command', async (flag) => {
    const { stdout } = await done([flag]);
    for (const command of ['check', 'slack', 'insert', 'plan', 'chart', 'convert', 'format', 'lsp'])
      expect(stdout).toMatch(new RegExp(`^\\s*${command}\\b`, 'm'));
  });

  test.each([
    'no-such-command',
    'check --no-such-flag core.poly',
    'check core.poly no-such-file.poly',
    'insert core.poly --task no-such-task',
    'convert core.poly -o no-such-folder/core.csv',
  ])('%s exits with 2', async (call) => {
    expect((await run(call.split(' '))).code).toBe(2);
  });
});

describe.concurrent('check', () => {
  test('exits with 0 if there are only warnings, and prints the place and the line', async () => {
    const { stdout } = await done(['check', '--time-limit', '2.5', 'core.poly', 'empty.poly']);
    expect(stdout).toContain('core.poly:6:23');
    expect(stdout).toContain('task "Plate 7" at 5.1 due 12 weight 2 {');
  });

  test('gives its JSON fields, with columns in UTF-16 units', async () => {
    const { diagnostics } = await json(1, ['check', '-'], '\ntask 🧪 at 0 deadline 1 { run 2 }');
    expect(diagnostics.filter(({ severity }) => severity === 'error')).toMatchObject([
      { file: string, line: 2, column: 14, endLine: 2, endColumn: 24, code: 'deadline-missed', message: string },
    ]);
  });

  // Only mistakes that no later version could take for sense. The codes of a readable file are in meanings/.
  test('gives each mistake its code', async () => {
    const mistakes = [
      ['syntax', 'task a at 0 { run 1 } }'],
      ['duplicate-name', 'task a { run 1 } task a { run 2 }'],
      ['duplicate-property', 'task a due 1 due 2 { run 1 }'],
      ['invalid-body', 'task a { idle 1 }'],
      ['invalid-value', 'origin 2027-02-30 08:00'],
      ['unknown-unit', 'task a { run 3furlongs }'],
      ['unknown-resource', 'task a { run 1 on nothing }'],
      ['unknown-template', 'task a uses nothing'],
      ['blocked-without-start', 'task a blocked { run 1 }'],
      ['limit', 'task a { repeat 1000000000000 { run 1 idle 1 } run 1 }'],
      ['too-many', Array.from({ length: 2000 }, (_, task) => `task t${task} at ${task} { run 2 }`).join(' ')],
    ];
    const path = (code) => join(folder, `${code}.poly`);
    for (const [code, text] of mistakes) writeFileSync(path(code), `// A mistake follows.\n${text}`);
    const { diagnostics } = await json(1, ['check', ...mistakes.map(([code]) => path(code))]);
    for (const [code] of mistakes) {
      const kind = code === 'too-many' ? { severity: 'info' } : { severity: 'error', line: 2 };
      expect(diagnostics).toContainEqual(expect.objectContaining({ file: path(code), code, ...kind }));
    }
  });

  test('opens a file at the limits of names, resources, closed periods and span', async () => {
    const thousand = Array.from({ length: 1000 }, (_, index) => `resource r${index} closed every sun on r${index}`);
    const long = 'n'.repeat(10_000);
    const wide = join(folder, 'wide.poly');
    writeFileSync(wide, `origin 2027-03-15 ${thousand.join('\n')} task ${long} at 0 { run 1h on r999 "${long}" }`);
    await done(['check', wide, '-'], 'task first at 0 { run 1ns } task last at 100d { run 1ns }');
  });
});

describe.concurrent('slack', () => {
  test('gives each task its limit, and the task that it pushes', async () => {
    const text = `unit min closed 60 to 70
      task a at 0 { run 1 } task b at 1.5 { run 1 } task wall at 3 blocked { run 1 }
      task c at 10 deadline 11min20s { run 1 } task d at 50 { run 1 } task e at 70 { run 1 } task pending { run 1 }`;
    expect((await json(0, ['slack', '-'], text)).tasks).toMatchObject([
      { name: 'a', maxPostponement: 1, limit: { kind: 'blocked', task: 'wall' }, pushes: 'b' },
      { name: 'b', maxPostponement: 0.5, limit: { kind: 'blocked', task: 'wall' }, pushes: 'wall' },
      { name: 'wall', maxPostponement: 0, limit: { kind: 'blocked', task: 'wall' }, pushes: null },
      { name: 'c', maxPostponement: 0.333333333333333, limit: { kind: 'deadline', task: 'c' }, pushes: null },
      { name: 'd', maxPostponement: 9, limit: { kind: 'closed', task: 'd' }, pushes: null },
      { name: 'e', maxPostponement: null, limit: null, pushes: null },
    ]);
  });

  test('prints a table', async () => {
    expect((await done(['slack', 'paper-2.poly'])).stdout).toMatch(/^t2\s+0\.2\b/m);
  });

  test('exits with 1 on a file that cannot be understood', async () => {
    expect(await json(1, ['slack', '-'], 'task a uses nothing')).toMatchObject({
      tasks: [],
      diagnostics: expect.arrayContaining([expect.objectContaining({ code: 'unknown-template' })]),
    });
  });
});

describe.concurrent('insert', () => {
  test("--algorithm ia1 --at gives the paper's first example", async () => {
    expect(await json(0, ['insert', 'paper-1.poly', '--algorithm', 'ia1', '--at', '3'])).toMatchObject({
      status: 'feasible',
      starts: { t1: 1, t2: 4, t3: 5, t4: 17, t5: 13, urgent: 3 },
      delay: 0,
      seconds: number,
    });
  });

  test("--algorithm ia2 prints the paper's second example, and --explain leaves that output alone", async () => {
    const { stdout, stderr } = await done(['insert', '-', '--algorithm', 'ia2', '--explain'], saved('paper-2.poly'));
    expect(stdout).toBe(
      saved('paper-2.poly')
        .replace('t2 at 5.1', 't2 at 5.3')
        .replace('t3 at 16.4', 't3 at 17.5')
        .replace('t4 at 20.9', 't4 at 21.1')
        .replace('t5 at 13.3', 't5 at 13.5')
        .replace('urgent', 'urgent at 10.5'),
    );
    expect(stderr).toContain('t5');
  });

  test('--task inserts that task alone, with a proof', async () => {
    const result = await json(0, [
      'insert',
      'core.poly',
      '--task',
      'urgent',
      '--algorithm',
      'best',
      '--time-limit',
      '30',
    ]);
    expect(result).toMatchObject({
      status: 'optimal',
      starts: { calibrate: 0, urgent: 10.5 },
      delay: 11.25,
      lowerBound: 11.25,
    });
    expect(result.starts).not.toHaveProperty('spare');
  });

  test('takes pending tasks in file order', async () => {
    const { starts } = await json(0, ['insert', '-'], 'task b { run 2 } task a { run 1 }');
    expect(starts).toEqual({ b: 0, a: 2 });
  });

  test('keeps the notation of a time, and takes --at on the clock', async () => {
    const text = (a, b) => `origin 2027-03-27 08:00 task a at ${a} { run 1h } task b${b} due 12:00 { run 4h }`;
    const { stdout } = await done(['insert', '-', '--at', '9:00'], text('9:30 am', ''));
    expect(stdout).toBe(text('1:00 pm', ' at 09:00'));
  });

  test.each([
    ['utf-8-marked.poly', 'utf8'],
    ['utf-16le.poly', 'utf16le'],
    ['windows-1252.poly', 'latin1'],
  ])('--write changes only the starts in %s', async (name, encoding) => {
    const path = copy(name, `written-${name}`);
    const before = readFileSync(path, encoding);
    await done(['insert', path, '--write']);
    expect(readFileSync(path, encoding)).toBe(before.replace('at 0', 'at 1').replace('Öl', 'Öl at 0'));
  });

  test('exits with 1 and writes nothing where there is no place', async () => {
    const path = copy('infeasible.poly', 'infeasible.poly');
    const result = await json(1, ['insert', path, '--write']);
    expect(result).toMatchObject({ status: 'infeasible', starts: { wall: 2 }, delay: 0, message: string });
    expect(readFileSync(path, 'utf8')).toBe(saved('infeasible.poly'));
  });

  test('exits with 1 on a file that cannot be understood', async () => {
    expect(await json(1, ['insert', '-'], 'task a uses nothing')).toMatchObject({
      status: 'not-found',
      diagnostics: expect.arrayContaining([expect.objectContaining({ code: 'unknown-template' })]),
    });
  });
});

describe.concurrent('plan', () => {
  test('proves the least delay round the placed tasks', async () => {
    expect(await json(0, ['plan', 'samples.poly', '--objective', 'delay', '--time-limit', '30'])).toMatchObject({
      status: 'optimal',
      starts: { service: 9, placed: 14, a: number, b: number, c: number, d: number },
      delay: 35,
      makespan: 32,
      lowerBound: 35,
      seconds: number,
    });
  });

  test('--replan --objective makespan --write proves the least makespan, and writes a legal file', async () => {
    const path = copy('samples.poly', 'replanned.poly');
    const flags = ['--replan', '--objective', 'makespan', '--time-limit', '30', '--write'];
    const { starts, ...result } = await json(0, ['plan', path, ...flags]);
    expect(result).toMatchObject({ status: 'optimal', makespan: 29, lowerBound: 29 });
    expect((await json(0, ['insert', path])).starts).toEqual({ ...starts, service: 9 });
  });

  test('--work and --seed give a plan that repeats', async () => {
    const call = ['plan', '-', '--work', '1', '--seed', '7'];
    const text = 'template t { run 1 idle 2 run 1 } task a uses t task b uses t task c uses t';
    const { stdout } = await done(call, text);
    expect(stdout).toMatch(/task a at \d uses t/);
    expect((await done(call, text)).stdout).toBe(stdout);
  });

  test('exits with 1 and names what does not fit', async () => {
    expect(await json(1, ['plan', '-'], 'task a deadline 1 { run 2 }')).toMatchObject({
      status: 'infeasible',
      unplaced: [{ name: 'a', reason: string }],
    });
  });
});

describe.concurrent('chart', () => {
  test('prints an SVG', async () => {
    const { stdout } = await done(['chart', '-', '--theme', 'auto'], saved('core.poly'));
    expect(stdout).toMatch(/<svg[\s\S]*Plate 7[\s\S]*<\/svg>/);
  });

  test('takes a file, a theme and a width', async () => {
    const [light, dark] = [join(folder, 'light.svg'), join(folder, 'dark.svg')];
    await done(['chart', 'core.poly', '-o', light, '--theme', 'light', '--width', '400']);
    await done(['chart', 'core.poly', '--output', dark, '--theme', 'dark', '--width', '400']);
    expect(readFileSync(light, 'utf8')).toMatch(/<svg[^>]* width="400"/);
    expect(readFileSync(dark, 'utf8')).not.toBe(readFileSync(light, 'utf8'));
  });
});

describe.concurrent('convert', () => {
  test.each([
    ['-o', 'core.csv'],
    ['--output', 'resources.tsv'],
  ])('%s %s takes the format from the extension', async (flag, name) => {
    await done(['convert', name.replace(/\..*/, '.poly'), flag, join(folder, name)]);
    expect(readFileSync(join(folder, name), 'utf8')).toBe(saved(`exported-${name}`));
  });

  test.each(['exported-core.csv', 'exported-core.poly.json'])('tells the format of %s from its text', async (name) => {
    expect((await done(['convert', '-', '--to', 'csv'], saved(name))).stdout).toBe(saved('exported-core.csv'));
  });

  test('takes the other answers to open questions', async () => {
    const flags = ['--date-order', 'mdy', '--decimal', 'point', '--unit', 's', '--to', 'json'];
    expect((await done(['convert', 'open-questions.csv', ...flags])).json()).toMatchObject({
      version: 1,
      tasks: [{ at: '2027-03-04 09:00', steps: [{ run: 1250 }] }, { steps: [{ run: 30 }] }],
    });
  });

  test('--to ics --origin --zone writes an event for each run', async () => {
    const text = 'unit min resource reader task plate at 30 { run 5 on reader "load" idle 10 run 5 } task b { run 1 }';
    const flags = ['--to', 'ics', '--origin', '2027-03-27 08:00', '--zone', 'Europe/Paris'];
    const events = (await done(['convert', '-', ...flags], text)).stdout.split('BEGIN:VEVENT').slice(1);
    expect(events.map((event) => event.split('\r\n'))).toEqual([
      expect.arrayContaining([
        'SUMMARY:plate: load',
        'DTSTART:20270327T073000Z',
        'DTEND:20270327T073500Z',
        'LOCATION:reader',
        'RESOURCES:reader',
        'X-POLYTASK-RESOURCE:reader',
      ]),
      expect.arrayContaining(['SUMMARY:plate: run 2 of 2', 'DTSTART:20270327T074500Z', 'DTEND:20270327T075000Z']),
    ]);
  });

  test('exits with 1 and gives the line of what cannot be converted', async () => {
    const path = join(folder, 'no-such-day.csv');
    writeFileSync(path, 'task,start,duration\na,2027-02-30 09:00,1h\n');
    expect(await run(['convert', path, '--to', 'poly'])).toMatchObject({
      code: 1,
      stdout: '',
      stderr: expect.stringContaining('no-such-day.csv:2'),
    });
  });
});

describe.concurrent('format', () => {
  test('prints, checks and writes one layout', async () => {
    const path = copy('utc.poly', 'untidy.poly');
    const { stdout: tidy } = await done(['format', '-'], saved('utc.poly'));
    expect(await run(['format', '--check', path])).toMatchObject({ code: 1, stdout: expect.stringContaining(path) });
    await done(['format', '--write', path]);
    expect(readFileSync(path, 'utf8')).toBe(tidy);
    await done(['format', '--check', path]);
  });
});
