import { expect, test } from 'vitest';
import { Analysis } from '../../../src/language/analysis.js';
import { explainStep } from '../../../src/language/messages/describe-step.js';
import { stepsOf } from '../../../src/scheduling/explain/trace.js';

test('tells of a later part that moves, and of a task that a link drags along', () => {
  const { model, schedule } = new Analysis(`task a at 0 { run 1 idle 2 to 9 run 1 }
    task b at 8 after a by 4 { run 1 }
    task new { run 4 }`);
  const solution = new Map([[0, 5], [10], [1]].map((starts, id) => [id, { starts, members: [] }]));
  expect(stepsOf(schedule, 2, solution).map((step) => explainStep(model, step))).toEqual([
    'Try new at 1.',
    'Postpone a later part of a by 2, from 3 to 5, to clear new.',
    'Postpone b by 2, from 8 to 10, to keep its link with a.',
  ]);
});
