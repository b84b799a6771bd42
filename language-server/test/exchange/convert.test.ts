import { expect, test } from 'vitest';
import { writeImported } from '../../src/exchange/convert.js';
import { ConversionError } from '../../src/exchange/format.js';
import { refusal } from '../support/exchange.js';

const options = { name: 'schedule' };

test('an import whose text does not read back is refused, whichever reader made it', () => {
  const imported = { text: 'task a { run 1 } task a { run 2 }', notes: [] };
  expect(() => writeImported(imported, 'poly', options)).toThrow(ConversionError);
});

test.each(['0000', 'D800'])('a name with U+%s is refused, as no file would give it back', (code) => {
  const text = `{ "tasks": [\n{ "name": "a\\u${code}", "steps": [{ "run": 1 }] }] }`;
  expect(refusal(text, 'json')).toMatchObject({ line: 2, message: expect.stringContaining(`U+${code}`) });
});
