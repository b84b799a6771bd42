import type { Step } from '../../language-server/src/library/index.js';
import { Random } from '../../language-server/test/support/random.js';

/** The text of a schedule with so many placed tasks, named t1, t2 and so on. A seed always gives the same text. */
export type ScheduleText = (tasks: number, seed?: number) => string;

/** The mean time from one interleaved task to the next. */
export const MEAN_SPACING = 27.5;

/** Two to four runs, with the idle periods between them. */
export function randomBody(random: Random): { steps: Step[]; text: string; busy: number[]; length: number } {
  const steps: Step[] = [];
  const busy: number[] = [];
  let length = 0;
  for (let runs = random.int(2, 4); runs > 0; runs--) {
    const [run, idle] = [random.int(1, 10), runs > 1 ? random.int(1, 60) : 0];
    for (let tick = 0; tick < run; tick++) busy.push(length + tick);
    steps.push({ run });
    if (runs > 1) steps.push({ idle });
    length += run + idle;
  }
  const words = steps.map((step) => ('run' in step ? `run ${step.run}` : `idle ${step.idle}`));
  return { steps, text: `{ ${words.join(' ')} }`, busy, length };
}

/**
 * Interleaved tasks with no overlap, which keep the resource busy about 60% of the time. Every task has a due time,
 * which one in twenty misses, and one in ten is blocked. A pending task named `urgent` is released halfway.
 */
export const interleaved: ScheduleText = (tasks, seed = 1) => {
  const random = new Random(seed);
  const taken = new Set<number>();
  const lines: string[] = [];
  let from = 0;
  for (let number = 1; number <= tasks; number++) {
    const { text, busy, length } = randomBody(random);
    let at = from;
    while (busy.some((tick) => taken.has(at + tick))) at++;
    for (const tick of busy) taken.add(at + tick);
    const due = at + length + (random.chance(0.05) ? -random.int(1, 10) : random.int(0, 30));
    lines.push(`task t${number} at ${at} due ${due}${random.chance(0.1) ? ' blocked' : ''} ${text}`);
    from += random.int(0, 2 * MEAN_SPACING);
  }
  const release = Math.floor(from / 2);
  lines.push(`task urgent release ${release} deadline ${release + 400} ${randomBody(random).text}`);
  return `${lines.join('\n')}\n`;
};

/** Every task starts at 0, so each overlaps all the others. */
export const overlapping: ScheduleText = (tasks, seed = 1) => {
  const random = new Random(seed);
  return Array.from({ length: tasks }, (_, index) => `task t${index + 1} at 0 ${randomBody(random).text}\n`).join('');
};

const LABORATORY = `// Plates for one person, with two washers and an incubator.
origin 2027-03-01 08:00 "Europe/Paris"

resource me
resource incubator capacity 4
resource washer-1 cleanup 5min // It rinses itself after each plate.
resource washer-2 cleanup 5min
resource washer is washer-1 or washer-2

closed 20:00 to 08:00 daily

template assay {
  run 10min on me "add samples"
  idle 30 to 45min on incubator "bind"
  run 5min on me and washer "wash and read"
}
`;

const PLATES_A_DAY = 30;

/**
 * What the others leave out: dates and units, comments, a pool, a choice, cleanups, closed nights, waits that stretch
 * and links. Two plates in three use a template, and the third has its own steps, a line for each. No rule is broken.
 */
export const laboratory: ScheduleText = (tasks, seed = 1) => {
  const random = new Random(seed);
  const lines = [LABORATORY];
  for (let index = 0; index < tasks; index++) {
    const [day, place] = [Math.floor(index / PLATES_A_DAY), index % PLATES_A_DAY];
    const after = (minutes: number): string =>
      new Date(Date.UTC(2027, 2, 1 + day, 8, 20 * place + minutes)).toISOString().slice(0, 16).replace('T', ' ');
    if (place === 0) lines.push(`// Day ${day + 1}`);
    const header = `task t${index + 1} at ${after(0)} then ${after(random.int(50, 55))} with washer-${1 + (index % 2)}`;
    const due = `due ${after(random.chance(0.05) ? 50 : random.int(60, 120))}`;
    const link = place >= 4 && random.chance(0.2) ? ` after t${index - 3} by 0min to 2h` : '';
    const own = `{
  run ${random.int(5, 10)} min on me "prepare" // By hand.
  idle 30 min to 1 h on incubator
  run ${random.int(2, 5)} min on me and washer
}`;
    lines.push(`${header} ${due}${link} ${index % 3 === 2 ? own : 'uses assay'}`);
  }
  return `${lines.join('\n')}\n`;
};
