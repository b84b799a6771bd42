import { FIRST_MS, LAST_MS } from '../language/time/clock.js';
import { DAY_MS } from '../language/time/date-time.js';
import type { TimeScale } from '../language/time/time-scale.js';

const LONG_DAY = { weekday: 'long', day: 'numeric', month: 'long', year: 'numeric' } as const;
const SHORT_DAY = { day: 'numeric', month: 'short' } as const;

/** Times as a list shows them: on the file's clock, under a heading for each day. */
export class Times {
  private readonly longDay = dayWriter(LONG_DAY);
  private readonly shortDay = dayWriter(SHORT_DAY);

  constructor(readonly scale: TimeScale) {}

  /** Since time 0. Undefined in a file with no unit. */
  milliseconds(ticks: number): number | undefined {
    if (this.scale.unit === undefined) return undefined;
    const { numerator, denominator } = this.scale.nanoseconds(ticks);
    return Number(numerator / denominator / 1_000_000n);
  }

  /** Time 0, in milliseconds since 1970. */
  get origin(): number | undefined {
    return this.scale.clock && Number(this.scale.clock.origin / 1_000_000n);
  }

  heading(ticks: number): string | undefined {
    const day = this.dayOf(ticks);
    return day === undefined ? undefined : this.longDay(day);
  }

  /** With its day, if that is not the day of `beside`. */
  write(ticks: number, beside = ticks): string {
    const day = this.dayOf(ticks);
    const time = this.scale.time(ticks).replace(/^\d{4}-\d\d-\d\d /, '');
    return day === undefined || day === this.dayOf(beside) ? time : `${this.shortDay(day)} ${time}`;
  }

  private dayOf(ticks: number): number | undefined {
    const { clock } = this.scale;
    if (clock === undefined) return undefined;
    const instant = (this.origin ?? 0) + (this.milliseconds(ticks) ?? 0);
    if (instant < FIRST_MS || instant > LAST_MS) return undefined;
    return Math.floor((instant + clock.zone.offsetAt(instant)) / DAY_MS);
  }
}

/** For days since 1970-01-01. */
function dayWriter(fields: Intl.DateTimeFormatOptions): (day: number) => string {
  const format = new Intl.DateTimeFormat('en-GB', { ...fields, timeZone: 'UTC' });
  const known = new Map<number, string>();
  return (day) => {
    const text = known.get(day) ?? format.format(day * DAY_MS).replace(',', '');
    known.set(day, text);
    return text;
  };
}
