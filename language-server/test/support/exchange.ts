import { convert } from '../../src/exchange/convert.js';
import { ConversionError } from '../../src/exchange/format.js';
import { Analysis } from '../../src/language/analysis.js';

export function converted(text, from, to, options = {}) {
  return convert({ text, from, to, options: { name: 'schedule', ...options } });
}

/** The error with which a text is refused. */
export function refusal(text, from, options = {}) {
  try {
    return { accepted: converted(text, from, 'poly', options).text };
  } catch (error) {
    if (!(error instanceof ConversionError)) throw error;
    return { line: error.line, message: error.message, option: error.option };
  }
}

/** All that a schedule means, whatever its notation. */
export function meaning(text) {
  const { entries, starts, now, scale, resources, calendar, weightGrain, flaws } = new Analysis(text).model;
  if (flaws.length > 0) throw new Error(`${flaws[0].message}\n${text}`);
  const exact = ({ numerator, denominator }) => `${numerator}/${denominator}`;
  const time = (ticks) => (Number.isFinite(ticks) ? exact(scale.amount(ticks)) : null);
  return {
    unit: scale.unit?.symbol,
    now: time(now),
    clock: scale.clock && [scale.clock.origin, scale.clock.zone.id],
    resources,
    once: calendar.once.map(({ resource, start, end }) => [resource, time(start), time(end)]),
    weekly: calendar.weekly,
    tasks: entries.map(({ id, name, task, body }) => ({
      name,
      times: [starts[id], task.release, task.due, task.deadline].map(time),
      weight: exact(weightGrain.times(BigInt(task.weight))),
      blocked: task.blocked,
      runs: task.runs.map((run, index) => [
        time(run.offset),
        time(run.duration),
        run.resource,
        body.runSyntax[index].label || '',
      ]),
    })),
  };
}

/** Each run as its task, its start (in UTC if on the clock, else its offset), its length and any resource. */
export function runsOf(text) {
  const { entries, starts, scale, resources, flaws } = new Analysis(text).model;
  if (flaws.length > 0) throw new Error(`${flaws[0].message}\n${text}`);
  const isAbstract = !scale.unit && !scale.clock && !/(?:run|idle) [\d.]+[a-z]/.test(text);
  const minutes = (ticks) =>
    isAbstract ? Number(`${scale.amount(ticks)}`) : Number(`${scale.nanoseconds(ticks)}`) / 60e9;
  const utc = (ticks) => new Date(Number(scale.clock.origin / 1_000_000n) + minutes(ticks) * 60_000).toISOString();
  return entries.flatMap(({ id, name, task }) =>
    task.runs.map(({ offset, duration, resource }) => {
      const start = Number.isFinite(starts[id]) ? starts[id] + offset : undefined;
      const place =
        start === undefined || !scale.clock
          ? minutes(start ?? offset)
          : utc(start)
              .replace('T', ' ')
              .replace(/(?::00)?\.000Z/, '');
      return [name, place, minutes(duration), ...(resources[resource] ? [resources[resource]] : [])];
    }),
  );
}

export const FULL_SCHEDULE = `unit min
origin 2027-03-27 08:00 "Europe/Paris"
now 5
resource spare
resource washer
resource "plate; reader"
closed 12:00 to 13:00 daily on "plate; reader"
closed every sat-sun on spare
closed 600 to 2027-03-28 06:00
template elisa { run 100s on washer "load" idle 1h30min run 2.5 on "plate; reader" }
task "Plate 7" at 09:30 due 2027-03-28 12:00 weight 2.5 uses elisa
task early at -10 blocked { repeat 2 { run 1 idle 50s } run 1 }
task urgent release 20 deadline 400 uses elisa
`;
