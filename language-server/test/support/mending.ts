import { expect } from 'vitest';
import { actionAt, applyEdit, problems } from './editor.js';

/** A Monday. */
export const ORIGIN = 'origin 2027-03-15 08:00 "Europe/Paris"\n';

/** Errors, warnings and hints. */
export const complaints = (text) => problems(text).filter(({ code }) => code !== 'pending');

/** Takes a fix on the first complaint of a text, and gives the new text. */
export async function mended(text, title) {
  const [{ range }] = complaints(text);
  const lines = text.split(/(?<=\n)/);
  const offset = lines.slice(0, range.start.line).join('').length + range.start.character;
  const action = await actionAt(title, `${text.slice(0, offset)}<|>${text.slice(offset)}`);
  expect(action.disabled).toBeUndefined();
  return applyEdit(text, action.edit);
}

/** The fix gives this text, of which nothing is left to say. */
export async function checkMended(before, title, after) {
  expect(await mended(before, title)).toBe(after);
  expect(complaints(after)).toEqual([]);
}
