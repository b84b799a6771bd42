import { Analysis } from '../language/analysis.js';
import { count } from '../language/messages/phrases.js';
import { LIMITS } from '../language/model/limits.js';
import { readUnit } from '../language/time/duration.js';
import { Zone } from '../language/time/zone.js';
import { ValueError } from '../language/value-error.js';
import { searchHeader } from './csv/header.js';
import { readCsv } from './csv/read.js';
import { writeCsv } from './csv/write.js';
import {
  ConversionError,
  type Converted,
  type Format,
  type Imported,
  type Progress,
  type ReadOptions,
  type WriteOptions,
} from './format.js';
import { readCalendar } from './icalendar/read.js';
import { writeCalendar } from './icalendar/write.js';
import { readJson } from './json/read.js';
import { writeSchedule } from './json/write.js';
import type { Conversion, FormatName } from './protocol.js';

const CONVERTERS: Record<FormatName, Format> = {
  poly: {
    read: (text) => ({ text, notes: [], sourceLine: (offset) => text.slice(0, offset).split(/\r\n?|\n/).length }),
    write: ({ text }) => ({ text, notes: [] }),
  },
  csv: { read: readCsv, write: writeCsv },
  json: { read: readJson, write: writeSchedule },
  ics: { read: readCalendar, write: writeCalendar },
};

/** Reading's share of the work. The rest goes to checking what was read, and to writing. */
export const READING = 0.6;

/** @throws ConversionError */
export function convert({ text, from = sniff(text), to, options }: Conversion, onProgress?: Progress): Converted {
  if (text.length > LIMITS.size)
    throw new ConversionError(`A file may have at most ${count(LIMITS.size, 'character')}.`);
  checkOptions(options);
  const imported = CONVERTERS[from].read(text.replace(/^\uFEFF+/, ''), options, (done) => onProgress?.(READING * done));
  onProgress?.(READING);
  return writeImported(imported, to, options);
}

/**
 * No reader is trusted: nothing is written until its text has been read back without a flaw.
 * @throws ConversionError
 */
export function writeImported(imported: Imported, to: FormatName, options: WriteOptions): Converted {
  const { sourceLine, ...read } = imported;
  const analysis = new Analysis(read.text);
  const [flaw] = analysis.model.flaws;
  if (flaw !== undefined) throw new ConversionError(flaw.message, sourceLine?.(flaw.start));
  if (to === 'poly') checkSavable(imported);
  const written = CONVERTERS[to].write(analysis, options);
  return { ...read, text: written.text, notes: [...read.notes, ...written.notes] };
}

/** The parser accepts some text that would not come back from a file. */
function checkSavable({ text, sourceLine }: Imported): void {
  const broken = /[\0\p{Surrogate}]/u.exec(text);
  if (broken !== null) {
    const code = broken[0].charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
    throw new ConversionError(
      `A text file cannot hold the character U+${code}. Remove it.`,
      sourceLine?.(broken.index),
    );
  }
  if (text.length > LIMITS.size / 3 && new TextEncoder().encode(text).length > LIMITS.size)
    throw new ConversionError(`The schedule would have more than ${count(LIMITS.size, 'byte')}.`);
}

/** @throws ConversionError */
export function checkOptions({ unit, zone }: ReadOptions): void {
  for (const [option, value, read] of [
    ['unit', unit, readUnit],
    ['zone', zone, Zone.named],
  ] as const) {
    try {
      if (value !== undefined) read(value);
    } catch (error) {
      throw error instanceof ValueError ? new ConversionError(error.message, undefined, option) : error;
    }
  }
}

export function sniff(text: string): FormatName {
  const start = text
    .slice(0, 10_000)
    .replace(/^[ \t\uFEFF]*\/\/.*/gm, '')
    .trimStart();
  if (/^BEGIN:VCALENDAR/i.test(start)) return 'ics';
  if (/^(?:\{|\[\s*[{\]])/.test(start)) return 'json';
  return /\{\s*(?:run|repeat)\s/i.test(start) || searchHeader(text) === undefined ? 'poly' : 'csv';
}
