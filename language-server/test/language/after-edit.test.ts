// What is kept from one version of a text to the next must never show.
import { expect, test } from 'vitest';
import { buildPicture } from '../../src/chart/build-picture.js';
import { patchBetween, patched } from '../../src/chart/patch.js';
import { Scene } from '../../src/chart/scene.js';
import { diagnostics } from '../../src/features/diagnostics.js';
import { Analysis } from '../../src/language/analysis.js';
import { example } from '../support/command-line.js';
import { Random } from '../support/random.js';
import { examples, mutate } from './mutate.js';

const sent = (value) => JSON.parse(JSON.stringify(value));

const TASK_FIELDS = 'start end name properties body template thens with extraWiths links ended'.split(' ');

const drawnOf = (scene) =>
  sent([scene.lanes.map(({ bars }) => bars.items), scene.picture.tasks.map((_, id) => scene.steps(id).runs.items)]);

function allOf(analysis) {
  const { statements, flaws, unreadTasks, guessed } = analysis.syntax;
  const { tasks, placements, entries } = analysis.model;
  const { lanes, violating, mendable } = analysis.schedule;
  const plain = (each) => (each.kind === 'task' ? TASK_FIELDS.map((field) => each[field]) : each);
  const listed = (lane) => {
    const slots = [];
    for (let slot = lane.first; slot; slot = slot.next) slots.push([slot.task, slot.start, slot.end, slot.use]);
    return slots.length === 0 ? [] : [slots, lane.longest];
  };
  return JSON.stringify([
    statements.map((each) => [plain(each), guessed.has(each)]),
    [flaws, unreadTasks, placements, diagnostics(analysis)],
    tasks.map((task) => ({ ...task, choiceGroups: task.choiceGroups.length })),
    entries.map(({ body }) => body.stepSyntax),
    [lanes.flatMap(listed), [...violating], [...mendable], `${analysis.model.scale.tick}`],
  ]);
}

function expectSameAsAnew(versions) {
  let [previous, picture, shown, scene] = [];
  for (const text of versions) {
    const anew = new Analysis(text);
    const [superseded, before] = [previous, previous && allOf(previous)];
    previous = new Analysis(text, { previous, supersedes: true });
    expect(superseded && allOf(superseded), text).toBe(before);
    expect(allOf(previous), text).toBe(allOf(anew));
    const next = buildPicture(previous, picture);
    shown = picture ? patched(shown, sent(patchBetween(picture, next))) : sent(next);
    picture = next;
    expect(sent(shown), text).toEqual(sent(buildPicture(anew)));
    scene = new Scene(shown, [], scene);
    expect(drawnOf(scene), text).toEqual(drawnOf(new Scene(sent(shown))));
  }
}

const TYPED = ['/*', '*/', '//', '"', "'", '\n', '{', '}', 'task ', 'unit ', ' ', '1', '.5', 'h', 'after ', 'blocked '];

function edited(text, random) {
  const lines = text.split('\n');
  const [line, offset] = [random.int(0, lines.length - 1), random.int(0, text.length)];
  const edits = [
    () => mutate(`${text} now 0`, random),
    () => text.slice(0, offset) + TYPED[random.int(0, TYPED.length - 1)] + text.slice(offset),
    () => text.slice(0, offset) + text.slice(offset + random.int(1, 3)),
    () => text.slice(0, offset) + text.slice(offset).replace(/\d(?=\D)/, `${random.int(0, 9)}`),
    () => lines.toSpliced(line, 1).join('\n'),
    () => lines.toSpliced(line, 0, lines[random.int(0, lines.length - 1)]).join('\n'),
  ];
  return edits[random.int(0, edits.length - 1)]();
}

test.each(examples)('through any edits, %s is read and drawn as it would be anew', (name) => {
  const text = example(name);
  for (let seed = 1; seed <= 8; seed++) {
    const random = new Random(seed);
    const versions = [text];
    while (versions.length < 8) versions.push(random.chance(0.2) ? text : edited(versions.at(-1), random));
    expectSameAsAnew(versions);
  }
});

const TASKS = ['a', 'b', 'c', 'd', 'e'].map(
  (name, place) => `task ${name} at ${4 * place} { run 2 on m idle 1 run 1 on m }`,
);
const ROWS = `resource m\n${TASKS.join('\n')}\n`;
const MANY = Array.from({ length: 40 }, (_, place) => `task t${place} at ${place} { run 1 }\n`).join('');
const ENDED = 'task a at -2 ended 1 at 3 { run 2 }';

