import { expect, test } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { LinedText } from '../../src/language/lined-text.js';
import { Random } from '../support/random.js';

const PIECES = ['\n', '\r', '\r\n', 'ab', ' ', '🧪', '\u2028'];

test("places are those of the protocol's own library, whatever ends the lines", () => {
  const random = new Random(1);
  for (let round = 0; round < 300; round++) {
    const text = Array.from({ length: random.int(0, 8) }, () => PIECES[random.int(0, PIECES.length - 1)]).join('');
    const around = Array.from({ length: text.length + 4 }, (_, index) => index - 1);
    const answers = (document) => [
      around.map((offset) => document.positionAt(offset)),
      around.map((line) => around.map((character) => document.offsetAt({ line, character }))),
      document.getText({ start: { line: 0, character: 1 }, end: { line: 2, character: 9 } }),
    ];
    expect(answers(new LinedText('a', 1, text)), JSON.stringify(text)).toEqual(
      answers(TextDocument.create('a', 'poly', 1, text)),
    );
  }
});
