// The cells of the columns `resources`, `closed` and `after` hold items in the language, parted by semicolons.

import { excerpt } from '../../language/messages/phrases.js';
import { quote, unquote } from '../../language/syntax/names.js';
import { Parser } from '../../language/syntax/parser.js';
import type { Word } from '../../language/syntax/syntax.js';
import { type Cell, distinct } from '../cell.js';
import { ConversionError } from '../format.js';
import type { exportClosed } from '../notation.js';
import type { RawClosed } from '../raw-schedule.js';

const QUOTED = /^"(?:[^"\\]|\\.)*"$/;

/** Shares the items out among the rows, so that no cell grows past what a spreadsheet holds. */
export function spread(items: readonly string[], rows: number): (row: number) => string {
  const each = Math.ceil(items.length / rows);
  return (row) => items.slice(row * each, (row + 1) * each).join('; ');
}

export function writeItem(name: string): string {
  return /^[\p{L}\d_]+$/u.test(name) ? name : quote(name);
}

export function writePeriod({ from, to, every, on }: ReturnType<typeof exportClosed>): string {
  const days = every && (every.join() === 'day' ? 'daily' : `every ${every.join(' ')}`);
  const demands = on.map(({ resource, count }) => `${count ? `${count} of ` : ''}${writeItem(resource)}`).join(' and ');
  return [from && `${from} to ${to}`, days, demands && `on ${demands}`].filter(Boolean).join(' ');
}

export function items(cells: readonly Cell[]): Cell[] {
  return cells.flatMap((cell) =>
    (cell.text.match(/(?:"(?:[^"\\]|\\.)*"?|[^;"]+)+/g) ?? []).flatMap((item) =>
      item.trim() ? { ...cell, text: item.trim() } : [],
    ),
  );
}

/** An item that is one name. */
export function readItem(item: Cell): Cell {
  return QUOTED.test(item.text) ? { ...item, text: unquote(item.text) } : item;
}

export function readPeriods(cells: readonly Cell[]): RawClosed[] {
  const parser = new Parser();
  return distinct(items(cells)).map(({ text, line }) => {
    const { statements, flaws } = parser.parse(`closed ${text}`);
    const [closed] = statements;
    if (flaws.length > 0 || statements.length > 1 || closed?.kind !== 'closed') {
      throw new ConversionError(
        `${excerpt(text)} is not a closed period. Write one such as: 12:00 to 13:00 daily`,
        line,
      );
    }
    const cell = (word: Pick<Word, 'text'>): Cell => ({ text: word.text, line });
    const [from, to] = [closed.from, closed.to].map((word) => word && cell(word));
    const on = closed.demands.map(({ resource, count }) => ({ resource: cell(resource), count: count && cell(count) }));
    return { line, from, to, on, every: (closed.daily ? [{ text: 'day' }] : closed.days).map(cell) };
  });
}
