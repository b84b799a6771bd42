// What the editor asks, where the command line would name a flag.
import { window } from 'vscode';
import type { Field } from '../../../language-server/src/exchange/csv/fields.js';
import type { ColumnQuestion } from '../../../language-server/src/exchange/format.js';
import type { Conversion, Refusal, SheetSummary } from '../../../language-server/src/exchange/protocol.js';
import { plainMessage } from '../../../language-server/src/features/markdown.js';
import { count } from '../../../language-server/src/language/messages/phrases.js';
import { UNIT_SYMBOLS } from '../../../language-server/src/language/time/units.js';
import { pick } from './pick.js';

type Options = Conversion['options'];

/** Gives the options with one more matter settled, or undefined if the user gives up. */
export type Question = (options: Options) => Promise<Options | undefined>;

type Ask = (reason: string) => Thenable<string | undefined>;

const QUESTIONS: Partial<Record<NonNullable<Refusal['option']>, Ask>> = {
  dateOrder: oneOf('Which comes first in a date?', { dmy: 'Day first', mdy: 'Month first' }),
  decimal: oneOf('Which is the decimal mark?', { point: 'Decimal point: 1,250.5', comma: 'Decimal comma: 1.250,5' }),
  unit: oneOf('What does a bare number count?', Object.fromEntries(UNIT_SYMBOLS.map((symbol) => [symbol, symbol]))),
  endDates: (reason) =>
    pick('Does an end date or a deadline count its own day?', reason, [
      { label: 'It counts', description: '15 to 17 March is three days', value: 'inclusive' },
      { label: 'It does not count', description: '15 to 17 March is two days', value: 'exclusive' },
    ]),
  zone: askZone,
  from: typed('The first day, such as 2027-03-01'),
  until: typed('The last day, such as 2027-03-31'),
  origin: typed('The moment of time 0, such as 2027-03-27 08:00'),
};

const FIELD_TITLES: Partial<Record<Field, string>> = {
  task: "each task's name",
  duration: 'how long each row takes',
  start: 'when each row starts',
  end: 'when each row ends',
  enddate: 'the end date',
  wait: 'the wait after a step',
};

/** The question that would settle a refusal or an assumption, if there is one. */
export function questionFor(
  { option, column, sheets }: Omit<Refusal, 'message'>,
  reason: string,
): Question | undefined {
  if (column) {
    return async (options) => {
      const heading = await askColumn(column, reason);
      return heading === undefined
        ? undefined
        : { ...options, columns: { ...options.columns, [column.field]: heading } };
    };
  }
  const ask = sheets ? () => askSheet(sheets, reason) : option && QUESTIONS[option];
  if (!option || !ask) return undefined;
  return async (options) => {
    const answer = await ask(reason);
    return answer === undefined ? undefined : { ...options, [option]: answer };
  };
}

function askColumn({ field, found }: ColumnQuestion, reason: string): Promise<string | undefined> {
  const columns = found.map(({ heading, samples }) => ({
    label: heading,
    detail: samples.join(' · '),
    value: heading,
  }));
  const question = `Which column gives ${FIELD_TITLES[field] ?? `the ${field}`}?`;
  return pick(question, reason, [...columns, { label: 'None of these', value: '' }]);
}

function askSheet(sheets: readonly SheetSummary[], reason: string): Promise<string | undefined> {
  const choices = sheets.map(({ name, rows, samples }) => ({
    label: name,
    description: count(rows, 'row'),
    detail: samples.join(' · '),
    value: name,
  }));
  return pick('Which sheet holds the schedule?', reason, choices);
}

/** The likeliest come first. The list has one name for each zone, which may be an old one, so any can be typed. */
async function askZone(reason: string): Promise<string | undefined> {
  const here = Intl.DateTimeFormat().resolvedOptions().timeZone ?? 'UTC';
  const zones = [...new Set([here, 'UTC', ...Intl.supportedValuesOf('timeZone')])].map((zone) => ({
    label: zone.replaceAll('_', ' '),
    description: zone === here ? "this computer's" : undefined,
    value: zone,
  }));
  const other = { label: 'Another…', value: '', alwaysShow: true };
  const zone = await pick('In which time zone are the times?', reason, [...zones, other]);
  return zone === '' ? typed('A time zone, such as Asia/Kolkata')(reason) : zone;
}

function oneOf(question: string, labels: Record<string, string>): Ask {
  const choices = Object.entries(labels).map(([value, label]) => ({ value, label }));
  return (reason) => pick(question, reason, choices);
}

function typed(example: string): Ask {
  return (reason) => window.showInputBox({ prompt: plainMessage(reason), placeHolder: example, ignoreFocusOut: true });
}
