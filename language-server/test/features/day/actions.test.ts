import { expect, test } from 'vitest';
import { actionAt, actionsAt } from '../../support/editor.js';

const DAY = `unit min
now 12
resource w
template t { run 10 on w "wash" idle 5 to 9 run 2 on w "read" }
task a at 0 then 15 uses t
task b at 30 then 45 uses t
task u uses t`;

const ENDED = 'This step ended now, at 12: "wash" of a, planned 0 min to 10 min';

async function offered(marked, text = DAY) {
  const actions = await actionsAt(text.replace(marked.replace('|', ''), marked.replace('|', '<|>')));
  return actions
    .filter(({ command }) => /record|offer/.test(command?.command))
    .map(({ title, command }) => [title, ...command.arguments.slice(1)]);
}

test.each([
  ['|now 12', [['Set now…']]],
  ['resource |w', [['This resource is down: w…', 'w']]],
  ['task |a', [[ENDED, 'a', 0, true]]],
  ['|run 10', [[ENDED, 'a', 0, true]]],
  ['|run 2', []],
  ['task |b', []],
  ['task |u', [['Show who would move…', 'u']]],
])('at %s', async (marked, actions) => expect(await offered(marked)).toEqual(actions));

test('a file with a mistake can only have its now set', async () => {
  const text = `${DAY}\ntask x {`;
  expect([await offered('resource |w', text), await offered('task |a', text)]).toEqual([[], []]);
  expect(await offered('|now 12', text)).toEqual([['Set now…']]);
});

test('a quick-fix carries who it moves', async () =>
  expect((await actionAt('Repair', 'task <|>a at 0 due 9 { run 3 } task b at 1 due 3 { run 2 }')).data).toEqual({
    moved: 'a +3 to 3.',
  }));
