import ICAL from 'ical.js';
import type { Analysis } from '../../language/analysis.js';
import { excerpt } from '../../language/messages/phrases.js';
import type { Entry, Model } from '../../language/model/model.js';
import { Clock } from '../../language/time/clock.js';
import { readDateTime } from '../../language/time/date-time.js';
import { Fraction } from '../../language/time/fraction.js';
import { SECOND } from '../../language/time/units.js';
import { Zone } from '../../language/time/zone.js';
import { DEFAULT_RESOURCE } from '../../scheduling/model/resource.js';
import { memberFor, type Placement, type TimedStep, timedSteps } from '../../scheduling/model/solution.js';
import { type Step, stretches } from '../../scheduling/model/step.js';
import { summed } from '../../scheduling/model/uses.js';
import { ConversionError, type Converted, type WriteOptions } from '../format.js';
import { Notes } from './notes.js';
import { describeTaken, propertyFor, type Taken } from './resources.js';
import { sequenceAt } from './revision.js';
import { converting } from './values.js';

// A line may have 75 bytes, and ical.js does not count the space that starts a folded one.
ICAL.foldLength = 74;

const [FIRST_SECOND, LAST_SECOND] = [Date.UTC(1000, 0) / 1000, Date.UTC(10_000, 0) / 1000 - 1];

const HELD_WAITS = 'A wait that holds a resource is no event, and stands in the description of the run before it';

export function writeCalendar(analysis: Analysis, options: WriteOptions): Converted {
  const { model } = analysis;
  const notes = new Notes();
  const clock = clockOf(analysis, options, notes);
  const origin = new Fraction(clock.origin);
  const second = Math.floor((options.exportedAt ?? Date.now()) / 1000);
  const stamp = utc(new Fraction(BigInt(second)), 'down', 'The time of the export');

  const events = model.entries.flatMap((entry) => {
    const placement = model.placements[entry.id];
    if (placement === undefined) {
      notes.add('Left out, pending', entry.name);
      return [];
    }
    const id = fingerprint(JSON.stringify([options.name, `${clock.origin}`, entry.name]));
    const steps = [...timedSteps(entry.task, placement)];
    const { runs } = entry.task;
    return runs.map(({ step }, run) => {
      const [start, end] = [steps[step].start, steps[step].end].map((ticks) =>
        origin.plus(model.scale.nanoseconds(ticks)).over(SECOND.nanoseconds),
      );
      const waits = steps.slice(step + 1, runs[run + 1]?.step);
      if (waits.some((wait) => wait.step.demands.length > 0)) notes.add(HELD_WAITS, entry.name);
      if (start.denominator !== 1n || end.denominator !== 1n)
        notes.add('Widened to whole seconds, the finest that a calendar holds', entry.name);
      return component('VEVENT', [
        `UID:${id}-${run + 1}@polytask`,
        `DTSTAMP:${stamp}`,
        `LAST-MODIFIED:${stamp}`,
        `SEQUENCE:${sequenceAt(second)}`,
        `DTSTART:${utc(start, 'down', excerpt(entry.name))}`,
        `DTEND:${utc(end, 'up', excerpt(entry.name))}`,
        text('SUMMARY', summary(entry, run)),
        ...describeWaits(waits, entry, placement, model),
        ...resourceLines(takenBy(steps[step].step, entry, placement, model)),
      ]);
    });
  });
  if (events.length === 0) throw new ConversionError('No task is placed, so the calendar would have no events.');
  const head = [
    'VERSION:2.0',
    'PRODID:-//Polytask//Polytask//EN',
    text('X-WR-CALNAME', options.name),
    text('X-WR-TIMEZONE', clock.zone.id),
  ];
  return { text: `${component('VCALENDAR', [...head, ...events])}\r\n`, notes: notes.lines() };
}

