import { expect } from 'vitest';
import { Analysis } from '../../../src/language/analysis.js';
import { Draft } from '../../../src/language/edits/draft.js';
import { applyEdits } from '../../../src/language/edits/edits.js';

/** Long after every schedule here, so that the present is the file's `now`. */
const ANOTHER_DAY = '2040-01-01T00:00Z';

/**
 * Runs a command that records the day. Each answer is the start of a choice's label, or `{ type }` for typed text.
 * Gives the new text, what the user is told, and the questions.
 */
export async function record(command, before, answers, clock = ANOTHER_DAY) {
  const draft = new Draft(new Analysis(before));
  const asked = [];
  const left = [...answers];
  const ask = async ({ title, choices, typed }) => {
    const labels = choices.map(({ label }) => label);
    asked.push({ title, labels });
    const answer = left.shift();
    if (answer?.type !== undefined) return typed.read(answer.type);
    const choice = choices.find(({ label }) => label.startsWith(answer));
    expect(choice, `${answer} among ${labels} for "${title}"`).toBeDefined();
    return choice.value;
  };
  const told = await command({ draft, ask, wall: Date.parse(clock) });
  expect(left).toEqual([]);
  const text = applyEdits(before, draft.edits);
  expect(text).toBe(draft.analysis.text);
  return { text, told, asked };
}
