import type { Agenda } from './agenda.js';
import { daysOf, headline, type Row } from './rows.js';

const WIDEST_COLUMN = 40;

/** One line for each run, under its day. The agenda's warnings and notes are for the caller to tell. */
export function agendaText(agenda: Agenda): string {
  const days = daysOf(agenda).map(({ heading, rows }) => ({ heading, lines: rows.map(cellsOf) }));
  const widths: number[] = [];
  for (const cells of days.flatMap(({ lines }) => lines)) {
    for (const [column, { length }] of cells.entries())
      widths[column] = Math.max(widths[column] ?? 0, Math.min(length, WIDEST_COLUMN));
  }
  const aligned = (cells: string[]): string =>
    cells
      .flatMap((cell, column) => (widths[column] === 0 ? [] : cell.padEnd(widths[column])))
      .join('  ')
      .trimEnd();
  const zone = agenda.times.scale.clock?.zone.id;
  const blocks = days.map(({ heading, lines }) => [...(heading ? [heading] : []), ...lines.map(aligned)].join('\n'));
  return `${[oneLine(headline(agenda)) + (zone ? ` (${zone} time)` : ''), ...blocks].join('\n\n')}\n`;
}

function cellsOf({ step, start, end, label, resources, leeway }: Row): string[] {
  return [start, `to ${end}`, step.name, label, resources, leeway].map(oneLine);
}

/** A name must not forge a line of the list, nor drive a terminal. */
function oneLine(text: string): string {
  return text.replace(/[\t-\r\u2028\u2029]+/g, ' ').replace(/\p{Cc}/gu, '\uFFFD');
}
