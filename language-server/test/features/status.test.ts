import { expect, test } from 'vitest';
import { status } from '../../src/features/status.js';
import { Analysis } from '../../src/language/analysis.js';

test('gives the delay, unless a task could not be read', () => {
  const text = 'unit min task a at 0 due 1 weight 2 { run 2.5 } task b { run 1 }';
  expect(status(new Analysis(text))).toEqual({ text: 'Delay 3 min, 1 pending', tooltip: '1 task placed, 1 late.' });
  expect(status(new Analysis(`${text} task c {`)).text).toContain('Delay unknown');
});

test('counts a stretched wait in the delay, and says that it can stretch no more', () =>
  expect(status(new Analysis('task a at 0 then 5 due 4 { run 1 idle 1 to 4 run 1 }'))).toEqual({
    text: 'Delay 2',
    tooltip: '1 task placed, 1 late, 1 wait at its longest.',
  }));
