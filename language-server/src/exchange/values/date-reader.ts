import { type DateOrder, type DateTime, writeDate } from '../../language/time/date-time.js';
import type { Cell } from '../cell.js';
import { ConversionError } from '../format.js';
import { readDate, writeIso } from './dates.js';
import type { Notes } from './notes.js';
import { remembered } from './remember.js';

/** Reads and writes the dates of one file. Days and times of day are few, so each is worked out once. */
export class DateReader {
  /** Null for a text that means nothing alone. */
  private readonly part = remembered((text: string): DateTime | null => {
    try {
      return readDate({ text, line: 0 }, this.order, this.notes);
    } catch (error) {
      if (error instanceof ConversionError) return null;
      throw error;
    }
  });

  private readonly dayText = remembered(writeDate);
  private readonly timeText = remembered((time: number) =>
    writeIso({ day: undefined, time, grain: 1, offset: undefined }),
  );

  constructor(
    private readonly order: DateOrder | undefined,
    private readonly notes: Notes,
  ) {}

  read(cell: Cell): DateTime {
    const { text } = cell;
    const colon = text.indexOf(':');
    const gap = colon < 0 ? -1 : Math.max(text.lastIndexOf(' ', colon), text[10] === 'T' ? 10 : -1);
    if (gap < 0) return this.part(text) ?? readDate(cell, this.order, this.notes);
    const [date, clock] = [this.part(text.slice(0, gap)), this.part(text.slice(gap + 1))];
    if (!date || !clock || date.time !== undefined || clock.day !== undefined)
      return readDate(cell, this.order, this.notes);
    return { day: date.day, time: clock.time, grain: clock.grain, offset: clock.offset };
  }

  write(date: DateTime): string {
    const { day, time, offset } = date;
    if (day === undefined || time === undefined || offset !== undefined) return writeIso(date);
    return `${this.dayText(day)} ${this.timeText(time)}`;
  }
}
