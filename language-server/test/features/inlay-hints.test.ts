import { expect, test } from 'vitest';
import { inlayHints } from '../../src/features/inlay-hints.js';
import { Analysis } from '../../src/language/analysis.js';

const analysis = new Analysis(
  'task a at 0 { run 1 }\ntask b at 3 blocked { run 1 }\ntask c at 5 { run 1 }\ntask d { run 1 }',
);

function hints(from, to, settings = {}) {
  const range = { start: { line: from, character: 0 }, end: { line: to, character: 0 } };
  return inlayHints(analysis, range, { ends: true, maxPostponement: true, ...settings }).map(
    ({ position, label }) => `${position.line}: ${label}`,
  );
}

test('placed tasks show their end, and their postponement if it has a limit', () =>
  expect(hints(0, 4)).toEqual(['0: ends 1', '0: · can give 2', '1: ends 4', '2: ends 6']));

test('only the range is served', () => expect(hints(1, 2)).toEqual(['1: ends 4']));

test('each kind has its setting', () => {
  expect(hints(0, 1, { ends: false })).toEqual(['0: can give 2']);
  expect(hints(0, 1, { maxPostponement: false })).toEqual(['0: ends 1']);
});

test('a task under way shows its waits, and what its later part can give', () => {
  const underWay = new Analysis('now 2 task a at 0 then 5 { run 1 idle 2 to 7 run 1 }');
  const range = { start: { line: 0, character: 0 }, end: { line: 1, character: 0 } };
  const labels = inlayHints(underWay, range, { ends: true, maxPostponement: true }).map(({ label }) => label);
  expect(labels).toEqual(['ends 6', '· waits 4', '· can give 3']);
});