function clockOf({ model: { scale } }: Analysis, { origin, zone }: WriteOptions, notes: Notes): Clock {
  if (scale.clock !== undefined) {
    if (origin !== undefined) notes.add('Not used, as the schedule has its own origin', `--origin ${origin}`);
    return scale.clock;
  }
  if (scale.unit === undefined) {
    const advice = 'Add a line such as: unit min. Then give the moment of time 0, in an origin line or with --origin.';
    throw new ConversionError(`A calendar needs real times, and the schedule has no unit. ${advice}`);
  }
  if (origin === undefined) {
    const advice = 'Give the moment of time 0, as in: --origin "2027-03-27 08:00" --zone Europe/Paris';
    throw new ConversionError(`A calendar needs dates, and the schedule has no origin. ${advice}`, undefined, 'origin');
  }
  const named = converting(() => Zone.named(zone ?? 'UTC'), 'zone');
  const clock = converting(() => Clock.from(origin, named), 'origin');
  if (zone === undefined && readDateTime(origin).offset === undefined)
    notes.add('Has no time zone, so read in UTC (--zone names another)', `--origin ${origin}`);
  return clock;
}

function summary({ name, task, body }: Entry, run: number): string {
  const { label } = body.stepSyntax[task.runs[run].step];
  if (label) return `${name}: ${label}`;
  return task.runs.length === 1 ? name : `${name}: run ${run + 1} of ${task.runs.length}`;
}

/** With each choice as its member, and without the default resource. */
function takenBy({ demands }: Step, { task }: Entry, placement: Placement, model: Model): Taken[] {
  return summed(demands.map(({ resource, amount }) => ({ resource: memberFor(task, placement, resource), amount })))
    .filter(({ resource }) => resource !== DEFAULT_RESOURCE)
    .map(({ resource, amount }) => ({
      name: model.resourceNames[resource],
      count: amount,
      capacity: model.resources[resource].capacity,
    }));
}

function resourceLines(taken: readonly Taken[]): string[] {
  if (taken.length === 0) return [];
  return [
    text('LOCATION', taken.map(describeTaken).join(' and ')),
    text('RESOURCES', ...taken.map(({ name }) => name)),
    ...taken.map((each) => text(propertyFor(each), each.name)),
  ];
}

/** The waits after a run, unless the gap before the next event says all of them. */
function describeWaits(waits: readonly TimedStep[], entry: Entry, placement: Placement, model: Model): string[] {
  const { scale } = model;
  const labelOf = (index: number): string | undefined => entry.body.stepSyntax[index].label;
  if (!waits.some(({ step, index }) => stretches(step) || step.demands.length > 0 || labelOf(index))) return [];
  const lines = waits.map(({ step, index, start, end }) => {
    const most = step.max === Infinity ? 'or more' : `to ${scale.duration(step.max)}`;
    const range = stretches(step) ? ` (${scale.duration(step.min)} ${most})` : '';
    const held = takenBy(step, entry, placement, model).map(describeTaken).join(' and ');
    const label = labelOf(index);
    return `Then wait ${scale.duration(end - start)}${range}${held && ` on ${held}`}${label ? `: ${label}` : ''}`;
  });
  return [text('DESCRIPTION', lines.join('\n'))];
}

function component(name: string, lines: readonly string[]): string {
  return [`BEGIN:${name}`, ...lines, `END:${name}`].join('\r\n');
}

/** Text may hold no control character but a tab or an escaped line break. */
function text(name: string, ...values: string[]): string {
  const clean = values.map((value) => value.replace(/\r\n?/g, '\n').replace(/[^\P{Cc}\n\t]/gu, ' '));
  return ICAL.helpers.foldline(
    `${name}:${clean.map((value) => ICAL.design.icalendar.value.text.toICAL(value)).join()}`,
  );
}

/** `20270328T073000Z`, from seconds since 1970. */
function utc({ numerator, denominator }: Fraction, rounding: 'down' | 'up', owner: string): string {
  const rest = ((numerator % denominator) + denominator) % denominator;
  const seconds = Number((numerator - rest) / denominator) + (rounding === 'up' && rest > 0n ? 1 : 0);
  if (seconds < FIRST_SECOND || seconds > LAST_SECOND)
    throw new ConversionError(`${owner} lies outside the years 1000 to 9999.`);
  return new Date(seconds * 1000).toISOString().replace(/[-:]|\.000/g, '');
}

/** FNV-1a in 128 bits. Names can be of any length, and a UID should not be. */
function fingerprint(name: string): string {
  let hash = 0x6c62272e07bb014262b821756295c58dn;
  for (const byte of new TextEncoder().encode(name))
    hash = BigInt.asUintN(128, (hash ^ BigInt(byte)) * 0x1000000000000000000013bn);
  return hash.toString(16).padStart(32, '0');
}
