import { expect, test } from 'vitest';
import { applyEdit } from '../support/editor.js';
import { CAPABLE, startClient } from '../support/lsp-client.js';

const PROMPTING = { ...CAPABLE, experimental: { polytaskPrompts: true } };

const DAY = `unit min
now 10
resource w
task a at 20 due 60 { run 10 on w "wash" }
task b at 90 { run 5 on w }`;

/** An editor that makes every edit. A reply is the start of a choice's label, `{ type }`, or null to give up. */
async function edit(text, replies, capabilities = PROMPTING) {
  const seen = { text, prompts: [] };
  const choose = (labels) => {
    const reply = replies.shift() ?? null;
    return typeof reply === 'string' ? labels.findIndex((label) => label.startsWith(reply)) : (reply?.type ?? null);
  };
  const answers = {
    'workspace/applyEdit': ({ edit }) => {
      seen.text = applyEdit(seen.text, edit);
      file.change({ text: seen.text });
      return { applied: true };
    },
    'polytask/prompt': (prompt) => seen.prompts.push(prompt) && choose(prompt.choices.map(({ label }) => label)),
    'window/showMessageRequest': ({ actions }) => actions[choose(actions.map(({ title }) => title))] ?? null,
  };
  const client = await startClient(capabilities, { answers });
  const file = client.open(text);
  const run = (command, ...given) =>
    client.execute({ command: `polytask.${command}`, arguments: [file.uri, ...given] });
  const agenda = (params) =>
    client.connection.sendRequest('polytask/agenda', { uri: file.uri, title: 'day', ...params });
  return Object.assign(seen, { run, agenda, client, messages: client.messages });
}

const DOWN = DAY.replace('task a', 'closed 10 to 40 on w\ntask a');
const REPAIRED = DOWN.replace('a at 20', 'a at 40');

test('a breakdown is one edit, and its repair is shown before it becomes another', async () => {
  const editor = await edit(DAY, ['For 30 min', 'Repair']);
  await editor.run('recordDown', 'w');
  const { title, choices } = editor.prompts[1];
  expect(title).toBe('Closed w from 10 min to 40 min. Repair the rest of the day?');
  expect(choices).toMatchObject([
    { detail: 'a +20 min to 40 min.', preview: { version: 2, moves: [[0, 40]] } },
    { label: 'Not now' },
  ]);
  expect([editor.text, editor.client.edits().length]).toEqual([REPAIRED, 2]);
  expect(editor.messages).toEqual(['Moved: a +20 min to 40 min.']);
});

test('an editor with only buttons can do the same', async () => {
  const editor = await edit(DAY, ['For 30 min', 'Repair'], CAPABLE);
  await editor.run('recordDown', 'w');
  expect(editor.text).toBe(REPAIRED);
});

test.each([
  [[null], DAY],
  [['For 30 min', 'Not now'], DOWN],
  [['For 30 min', null], DOWN],
])('after the replies %j, what was recorded stays and nothing moves', async (replies, text) => {
  const editor = await edit(DAY, [...replies]);
  await editor.run('recordDown', 'w');
  expect([editor.text, editor.messages]).toEqual([text, []]);
});

test('a time that cannot be read is asked for again, with the reason', async () => {
  const editor = await edit(DAY, [{ type: 'soon' }, { type: '15' }]);
  await editor.run('recordNow');
  expect(editor.prompts[1].refused).toEqual({ typed: 'soon', reason: expect.stringContaining('soon') });
  expect([editor.text, editor.messages]).toEqual([
    DAY.replace('now 10', 'now 15'),
    ['Now is 15 min. Nothing needs repair.'],
  ]);
});

test('a late end offers the repair', async () => {
  const editor = await edit('now 3 task a at 0 then 4 { run 2 idle 2 to 5 run 1 }', ['Repair']);
  await editor.run('recordEnd', 'a', 0, true);
  expect(editor.text).toBe('now 3 task a at 0 then 5 ended 1 at 3 { run 2 idle 2 to 5 run 1 }');
});

test('where there is no repair, the concessions are offered with their price', async () => {
  const editor = await edit(DOWN.replace('due 60', 'deadline 45'), ['Extend the deadline of a by 5 min']);
  await editor.run('offerRepair');
  expect(editor.prompts[0].title).toMatch(/^There is no repair: /);
  expect(editor.text).toBe(REPAIRED.replace('due 60', 'deadline 50'));
});

test('a repair and an insertion are shown, and made, as one', async () => {
  const editor = await edit(`${DOWN}\ntask u deadline 45 { run 5 on w }`, ['Repair the schedule and insert u']);
  await editor.run('offerMoves', 'u');
  expect(editor.prompts[0].choices[0].detail).toBe('a +25 min to 45 min.');
  expect(editor.client.edits()).toHaveLength(1);
  expect(editor.text).toContain('task u at 40');
});

test.each(['recordEnd', 'recordDown'])('%s refuses a file with a mistake', async (command) => {
  const editor = await edit(`${DAY}\ntask x {`, []);
  await editor.run(command);
  expect(editor.messages).toEqual(['Nothing was changed: the file has mistakes that must be corrected first.']);
});

const LATE = 'task a at 5 due 2 { run 2 }\ntask b at 9 { run 1 }';

test('a plan for the fewest moves leaves alone what it can, and then the whole file', async () => {
  const editor = await edit(LATE, []);
  const plan = () => editor.run('runPlan', false, null, { objective: 'moves' });
  await plan();
  await plan();
  expect([editor.text, editor.client.edits().length]).toEqual([LATE.replace('a at 5', 'a at 0'), 1]);
  expect(editor.messages).toEqual([
    expect.stringMatching(/Moved: a -5 to 0\.$/),
    expect.stringMatching(/^Nothing moves\./),
  ]);
});

test('a plan can be looked at, and declined', async () => {
  const editor = await edit(LATE, ['Not now']);
  await editor.run('runPlan', true, null, { objective: 'moves', preview: true });
  expect([editor.prompts[0].choices[0].detail, editor.text]).toEqual(['a -5 to 0.', LATE]);
});

test('the agenda is for everyone, or for the resource that the user names', async () => {
  const editor = await edit(`${DAY}\nresource r\ntask c at 20 { run 1 on r "<count>" }`, ['r']);
  const [one, all] = [await editor.agenda({}), await editor.agenda({ on: null })];
  expect(one.on).toBe('r');
  expect(one.html).toContain('&#60;count&#62;');
  expect([one, all].map(({ html }) => html.includes('<bdi>wash</bdi>'))).toEqual([false, true]);
  await expect(editor.agenda({ on: 'x' })).rejects.toThrow('no resource is named x.');
});

test('samples are made of the protocol at the cursor, or of the one that the user names', async () => {
  const editor = await edit('template s { run 1 }\ntemplate t { run 2 }\n', [{ type: '0' }, { type: '3' }, 't', '2']);
  await editor.run('addSamples', { line: 0, character: 10 });
  expect(editor.prompts[1].refused.reason).toBe("'0' is not a whole number from 1 to 1000.");
  await editor.run('addSamples');
  expect(editor.text.match(/(?<=^task )\S+/gm)).toEqual(['s-1', 's-2', 's-3', 't-1', 't-2']);
});
