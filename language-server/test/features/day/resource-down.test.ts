import { expect, test } from 'vitest';
import { resourceDown } from '../../../src/features/day/resource-down.js';
import { errors } from '../../support/editor.js';
import { record } from './record.js';

const DAY = `unit min
now 10
resource w1 cleanup 2
resource w2
resource washer is w1 or w2
resource oven capacity 3
task a at 5 { run 10 on w1 "wash" }
task b at 0 { run 20 on 2 of oven "bake" }`;

const down = (name, answers, text = DAY) => record((day) => resourceDown(day, name), text, answers);
const closures = (text) => text.match(/^closed .*/gm);

test('a free machine closes from now', async () => {
  const { text, told } = await down('w2', ['For 1 h']);
  expect(text).toBe(DAY.replace('task a', 'closed 10 to 70 on w2\ntask a'));
  expect(told).toBe('Closed w2 from 10 min to 70 min.');
});

test.each([
  [undefined, ['w1', 'w2', 'oven']],
  ['washer', ['w1', 'w2']],
])('for %s it asks which', async (name, labels) =>
  expect((await down(name, ['w2', { type: '25' }])).asked[0].labels).toEqual(labels),
);

test.each([
  ['It finishes', 'closed 17 to 40 on w1', false],
  ['It ends now', 'closed 12 to 40 on w1', true],
])('a run is under way: %s', async (answer, closure, hasEnded) => {
  const { text, asked } = await down('w1', ['For 30 min', answer]);
  expect(asked[1].title).toBe('"wash" of a is under way on w1.');
  expect([closures(text), text.includes('ended 1 at 10'), errors(text)]).toEqual([[closure], hasEnded, []]);
});

test.each([
  [['1', 'For 30 min'], ['closed 10 to 40 on 1 of oven']],
  [['All 3', 'For 30 min', 'It ends now'], ['closed 10 to 40 on oven']],
  [
    ['2', 'For 30 min', 'It finishes'],
    ['closed 10 to 40 on 1 of oven', 'closed 20 to 40 on 1 of oven'],
  ],
])('each unit of a pool closes as soon as it is free: %j', async (answers, lines) => {
  const { text } = await down('oven', answers);
  expect([closures(text), errors(text)]).toEqual([lines, []]);
});

test('the only resource has no name', async () =>
  expect((await down(undefined, [{ type: '+3' }], 'now 2\ntask a at 4 { run 1 }')).text).toBe(
    'now 2\nclosed 2 to 5\ntask a at 4 { run 1 }',
  ));

test.each([
  ['w3', [], 'No resource is named w3.'],
  ['w2', [{ type: '10' }], "'10' is not after 10 min."],
  ['oven', [{ type: '4' }], "'4' is not a whole number from 1 to 3."],
  ['w1', [{ type: '12' }, 'It finishes'], 'what is under way holds w1 until after 12 min.'],
])('%s with %j is refused', (name, answers, reason) => expect(down(name, answers)).rejects.toThrow(reason));
