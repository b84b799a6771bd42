// An agenda in words, for the text and the page alike.
import type { Agenda, AgendaStep } from './agenda.js';
import type { Times } from './times.js';

export interface Row {
  readonly step: AgendaStep;
  readonly start: string;
  readonly end: string;
  readonly label: string;
  readonly resources: string;
  /** How much its start can give, or that it has ended. May be empty. */
  readonly leeway: string;
}

export interface Day {
  /** A file with no origin has one day, with none. */
  readonly heading: string | undefined;
  readonly rows: Row[];
}

export function headline({ title, on }: Agenda): string {
  return on === undefined ? title : `${title}: ${on}`;
}

export function daysOf({ steps, times, now }: Agenda): Day[] {
  const days: Day[] = [];
  for (const step of steps) {
    const heading = times.heading(step.start);
    if (days.length === 0 || days[days.length - 1].heading !== heading) days.push({ heading, rows: [] });
    days[days.length - 1].rows.push({
      step,
      start: times.write(step.start),
      end: times.write(step.end, step.start),
      label: step.label ?? `run ${step.run + 1}`,
      resources: step.resources.map(({ name, amount }) => (amount > 1 ? `${amount} of ${name}` : name)).join(', '),
      leeway: leewayOf(step, times, now),
    });
  }
  return days;
}

function leewayOf({ start, latestStart, leadsPart, hasEnded }: AgendaStep, times: Times, now: number): string {
  if (hasEnded) return 'ended';
  if (latestStart === undefined) return leadsPart || start < now ? '' : 'tied to its step before';
  if (latestStart === Infinity) return 'can wait';
  return latestStart === start ? 'cannot wait' : `latest start ${times.write(latestStart, start)}`;
}