test.each([
  ['a finer tick', ROWS, ROWS.replace('at 16', 'at 16.25')],
  ['a unit', ROWS, `${ROWS}unit min`],
  ['a unit that leaves bare numbers without a meaning', ROWS, ROWS.replace('at 16', 'at 16s')],
  ['a cleanup', ROWS, ROWS.replace('resource m', 'resource m cleanup 2')],
  ['another resource first', ROWS, `resource n\n${ROWS}`],
  ['a comment that closes far below', ROWS.replace('task b', '/* task b'), `${ROWS.replace('task b', '/* task b')}*/`],
  ['a quote that closes far along its line', `task z "${TASKS.join(' ')}`, `task z "${TASKS.join(' ')}"`],
  ['the one fine time, far down', `${MANY}task z at 900.5 { run 1 }`, `${MANY}task z at 900 { run 1 }`],
  [
    'a finer weight',
    ROWS.replace('task a', 'task a weight 2'),
    ROWS.replace('task a', 'task a weight 2').replace('task e', 'task e weight 0.5'),
  ],
  ['a present that is before an end', `now 9 ${ENDED}`, `now 1 ${ENDED}`],
  ['a present with a mistake', `now 1x ${ENDED}`, `now 0 ${ENDED}`],
  ["a template's label", 'template p { run 1 "x" } task a at 0 uses p', 'template p { run 1 "y" } task a at 0 uses p'],
  [
    'a task above a link',
    `${ROWS}task f at 30 after e { run 1 }`,
    `task o { run 1 }${ROWS}task f at 30 after e { run 1 }`,
  ],
  ['a statement twice over', ROWS, `${TASKS[2]}\n${ROWS}${TASKS[2]}`],
  ['more mistakes than are read', `${'task {}\n'.repeat(1001)}${ROWS}`, `${'task {}\n'.repeat(999)}${ROWS}`],
])('%s changes what unchanged statements mean', (_, before, after) => expectSameAsAnew([before, after, before]));

test.each([
  ['a run that has ended', 'now 9 task a at 0 ended 1 at 3 { run 2 idle 20 run 1 }'],
  ['many steps', 'task a at 0 { repeat 40 { run 2 idle 20 } run 1 }'],
])('a task with %s is drawn anew when only its steps change', (_, text) =>
  expectSameAsAnew([text, text.replace('idle 20', 'idle 30')]),
);

test('an edit reads only the statements around it', () => {
  const before = new Analysis(ROWS);
  const after = new Analysis(ROWS.replace('c at 8 { run 2', 'c at 8 { run  1'), { previous: before });
  const isKept = ({ body }, id) => body.chain === before.model.entries[id].body.chain;
  expect(after.model.entries.map(isKept)).toEqual([true, true, false, true, true]);
});

test('an edit lists again only the tasks that it changed', () => {
  const before = new Analysis(ROWS);
  const slots = [...before.schedule.slots];
  const after = new Analysis(ROWS.replace(`${TASKS[1]}\n`, ''), { previous: before, supersedes: true });
  expect(after.schedule.slots.map((own) => slots.indexOf(own))).toEqual([0, 2, 3, 4]);
});

const DAY = `now 0
template p { run 1 idle 1 to 3 run 1 }
task a at 0 then 2 uses p
task b at 10 due 12 { run 2 }
task c at 20 blocked { run 1 }
task d at 30 then 32 after c uses p
task e at 40 deadline 45 after d { run 1 "read" }
task f release 50 after e { run 1 }
`;

test.each([
  ['a task above all', DAY.replace('task a', 'task new { run 1 }\ntask a'), ['new'], ['new']],
  ['a task less', DAY.replace(/task a .*/, ''), [], []],
  ['a task between two that are linked', DAY.replace('task d', 'task new { run 1 }\ntask d'), ['new', 'd'], ['new']],
  ['a longer run', DAY.replace('due 12 { run 2', 'due 12 { run 3'), ['b'], ['a', 'b']],
  ['a resource that none takes', `resource m\n${DAY}`, [], []],
  ['a later present', DAY.replace('now 0', 'now 11'), ['a', 'b'], ['a', 'b']],
])('for %s, the timeline is sent only what changes', (_, text, tasks, postponements) => {
  const before = new Analysis(DAY);
  const old = buildPicture(before);
  const picture = buildPicture(new Analysis(text, { previous: before }), old);
  const patch = patchBetween(old, picture);
  const names = (replaced) => replaced.map(([id]) => picture.tasks[id].name);
  expect([names(patch.tasks), names(patch.postponements), patch.templates]).toEqual([tasks, postponements, undefined]);
  expectSameAsAnew([DAY, text, DAY]);
});
