import { excerpt } from '../messages/phrases.js';
import { orUndefined, ValueError } from '../value-error.js';
import type { Clock } from './clock.js';
import { looksLikeDateTime, readDateTime } from './date-time.js';
import { type Measure, readDecimal } from './decimal.js';
import { readDuration, writeDuration } from './duration.js';
import { abs, Fraction } from './fraction.js';
import { findUnit, SECOND, type Unit } from './units.js';

const MOST_TICKS = BigInt(Number.MAX_SAFE_INTEGER);

export const LONGEST_VALUE = 200;

const BARE = /^[-+\u2212]?[\d.,]+$/;

/** Most values are whole numbers, which need no fractions. NaN for any other text. */
function wholeNumber(text: string): number {
  let value = text.length > 0 && text.length <= 15 ? 0 : Number.NaN;
  for (let index = 0; index < text.length && value >= 0; index++) {
    const digit = text.charCodeAt(index) - 48;
    value = digit >= 0 && digit <= 9 ? 10 * value + digit : Number.NaN;
  }
  return value;
}

/** The times and durations that a scale must measure. */
export class WrittenTimes {
  /** All but the whole numbers. */
  readonly texts = new Set<string>();
  /** Any whole number asks the same of a scale, unless it is 0. */
  largestWhole = -1;

  add(text: string): void {
    const whole = wholeNumber(text);
    if (Number.isNaN(whole)) this.texts.add(text);
    else if (whole > this.largestWhole) this.largestWhole = whole;
  }
}

interface Measured {
  readonly value: Fraction | ValueError;
  readonly grain: Fraction;
}

interface Reading {
  readonly ticks: number | ValueError;
  /** Zero for what cannot be read. */
  readonly grain: Fraction;
}

function notationOf(text: string): 'bare' | 'duration' | 'clock' {
  if (text.length > LONGEST_VALUE || wholeNumber(text) >= 0) return 'bare';
  if (BARE.test(text) && !/\.\d+\.\d{4}$/.test(text)) return 'bare';
  if (looksLikeDateTime(text)) return 'clock';
  return /^[-+\u2212]?[\d.,]+\s*\p{L}/u.test(text) ? 'duration' : 'bare';
}

/** The one place that turns a file's written times into integer ticks, and back. */
export class TimeScale {
  /** The length of a tick, in the file's unit: the largest step that measures every written time. */
  readonly tick: Fraction;
  /** The one that the file states; else seconds, if any value has a unit. */
  readonly unit: Unit | undefined;
  /** Whether a bare number means anything. */
  readonly takesBare: boolean;
  /** Whether it has bare numbers of no unit, which an origin would leave without a meaning. */
  readonly reliesOnBare: boolean;
  /** Whether any time has a say in the tick. */
  private readonly isMeasured: boolean;
  private readonly readings = new Map<string, Reading>();
  /** The ticks in the bare number 1. NaN unless they are a whole number. */
  private readonly ticksInOne: number;

  /** `written` holds the times and durations that the tick must measure. `previous` saves only time. */
  constructor(
    written: WrittenTimes,
    stated: Unit | undefined,
    readonly clock?: Clock,
    previous?: TimeScale,
  ) {
    const texts = [...written.texts, ...(written.largestWhole >= 0 ? [`${written.largestWhole}`] : [])];
    const hasUnit = (text: string): boolean => !!findUnit(/\p{L}*$/u.exec(text.slice(-12))?.[0] ?? '');
    const inSeconds = stated === undefined && (clock !== undefined || texts.some(hasUnit));
    this.unit = inSeconds ? SECOND : stated;
    this.takesBare = !inSeconds;
    this.reliesOnBare = !this.unit && texts.some((text) => BARE.test(text) && /[1-9]/.test(text));
    const known = previous !== undefined && this.readsLike(previous) ? previous.readings : undefined;
    const found = texts.map((text) => known?.get(text) ?? this.tryMeasure(text));
    let tick = Fraction.ZERO;
    let last = tick;
    for (const { grain } of found) {
      if (grain !== last && !grain.equals(tick)) tick = tick.commonMeasure(grain);
      last = grain;
    }
    this.isMeasured = tick.numerator !== 0n;
    this.tick = this.isMeasured ? tick : Fraction.ONE;
    this.ticksInOne = this.takesBare && this.tick.numerator === 1n ? Number(this.tick.denominator) : Number.NaN;
    const isSameTick = previous?.tick.equals(this.tick);
    texts.forEach((text, index) => {
      const each = found[index];
      const isKnown = 'ticks' in each;
      this.readings.set(
        text,
        isKnown && isSameTick ? each : this.inTicks(text, isKnown ? this.tryMeasure(text) : each),
      );
    });
  }

  /** Whether every text is as many ticks on the other. */
  countsLike(other: TimeScale): boolean {
    return this.readsLike(other) && this.isMeasured === other.isMeasured && this.tick.equals(other.tick);
  }

  /** A time. @throws ValueError */
  ticks(text: string): number {
    const ticks = this.tryTicks(text);
    if (typeof ticks !== 'number') throw ticks;
    return ticks;
  }

  /** A duration. @throws ValueError */
  elapsed(text: string): number {
    if (notationOf(text) !== 'clock') return this.ticks(text);
    throw new ValueError(`${excerpt(text)} is a date or a time of day. Write a duration, such as 1h30min.`);
  }

  /** Whether `elapsed` reads it. */
  isElapsed(text: string): boolean {
    return typeof this.tryTicks(text) === 'number' && notationOf(text) !== 'clock';
  }

