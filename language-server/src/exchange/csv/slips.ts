import { excerpt } from '../../language/messages/phrases.js';
import type { Cell } from '../cell.js';
import { cellsOf, type Row } from './rows.js';

/** Numbers that may stand for something else, if every start is one. */
const LOOKALIKES = [
  // A spreadsheet counts the years 2009 to 2064 as the days 40,000 to 59,999.
  [/^[45]\d{4}(?:[.,]\d+)?$/, 'If it stands for a date, format its column as dates and save again.'],
  [/^(?:[01]?\d|2[0-3])\.[0-5][05]$/, 'If it stands for a time of day, write it with a colon.'],
] as const;

/** Notes on what is legal and read as written, but more often a slip. `hasUnit` is whether numbers count a known unit. */
export function likelySlips(
  rows: readonly Row[],
  tasks: readonly Cell[],
  resources: readonly Cell[],
  hasUnit: boolean,
): string[] {
  return [
    nearTwins(tasks),
    nearTwins(resources),
    total(tasks),
    hasUnit ? undefined : lookalike(rows),
    offsetOrRange(rows),
  ].flatMap((note) => note ?? []);
}

function nearTwins(names: readonly Cell[]): string | undefined {
  const seen = new Map<string, Cell>();
  for (const name of names) {
    const folded = (/^[ -~]*$/.test(name.text) ? name.text : name.text.normalize('NFKC'))
      .toLowerCase()
      .replace(/\s|\.$/g, '');
    const first = seen.get(folded);
    if (first !== undefined) {
      return `${excerpt(name.text)} on line ${name.line} is spelt unlike ${excerpt(first.text)} on line ${first.line}, so they are two.`;
    }
    seen.set(folded, name);
  }
  return undefined;
}

export function isTotal(name: string): boolean {
  return /^(?:(?:grand |sub-?)?totals?(?: time| duration)?|sum|summe|gesamt):?$/i.test(name);
}

function offsetOrRange(rows: readonly Row[]): string | undefined {
  const start = rows.find(
    (row) => row.start && /(?:^| )\d\d?:\d\d-\d\d:\d\d$/.test(row.start.text) && row.timeOfDay,
  )?.start;
  const advice = 'If it is a start and an end, put spaces round the dash.';
  return start && `${excerpt(start.text)} on line ${start.line} is read as a time with an offset from UTC. ${advice}`;
}

function total(tasks: readonly Cell[]): string | undefined {
  const name = tasks.find(({ text }) => isTotal(text));
  return (
    name && `${excerpt(name.text)} on line ${name.line} is read as a task. If that row adds up the others, delete it.`
  );
}

function lookalike(rows: readonly Row[]): string | undefined {
  const starts = cellsOf(rows, 'start');
  const [, advice] = LOOKALIKES.find(([shape]) => starts.every(({ text }) => shape.test(text))) ?? [];
  return starts[0] && advice && `${excerpt(starts[0].text)} is read as a plain number. ${advice}`;
}
