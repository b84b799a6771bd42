import { excerpt, list } from '../../language/messages/phrases.js';
import { isDateTime } from '../values/dates.js';
import type { Notes } from '../values/notes.js';
import { isDateAlone, isTimeOfDay } from './clock-cells.js';
import type { Layout } from './columns.js';
import type { Field } from './fields.js';
import { fold, isGuess } from './headings.js';
import { all, columnFlag, most, type SheetColumn } from './sheet-column.js';

/** Tells which columns are guessed, which are left out, and which of those look as if they matter. */
export function tellOfColumns(columns: Layout['columns'], unused: readonly SheetColumn[], notes: Notes): void {
  const guesses = Object.entries(columns)
    .filter(([field, column]) => fold(column.name) !== field && (isGuess(column) || column.field !== field))
    .map(([field, { name }]) => `${excerpt(name)} as ${field}`);
  if (guesses.length > 0)
    notes.add(`These columns are guessed: ${list(guesses, 'and', 20)}. --column FIELD=HEADING says otherwise.`);
  const left = unused.filter(({ samples }) => samples.length > 0);
  if (left.length === 0) return;
  const names = list(
    left.map(({ name }) => excerpt(name)),
    'and',
    20,
  );
  notes.add(`These columns are left out: ${names}. --column FIELD=HEADING takes one in.`);
  const hint = (field: Field, column: SheetColumn | undefined, what: string): void => {
    if (column) notes.add(`If ${excerpt(column.name)} holds ${what}, add ${columnFlag(field, column.name)}.`);
  };
  const holdsTimes = (column: SheetColumn) => most(column, (text) => /^\d/.test(text) && isDateTime(text));
  if (!columns.start && !columns.offset)
    hint(
      'start',
      left.find((column) => (columns.date ? most(column, isTimeOfDay) : holdsTimes(column))),
      'the starts',
    );
  else if (columns.start && !columns.date && most(columns.start, isTimeOfDay))
    hint(
      'date',
      left.find((column) => holdsTimes(column) && all(column, isDateAlone)),
      'the days',
    );
  const mayBeLinks = ({ name }: SheetColumn) => /^(?:after|follows|dependson)$/.test(fold(name));
  if (!columns.after) hint('after', left.find(mayBeLinks), 'the tasks that each must follow');
  const mayBeResource = ({ name }: SheetColumn) =>
    /^(?:location|assign(?:ee|edto)|operator|staff|doctor|nurse|provider)$/.test(fold(name));
  if (!columns.resource) hint('resource', left.find(mayBeResource), 'what each row occupies');
}