  missingOrigin(reason: string): ValueError {
    const example = `${this.reliesOnBare ? 'unit min ' : ''}origin 2027-03-27 08:00 "Europe/Paris"`;
    return new ValueError(`${reason}, so the file needs a line such as: ${example}`, 'invalid-value', 'origin');
  }

  tooLarge(what: string): ValueError {
    const advice = 'Use fewer decimals, or smaller times.';
    return new ValueError(
      `${what} is too large to count exactly in this file's finest step, ${this.duration(1)}. ${advice}`,
      'limit',
    );
  }

  /** In the file's unit. */
  amount(ticks: number | bigint): Fraction {
    return this.tick.times(BigInt(ticks));
  }

  /** Meaningful only in a file that has a unit. */
  nanoseconds(ticks: number): Fraction {
    return this.amount(ticks).times(this.unit?.nanoseconds ?? Fraction.ONE);
  }

  /** An amount in the file's unit, for a message. */
  describe(amount: Fraction): string {
    const { unit } = this;
    if (unit === undefined) return `${amount}`;
    if (!this.takesBare) return writeDuration(amount.times(unit.nanoseconds), ' ');
    return amount.toDecimal() === undefined
      ? writeDuration(amount.times(unit.nanoseconds), ' ', unit)
      : `${amount} ${unit.symbol}`;
  }

  duration(ticks: number): string {
    return this.describe(this.amount(ticks));
  }

  /** For a message: on the clock, if the file has an origin. */
  time(ticks: number): string {
    return this.clock?.write(this.nanoseconds(ticks)) ?? this.duration(ticks);
  }

  /** For the file, in the notation of the value `like`, or in the nearest one that is exact. */
  write(ticks: number, like = ''): string {
    const notation = notationOf(like);
    const nanoseconds = this.nanoseconds(ticks);
    const isOnClock = notation === 'clock' && orUndefined(() => readDateTime(like)) !== undefined;
    const onClock = isOnClock ? this.clock?.write(nanoseconds, like) : undefined;
    if (onClock !== undefined) return onClock;
    const [, suffix = ''] = notation === 'duration' ? (/^[^\p{L}]*?(\s*\p{L}+)$/u.exec(like) ?? []) : [];
    const unit = findUnit(suffix.trim());
    const isBare = notation !== 'duration' && this.takesBare;
    const decimal = (isBare ? this.amount(ticks) : unit && nanoseconds.over(unit.nanoseconds))?.toDecimal();
    if (decimal === undefined)
      return writeDuration(nanoseconds, /\d\s+\p{L}/u.test(like) ? ' ' : '', isBare ? this.unit : unit);
    // With a comma, three decimals would read as thousands.
    return (like.includes(',') ? decimal.replace(/\.\d{3}$/, '$&0').replace('.', ',') : decimal) + suffix;
  }

  private readsLike({ unit, takesBare, reliesOnBare, clock }: TimeScale): boolean {
    const isSameClock = clock?.origin === this.clock?.origin && clock?.zone === this.clock?.zone;
    return isSameClock && unit === this.unit && takesBare === this.takesBare && reliesOnBare === this.reliesOnBare;
  }

  private tryTicks(text: string): Reading['ticks'] {
    const ticks = wholeNumber(text) * this.ticksInOne;
    if (ticks <= Number.MAX_SAFE_INTEGER) return ticks;
    // A scale outlives its version of the text for as long as it fits, and so meets new texts.
    let reading = this.readings.get(text);
    if (reading === undefined) {
      // A slice would keep the whole of that version in memory.
      const own = [...text].join('');
      reading = this.inTicks(own, this.tryMeasure(own));
      this.readings.set(own, reading);
    }
    return reading.ticks;
  }

  private tryMeasure(text: string): Measured {
    try {
      return this.measure(text);
    } catch (error) {
      if (!(error instanceof ValueError)) throw error;
      return { value: error, grain: Fraction.ZERO };
    }
  }

  private inTicks(text: string, { value, grain }: Measured): Reading {
    if (value instanceof ValueError) return { ticks: value, grain };
    const { numerator: ticks, denominator } = value.over(this.tick);
    if (denominator !== 1n) return { ticks: new ValueError(`${excerpt(text)} is not on this file's scale.`), grain };
    return {
      ticks: abs(ticks) <= MOST_TICKS ? Number(ticks) : this.tooLarge(excerpt(text)),
      grain: grain.equals(this.tick) ? this.tick : grain,
    };
  }

  private measure(text: string): Measure {
    if (text.length > LONGEST_VALUE) throw new ValueError(`${excerpt(text)} is too long to be a time.`, 'limit');
    const notation = notationOf(text);
    if (notation === 'bare') {
      const measure = readDecimal(text);
      if (this.takesBare) return measure;
      if (measure.value.numerator === 0n) return { value: Fraction.ZERO, grain: Fraction.ZERO };
      throw new ValueError(
        `${excerpt(text)} has no unit. Give it one, or say what bare numbers count, as in: unit min`,
        'unknown-unit',
        'unit',
      );
    }
    const measure = notation === 'duration' ? readDuration(text) : this.clock?.read(text);
    if (measure === undefined) throw this.missingOrigin(`${excerpt(text)} is a date or a time of day`);
    const { nanoseconds } = this.unit ?? SECOND;
    return { value: measure.value.over(nanoseconds), grain: measure.grain.over(nanoseconds) };
  }
}
