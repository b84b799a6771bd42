// What `polytask convert` takes to import 100,000 rows, beside `polytask check` on the result. It needs a build.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import manifest from '../package.json' with { type: 'json' };
import { median } from './support/measure.js';
import { against, figure, printMachine, printTable } from './support/table.js';

const ROWS = 100_000;
const MOST = 1.5;
const ROUNDS = Number(process.argv[2] ?? 3);
const COMMAND = fileURLToPath(new URL(`../${manifest.bin.polytask}`, import.meta.url));

/** The date and the time of day, so many minutes into 2027. */
function clock(minutes: number): string[] {
  return new Date(Date.UTC(2027, 0, 1, 0, minutes)).toISOString().slice(0, 16).split('T');
}

const SHEETS: Record<string, { header: string; row: (index: number) => string }> = {
  'Numbers, three rows a task': {
    header: 'task,start,duration,resource',
    row: (index) => `t${Math.floor(index / 3)},${10 * index},${1 + (index % 7)},m${index % 5}`,
  },
  'Clock times, three rows a task': {
    header: 'Task,Step,Start,Duration (min)',
    row: (index) =>
      `Plate ${Math.floor(index / 3)},step ${index % 3},${clock(10 * index).join(' ')},${1 + (index % 7)}`,
  },
  'Bookings, one row a task': {
    header: 'Patient,Date,Start,End,Chair',
    row: (index) => {
      const [date, start] = clock(30 * index);
      return `P-${index},${date.split('-').reverse().join('/')},${start},${clock(30 * index + 25)[1]},C${index % 5}`;
    },
  },
};

function seconds(...args: string[]): number {
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, [COMMAND, ...args], { stdio: ['ignore', 'ignore', 'pipe'] });
  if (status !== 0) throw new Error(`polytask ${args[0]} failed: ${stderr}`);
  return (performance.now() - start) / 1000;
}

const folder = mkdtempSync(join(tmpdir(), 'polytask-import-'));
try {
  const [sheet, schedule] = ['sheet.csv', 'sheet.poly'].map((name) => join(folder, name));
  const rows = Object.entries(SHEETS).map(([name, { header, row }]) => {
    writeFileSync(sheet, [header, ...Array.from({ length: ROWS }, (_, index) => row(index))].join('\n'));
    const rounds = Array.from({ length: ROUNDS }, () => [
      seconds('convert', sheet, '-o', schedule),
      seconds('check', schedule),
    ]);
    const [converting, checking] = [0, 1].map((index) => median(rounds.map((round) => round[index])));
    return [name, `${figure(converting)} s`, `${figure(checking)} s`, against(converting / checking, MOST)];
  });
  printMachine();
  printTable('Importing 100,000 rows', ['sheet', 'convert', 'check', 'ratio'], rows);
} finally {
  rmSync(folder, { recursive: true });
}
