import { excerpt } from '../../language/phrases.js';
import type { Clock } from '../../language/time/clock.js';
import { DAY_MS, type DateOrder, type DateTime, writeDate } from '../../language/time/date-time.js';
import { readUnit, writeDuration } from '../../language/time/duration.js';
import { Fraction } from '../../language/time/fraction.js';
import { LONGEST_VALUE } from '../../language/time/time-scale.js';
import { SECOND, type Unit } from '../../language/time/units.js';
import { type Cell, errorAt, readCell } from '../cell.js';
import { ConversionError, type ReadOptions } from '../format.js';
import type { RawSettings } from '../raw-schedule.js';
import { findClock } from './clock.js';
import { isDateTime, provenOrder, readDate, writeIso } from './dates.js';
import { readElapsed } from './durations.js';
import type { Notes } from './notes.js';
import { type DecimalMark, isNumber, provenMark, readNumber } from './numbers.js';

interface Value {
  /** In the schedule's unit. */
  readonly amount: Fraction;
  /** As the language writes it. */
  readonly text: string;
}

/** Every value of a file, since one may settle how another is read. */
interface Survey {
  readonly settings: RawSettings;
  readonly times: readonly Cell[];
  readonly durations: readonly Cell[];
  readonly weights: readonly Cell[];
  /** The decimal mark that goes with the file's format, if no number proves one. */
  readonly usualMark: DecimalMark | undefined;
}

/** Reads the numbers, durations and dates of one file by that file's habits. */
export class Values {
  readonly unit: Unit | undefined;
  readonly clock: Clock | undefined;
  private readonly mark: DecimalMark | undefined;
  private readonly order: DateOrder | undefined;
  /** Whether times are plain numbers, of no unit. */
  private readonly abstract: boolean;
  private readonly dates = new Map<string, DateTime>();
  private readonly moments = new Map<string, Value>();
  private readonly durations = new Map<string, Value>();

  constructor(
    { settings, times, durations, weights, usualMark }: Survey,
    options: ReadOptions,
    readonly notes: Notes,
  ) {
    const measured = durations.concat(times);
    const all = measured.concat(weights, settings.origin ?? []);
    const long = all.find(({ text }) => text.length > LONGEST_VALUE);
    if (long !== undefined) throw errorAt(long, `${excerpt(long.text)} is too long to be a value.`);
    const written = new Set(all.filter((cell) => !cell.exact).map((cell) => cell.text));
    this.mark = options.decimal ?? provenMark(written, usualMark);
    this.order = options.dateOrder ?? provenOrder(all);
    this.unit = findFileUnit(settings.unit, measured, options);
    // A value that cannot be read is reported as such, and not as a reason why the others need a unit or an origin.
    for (const cell of durations) if (!isNumber(cell.text)) this.duration(cell);
    for (const cell of times) if (!isDateTime(cell.text) && !isNumber(cell.text)) this.duration(cell);
    this.clock = findClock(settings, times, options, (cell) => this.date(cell), this.notes);
    this.abstract = !this.unit && !this.clock && measured.every((cell) => isNumber(cell.text) && !cell.unit);
  }

  number(cell: Cell): Fraction {
    return readNumber(cell, this.mark);
  }

  date(cell: Cell): DateTime {
    return remember(this.dates, cell.text, () => readDate(cell, this.order, this.notes));
  }

  /** The day of a date that has no time. Undefined for any other value. */
  dayAlone(cell: Cell): number | undefined {
    if (cell.text.includes(':') || !isDateTime(cell.text)) return undefined;
    const { day, time } = this.date(cell);
    return time === undefined ? day : undefined;
  }

  /** For a date that has no time, the midnight that ends it. Any other value stays. */
  endOfDay(cell: Cell): Cell {
    const day = this.dayAlone(cell);
    return day === undefined ? cell : { ...cell, text: writeDate(day + 1) };
  }

  time(cell: Cell): Value {
    const { clock } = this;
    if (clock === undefined || !isDateTime(cell.text)) return this.duration(cell);
    return remember(this.moments, cell.text, () => this.moment(cell, clock));
  }

  duration(cell: Cell): Value {
    return remember(this.durations, `${cell.unit?.symbol} ${cell.exact} ${cell.text}`, () => this.measure(cell));
  }

  /** A duration in days, roughly: to compare it with dates, and never to write it. */
  days(cell: Cell): number {
    const { numerator, denominator } = this.duration(cell).amount.times((this.unit ?? SECOND).nanoseconds);
    return Number(numerator) / Number(denominator) / (DAY_MS * 1e6);
  }

  /** A duration that was worked out, as a cell that reads back to it. */
  cellOf(amount: Fraction, line: number): Cell {
    const bare = this.abstract || (this.unit && !this.clock) ? amount.toDecimal() : undefined;
    return { text: bare ?? writeDuration(amount.times((this.unit ?? SECOND).nanoseconds)), line, exact: true };
  }

  private moment(cell: Cell, clock: Clock): Value {
    const date = this.date(cell);
    const text = writeIso(date);
    return { amount: this.inUnit(readCell(cell, () => clock.read(text)).value), text };
  }

  private measure(cell: Cell): Value {
    if (!isNumber(cell.text)) return this.elapsed(readElapsed(cell, this.mark, this.notes));
    const amount = this.number(cell);
    if (cell.unit !== undefined && cell.unit !== this.unit) return this.elapsed(amount.times(cell.unit.nanoseconds));
    if (this.abstract || this.unit || amount.equals(Fraction.ZERO)) return { amount, text: `${amount}` };
    throw errorAt(cell, `${excerpt(cell.text)} has no unit, though other values have.`, 'unit');
  }

  private elapsed(nanoseconds: Fraction): Value {
    return { amount: this.inUnit(nanoseconds), text: writeDuration(nanoseconds) };
  }

  private inUnit(nanoseconds: Fraction): Fraction {
    return nanoseconds.over((this.unit ?? SECOND).nanoseconds);
  }
}

function remember<T>(known: Map<string, T>, key: string, read: () => T): T {
  let value = known.get(key);
  if (value === undefined) {
    value = read();
    known.set(key, value);
  }
  return value;
}

/** What the file or the user states; else the unit of the headings, if they agree. */
function findFileUnit(stated: Cell | undefined, cells: readonly Cell[], options: ReadOptions): Unit | undefined {
  const given = options.unit === undefined ? undefined : readUnit(options.unit);
  if (stated === undefined) {
    const headings = new Set(cells.flatMap((cell) => cell.unit ?? []));
    return given ?? (headings.size === 1 ? [...headings][0] : undefined);
  }
  const unit = readCell(stated, readUnit);
  if (given === undefined || given === unit) return unit;
  throw new ConversionError(`The file says that its unit is ${unit.symbol}, and not ${given.symbol}.`, stated.line);
}
