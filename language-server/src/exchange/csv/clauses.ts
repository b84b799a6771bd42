// Cells that hold several names, joined by the language's words. A name needs quotes only if it could be misread.

import { excerpt } from '../../language/messages/phrases.js';
import { quote, unquote } from '../../language/syntax/names.js';
import { type Cell, errorAt } from '../cell.js';
import type { ExportedDemand, ExportedLink, ExportedRange, ExportedResource } from '../notation.js';
import type { RawDemand, RawLink, RawResource } from '../raw-schedule.js';
import { splitRange } from '../values/ranges.js';
import { plainValue } from '../values/text.js';

const KEYWORD = /(?:^| )(?:and|or|of|is|by|capacity|cleanup)(?: |$)/i;
const WORDS = /^\p{L}[\p{L}\d_-]*(?: [\p{L}\d_-]+)*$/u;
const QUOTED = /^(?:"(?:[^"\\]|\\.)*"|[“„][^"“”]*[“”])$/s;
const TOKEN = /(?:"(?:[^"\\]|\\.){0,20000}"|[“„][^"“”]{0,20000}[“”]|\S){1,20000}/gs;

function writeWords(name: string): string {
  return WORDS.test(name) && !KEYWORD.test(name) ? name : quote(name);
}

/** With `to`, since a spreadsheet makes a date of `5-10`. */
export function writeRange({ min, max }: ExportedRange): string {
  if (max === undefined) return `${min} or more`;
  return max === min ? `${min}` : `${min} to ${max}`;
}

export function writeMembers(names: readonly string[]): string {
  return names.map(writeWords).join(' and ');
}

export function writeDemands(demands: readonly ExportedDemand[]): string {
  return demands.map(({ resource, count }) => `${count ? `${count} of ` : ''}${writeWords(resource)}`).join(' and ');
}

export function writeLink({ task, by }: ExportedLink): string {
  return `${writeWords(task)}${by ? ` by ${writeRange(by)}` : ''}`;
}

export function writeDeclaration({ name, capacity, cleanup, is }: ExportedResource): string {
  const members = is?.map(writeWords).join(' or ');
  return [writeWords(name), capacity && `capacity ${capacity}`, cleanup && `cleanup ${cleanup}`, is && `is ${members}`]
    .filter(Boolean)
    .join(' ');
}

/** Cuts a cell at some words, outside quotes. Each piece has the word before it, which is empty for the first. */
function cut(cell: Cell, ...keywords: string[]): (readonly [keyword: string, piece: Cell])[] {
  const pieces: (readonly [string, Cell])[] = [];
  let [keyword, from] = ['', 0];
  const endAt = (end?: number): void => {
    const text = cell.text.slice(from, end).trim();
    if (text !== '') return void pieces.push([keyword, { ...cell, text }]);
    const advice = 'If that word is part of a name, put the name in quotes.';
    throw errorAt(
      cell,
      `In ${excerpt(cell.text)}, something is missing beside ${excerpt(keywords.join(' or '))}. ${advice}`,
    );
  };
  for (const { 0: token, index } of cell.text.matchAll(TOKEN)) {
    if (!keywords.includes(token.toLowerCase())) continue;
    endAt(index);
    [keyword, from] = [token.toLowerCase(), index + token.length];
  }
  endAt();
  return pieces;
}

function readName(cell: Cell): Cell {
  return QUOTED.test(cell.text) ? { ...cell, text: unquote(cell.text) } : cell;
}

function readNames(cell: Cell, joint: string): Cell[] {
  return cut(cell, joint).map(([, name]) => readName(name));
}

const readValue = (cell: Cell): Cell => ({ ...cell, text: plainValue(cell.text) });

/** `linac-2 and room 1`. */
export function readMembers(cell: Cell): Cell[] {
  return readNames(cell, 'and');
}

/** `me and 2 of washer`. */
export function readDemands(cell: Cell): RawDemand[] {
  return cut(cell, 'and').map(([, piece]) => {
    const [counted = '', count] = /^([-+]?[\d.,]+)\s+of\s+/i.exec(piece.text) ?? [];
    const resource = readName({ ...piece, text: piece.text.slice(counted.length) });
    return count === undefined ? { resource } : { resource, count: { ...piece, text: count } };
  });
}

/** `mix by 0 to 60`. */
export function readLink(cell: Cell): RawLink {
  const [[, task], by, again] = cut(cell, 'by');
  if (again) throw errorAt(cell, `${excerpt(cell.text)} has 'by' twice. Put ; between two links.`);
  return { task: readName(task), by: by && splitRange(readValue(by[1])) };
}

/** `washer capacity 2 cleanup 5`, or `linac is a or b`. */
export function readDeclaration(cell: Cell): RawResource {
  const [[, name], ...clauses] = cut(cell, 'capacity', 'cleanup', 'is');
  const given = new Map(clauses);
  if (given.size < clauses.length)
    throw errorAt(cell, `${excerpt(cell.text)} says one thing twice. Put ; between two resources.`);
  const [capacity, cleanup, choice] = ['capacity', 'cleanup', 'is'].map((key) => given.get(key));
  return {
    name: readName(name),
    capacity: capacity && readValue(capacity),
    cleanup: cleanup && readValue(cleanup),
    members: choice && readNames(choice, 'or'),
  };
}
