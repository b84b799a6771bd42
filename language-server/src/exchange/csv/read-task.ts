import { excerpt } from '../../language/messages/phrases.js';
import { type Cell, distinct, errorAt } from '../cell.js';
import type { RawLink, RawTask } from '../raw-schedule.js';
import { readYesOrNo } from '../values/text.js';
import { readLink, readMembers } from './clauses.js';
import type { Field } from './fields.js';
import type { TaskRows } from './group.js';
import { items } from './lists.js';
import { isProtocol, readProtocol } from './protocol.js';
import type { Sheet } from './read-run.js';
import { cellsOf, type Row } from './rows.js';
import { readTimed } from './timed.js';

/** The value that some rows give in a column. Any may leave it out, but none may give another. */
export function agreed(rows: readonly Row[], field: Field, meaning: (cell: Cell) => unknown): Cell | undefined {
  let first: Cell | undefined;
  for (const row of rows) {
    const cell = row[field];
    first ??= cell;
    if (!cell || !first || cell.text === first.text || meaning(cell) === meaning(first)) continue;
    const message = `'${field}' is ${excerpt(cell.text)} here, but ${excerpt(first.text)} on line ${first.line}.`;
    throw errorAt(cell, `${message} It can have only one value.`);
  }
  return first;
}

/** Makes one task of its rows. Undefined if they are all milestones. */
export function readTask({ name, rows }: TaskRows, sheet: Sheet): RawTask | undefined {
  const { values, layout, readEnd } = sheet;
  const { at, thens, ended, steps } = isProtocol(rows, layout)
    ? { at: rows[0].start, thens: [], ended: [], steps: readProtocol(rows, sheet) }
    : readTimed(name, rows, sheet);
  if (steps.length === 0) return undefined;
  const bound = (field: Field) => layout.columns[field] && agreed(rows, field, (cell) => `${values.time(cell)}`);
  const [release, due, deadline] = [bound('release'), bound('due'), bound('deadline')];
  const weight = layout.columns.weight && agreed(rows, 'weight', (cell) => `${values.number(cell)}`);
  const blocked = layout.columns.blocked && agreed(rows, 'blocked', isYes);
  const members =
    layout.columns.with && agreed(rows, 'with', (cell) => JSON.stringify(readMembers(cell).map(({ text }) => text)));
  return {
    name,
    at,
    thens,
    ended,
    members: members ? readMembers(members) : [],
    links: layout.columns.after ? linksOf(rows) : [],
    release,
    due: due && readEnd(due),
    deadline: deadline && readEnd(deadline),
    weight,
    blocked: !!blocked && isYes(blocked),
    steps,
  };
}

/** A task's links may be shared out among its rows, or stand on each. */
export function linksOf(rows: readonly Row[]): RawLink[] {
  return distinct(items(cellsOf(rows, 'after'))).map(readLink);
}

function isYes(cell: Cell): boolean {
  const answer = readYesOrNo(cell.text);
  if (answer !== undefined) return answer;
  throw errorAt(cell, `'blocked' takes yes or no, and ${excerpt(cell.text)} is neither.`);
}
