import { convert } from '../../src/exchange/convert.js';
import { ConversionError } from '../../src/exchange/format.js';
import { Analysis } from '../../src/language/analysis.js';
import { placementAt, timedSteps } from '../../src/scheduling/model/solution.js';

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
  const { entries, placements, now, scale, resources, resourceNames, calendar, weightGrain, flaws } = new Analysis(text)
    .model;
  if (flaws.length > 0) throw new Error(`${flaws[0].message}\n${text}`);
  const exact = ({ numerator, denominator }) => `${numerator}/${denominator}`;
  const time = (ticks) => (Number.isFinite(ticks) ? exact(scale.amount(ticks)) : null);
  return {
    unit: scale.unit?.symbol,
    now: time(now),
    clock: scale.clock && [scale.clock.origin, scale.clock.zone.id],
    resources: resources.map(({ capacity, cleanup, members }, id) => [
      resourceNames[id],
      capacity,
      time(cleanup),
      members,
    ]),
    once: calendar.once.map(({ resource, units, start, end }) => [resource, units, time(start), time(end)]),
    weekly: calendar.weekly,
    tasks: entries.map(({ id, name, task, body }) => ({
      name,
      starts: placements[id]?.starts.map(time),
      members: placements[id]?.members ?? task.requiredMembers,
      times: [task.release, task.due, task.deadline].map(time),
      weight: exact(weightGrain.times(BigInt(task.weight))),
      blocked: task.blocked,
      runs: task.runs.map(({ step, offset, endOffset }) => [
        time(offset),
        time(endOffset),
        task.ended.some((each) => each.step === step),
      ]),
      links: new Set(
        task.links.map(({ after, min, max }) => JSON.stringify([entries[after].name, time(min), time(max)])),
      ),
      steps: stepsOf(body).map(({ min, max, ...step }) => ({ ...step, min: time(min), max: time(max) })),
    })),
  };
}

/** Exact waits that have no resource or label count only by their sum. */
function stepsOf({ chain, stepSyntax }) {
  const isGap = (step) => step.kind === 'idle' && step.min === step.max && step.demands.length === 0 && !step.label;
  const steps = [];
  for (const [index, { kind, min, max, demands }] of chain.steps.entries()) {
    const step = { kind, min, max, demands, label: stepSyntax[index].label || '' };
    const last = steps.at(-1);
    if (isGap(step) && isGap(last)) last.min = last.max = last.min + min;
    else if (!isGap(step) || min > 0) steps.push(step);
  }
  return steps;
}

/** Each run as its task, its start (in UTC if on the clock, else its offset), its length and any resources. */
export function runsOf(text) {
  const { entries, placements, scale, resourceNames, flaws } = new Analysis(text).model;
  if (flaws.length > 0) throw new Error(`${flaws[0].message}\n${text}`);
  const isAbstract = !scale.unit && !scale.clock && !/(?:run|idle) [\d.]+[a-z]/.test(text);
  const minutes = (ticks) =>
    isAbstract ? Number(`${scale.amount(ticks)}`) : Number(`${scale.nanoseconds(ticks)}`) / 60e9;
  const utc = (ticks) => new Date(Number(scale.clock.origin / 1_000_000n) + minutes(ticks) * 60_000).toISOString();
  return entries.flatMap(({ id, name, task }) =>
    [...timedSteps(task, placements[id] ?? placementAt(task, 0))]
      .filter(({ step }) => step.kind === 'run')
      .map(({ step, start }) => {
        const place =
          placements[id] && scale.clock
            ? utc(start)
                .replace('T', ' ')
                .replace(/(?::00)?\.000Z/, '')
            : minutes(start);
        return [
          name,
          place,
          minutes(step.min),
          ...step.demands.flatMap(({ resource }) => resourceNames[resource] || []),
        ];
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

export const FLEXIBLE_SCHEDULE = `unit min
resource me
resource washer cleanup 2
resource incubator capacity 8
resource linac-1
resource linac-2
resource linac is linac-1 or linac-2
closed 200 to 260 on 3 of incubator
template stain {
  run 5 on me "add antibody"
  idle 30 to 45 on 2 of incubator "incubate"
  run 10 on me and washer
  idle 15 or more
  run 5 on me "read"
}
task mix at 0 { run 10 on me }
task plate-1 at 10 then 52 then 80 after mix by 0 to 60 uses stain
task course with linac-2 after mix after plate-1 by -5 { run 15 on linac idle 20h to 28h run 15 on linac }
`;
