// `large-files [tasks] [rounds]`: the time and peak memory of `check` and `chart` on one large file, side by side with
// the first release's. It runs the bundles in dist/. See docs/performance.md.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { median } from './support/measure.js';
import { buildRelease, CURRENT_ROOT, RELEASE } from './support/release.js';
import { interleaved } from './support/schedules.js';
import { against, atLeast, figure, printMachine, printTable } from './support/table.js';

const [tasks = 100_000, rounds = 3] = process.argv.slice(2).map(Number);
const TARGET = { speedUp: 3, chartToCheck: 1.3 };

if (!existsSync(new URL('dist/polytask.js', CURRENT_ROOT)))
  throw new Error('This benchmark runs the bundles in dist/. Run `npm run build`.');
const release = buildRelease();

const folder = mkdtempSync(join(tmpdir(), 'polytask-'));
const [schedule, picture, probe, peak] = ['large.poly', 'large.svg', 'probe.cjs', 'peak'].map((name) =>
  join(folder, name),
);

interface Cost {
  readonly seconds: number;
  readonly megabytes: number;
}

/** Of a whole process, from its start to its exit. */
function costOf(root: URL, words: readonly string[]): Cost {
  const program = fileURLToPath(new URL('dist/polytask.js', root));
  const start = performance.now();
  const { status } = spawnSync(process.execPath, ['--require', probe, program, ...words], {
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`${program} ${words[0]} ended with ${status}.`);
  return { seconds, megabytes: (Number(readFileSync(peak, 'utf8')) * 1024) / 1e6 };
}

try {
  writeFileSync(schedule, interleaved(tasks));
  const writePeak = `require('node:fs').writeFileSync(${JSON.stringify(peak)}, String(process.resourceUsage().maxRSS))`;
  writeFileSync(probe, `process.on('exit', () => ${writePeak});`);
  const taken = Array.from({ length: rounds }, () => [
    costOf(release, ['check', schedule]),
    costOf(CURRENT_ROOT, ['check', schedule]),
    costOf(CURRENT_ROOT, ['chart', schedule, '--output', picture]),
  ]);
  const [before, check, chart] = taken[0].map((_, command) => ({
    seconds: median(taken.map((round) => round[command].seconds)),
    megabytes: median(taken.map((round) => round[command].megabytes)),
  }));
  const cells = ({ seconds, megabytes }: Cost) => [`${figure(seconds)} s`, `${figure(megabytes)} MB`];
  const toCheck = (key: keyof Cost) => against(chart[key] / check[key], TARGET.chartToCheck);
  printMachine();
  printTable(
    `A file of ${tasks.toLocaleString('en')} tasks`,
    ['', 'time', 'peak memory'],
    [
      [`\`check\` of ${RELEASE}`, ...cells(before)],
      ['`check`', ...cells(check)],
      ['`chart`', ...cells(chart)],
      [
        `\`check\` of ${RELEASE}, over \`check\``,
        atLeast(before.seconds / check.seconds, TARGET.speedUp),
        `${figure(before.megabytes / check.megabytes)}×`,
      ],
      ['`chart`, over `check`', toCheck('seconds'), toCheck('megabytes')],
    ],
  );
} finally {
  rmSync(folder, { recursive: true });
}
