import { excerpt } from '../../language/messages/phrases.js';
import type { Clock } from '../../language/time/clock.js';
import { DAY_MS, type DateTime, writeDate } from '../../language/time/date-time.js';
import { readUnit, writeDuration } from '../../language/time/duration.js';
import { Fraction } from '../../language/time/fraction.js';
import { LONGEST_VALUE } from '../../language/time/time-scale.js';
import type { Unit } from '../../language/time/units.js';
import { type Cell, errorAt, readCell } from '../cell.js';
import { ConversionError, type ReadOptions } from '../format.js';
import type { RawSettings } from '../raw-schedule.js';
import { findClock } from './clock.js';
import { DateReader } from './date-reader.js';
import { isDateTime, provenOrder, writeIso } from './dates.js';
import { readElapsed } from './durations.js';
import type { Notes } from './notes.js';
import { type DecimalMark, isNumber, PLAIN_INTEGER, provenMark, readNumber } from './numbers.js';
import { remembered } from './remember.js';

interface Duration {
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

/**
 * Reads the numbers, durations and dates of one file by that file's habits.
 * An amount is in nanoseconds, unless the file's times are plain numbers.
 */
export class Values {
  readonly unit: Unit | undefined;
  readonly clock: Clock | undefined;
  private readonly mark: DecimalMark | undefined;
  private readonly dates: DateReader;
  /** Whether times are plain numbers, of no unit. */
  private readonly abstract: boolean;
  /** By the unit of a cell's column, and then by its text. */
  private readonly durations = remembered((_unit: Unit | undefined) => new Map<string, Duration>());
  private readonly wholeAmountText = remembered((amount: bigint) => this.amountText(new Fraction(amount)));

  constructor(
    { settings, times, durations, weights, usualMark }: Survey,
    options: ReadOptions,
    readonly notes: Notes,
  ) {
    const measured = durations.concat(times);
    const all = measured.concat(weights, settings.origin ?? []);
    const long = all.find(({ text }) => text.length > LONGEST_VALUE);
    if (long !== undefined) throw errorAt(long, `${excerpt(long.text)} is too long to be a value.`);
    const marked = all.filter(({ text, exact }) => !exact && (text.includes('.') || text.includes(',')));
    this.mark = options.decimal ?? provenMark(new Set(marked.map(({ text }) => text)), usualMark);
    this.dates = new DateReader(options.dateOrder ?? provenOrder(all), notes);
    this.unit = findFileUnit(settings.unit, measured, options);
    // A value that cannot be read is reported as such, and not as a reason why the others need a unit or an origin.
    const elapsed = times.filter(({ text }) => !isDateTime(text));
    for (const cell of durations.concat(elapsed)) if (!isNumber(cell.text)) this.duration(cell);
    this.clock = findClock(settings, times, elapsed, options, (cell) => this.date(cell), notes);
    this.abstract = !this.unit && !this.clock && measured.every((cell) => isNumber(cell.text) && !cell.unit);
  }

  number(cell: Cell): Fraction {
    return readNumber(cell, this.mark);
  }

  date(cell: Cell): DateTime {
    return this.dates.read(cell);
  }

  /** The day of a date that has no time. Undefined for any other value. */
  dayAlone(cell: Cell): number | undefined {
    if (!this.clock || cell.text.includes(':') || !isDateTime(cell.text)) return undefined;
    const { day, time } = this.date(cell);
    return time === undefined ? day : undefined;
  }

  /** For a date that has no time, the midnight that ends it. Any other value stays. */
  endOfDay(cell: Cell): Cell {
    const day = this.dayAlone(cell);
    return day === undefined ? cell : { ...cell, text: writeDate(day + 1) };
  }

  /** The amount since time 0. */
  time(cell: Cell): Fraction {
    const { clock } = this;
    if (clock === undefined || !isDateTime(cell.text)) return this.duration(cell).amount;
    return this.moment(this.date(cell), cell, clock);
  }

  /** The amount from time 0 to a date. An error is laid at `cell`. */
  moment(date: DateTime, cell: Cell, clock: Clock): Fraction {
    const { day = clock.day, time, offset } = date;
    // The clock reads text, which takes far longer than a time that its zone shows just once needs.
    if (time !== undefined && time % 1e6 === 0 && offset === undefined) {
      const instants = clock.zone.instantsOf(day * DAY_MS + time / 1e6);
      if (instants.length === 1) return new Fraction(BigInt(instants[0]) * 1_000_000n - clock.origin);
    }
    return readCell(cell, () => clock.read(writeIso(date))).value;
  }

  /** A time as the language writes it. */
  timeText(cell: Cell): string {
    return this.clock && isDateTime(cell.text) ? this.dates.write(this.date(cell)) : this.duration(cell).text;
  }

  duration(cell: Cell): Duration {
    const { text, unit, exact } = cell;
    if (this.abstract && PLAIN_INTEGER.test(text))
      return { amount: new Fraction(BigInt(text)), text: `${Number(text)}` };
    const known = this.durations(unit);
    const key = exact && text.includes('.') ? `\n${text}` : text;
    const duration = known.get(key) ?? this.measure(cell);
    known.set(key, duration);
    return duration;
  }

  /** A duration in days, roughly: to compare it with dates, and never to write it. */
  days(cell: Cell): number {
    const { numerator, denominator } = this.duration(cell).amount;
    return Number(numerator) / Number(denominator) / (DAY_MS * 1e6);
  }

  /** A duration that was worked out, as a cell that reads back to it. */
  cellOf(amount: Fraction, line: number): Cell {
    const text = amount.denominator === 1n ? this.wholeAmountText(amount.numerator) : this.amountText(amount);
    return { text, line, column: undefined, unit: undefined, exact: true };
  }

  private amountText(amount: Fraction): string {
    if (this.abstract) return `${amount}`;
    const bare = this.unit && !this.clock ? amount.over(this.unit.nanoseconds).toDecimal() : undefined;
    return bare ?? writeDuration(amount);
  }

  private measure(cell: Cell): Duration {
    const elapsed = (amount: Fraction): Duration => ({ amount, text: writeDuration(amount) });
    if (this.abstract && !isNumber(cell.text))
      throw errorAt(cell, `${excerpt(cell.text)} is not a plain number, as the other times are.`);
    if (!isNumber(cell.text)) return elapsed(readElapsed(cell, this.mark, this.notes));
    const number = this.number(cell);
    if (cell.unit !== undefined && cell.unit !== this.unit) return elapsed(number.times(cell.unit.nanoseconds));
    if (this.abstract || this.unit || number.equals(Fraction.ZERO))
      return { amount: this.unit ? number.times(this.unit.nanoseconds) : number, text: `${number}` };
    throw errorAt(cell, `${excerpt(cell.text)} has no unit, though other values have.`, 'unit');
  }
}

/** What the file or the user states; else the unit of the headings, if they agree. */
function findFileUnit(stated: Cell | undefined, cells: readonly Cell[], options: ReadOptions): Unit | undefined {
  const given = options.unit === undefined ? undefined : readUnit(options.unit);
  if (stated === undefined) {
    const headings = new Set(cells.map((cell) => cell.unit));
    headings.delete(undefined);
    return given ?? (headings.size === 1 ? [...headings][0] : undefined);
  }
  const unit = readCell(stated, readUnit);
  if (given === undefined || given === unit) return unit;
  throw new ConversionError(`The file says that its unit is ${unit.symbol}, and not ${given.symbol}.`, stated.line);
}
