import { expect, test } from 'vitest';
import { drawTimeline } from '../../src/chart/draw.js';
import { drawLegend } from '../../src/chart/legend.js';
import { fitWindow, Scene } from '../../src/chart/scene.js';
import { estimateWidth } from '../../src/chart/text.js';
import { Analysis } from '../../src/language/analysis.js';
import { example } from '../support/command-line.js';
import { pictureOf } from './pictures.js';

function draw(text, moves = []) {
  const picture = pictureOf(text);
  const view = { width: 800, height: 600, gutter: 100, window: fitWindow(picture), measure: estimateWidth };
  return String(drawTimeline(new Scene(picture, moves), view));
}

test('sums up the delay, the makespan and the utilisation', () => {
  const { summary } = pictureOf('unit min task a at 2 due 5 weight 2 { run 1 idle 6 run 1 } task b at 4 { run 2 }');
  expect(summary.map(({ value }) => value)).toEqual(['10 min', '10 min', '40%']);
});

test("holds the paper's maximum postponements, and survives JSON", () => {
  const picture = pictureOf(example('paper-2.poly'));
  expect(picture.postponements.map(({ amount }) => amount)).toEqual([0, 2, 70, 50, 50, undefined]);
  expect(JSON.parse(JSON.stringify(picture))).toEqual(picture);
});

test.each([
  ['blocked', 'task a at 0 blocked { run 1 }'],
  ['due', 'task a at 0 due 5 { run 4 }'],
  ['bound', 'task a at 0 deadline 5 { run 4 }'],
  ['late', 'task a at 0 due 1 { run 2 }'],
  ['overlap', 'task a at 0 { run 2 } task b at 1 { run 2 }'],
  ['overlap', 'closed 1 to 3 task a at 0 { run 2 }'],
  ['closed', 'closed 1 to 2 task a at 0 { run 1 idle 1 run 1 }'],
  ['closed own', 'resource r closed 1 to 2 on r task a at 0 { run 3 }'],
  ['tail', 'task a at 0 { run 1 } task b at 3 blocked { run 1 }'],
])('draws the mark "%s" only where it applies', (mark, text) => {
  expect(draw(text)).toContain(`class="${mark}"`);
  expect(draw('task a at 0 { run 1 }')).not.toContain(`class="${mark}"`);
});

test.each([
  ['overlap', 'now 5 task a at 0 { run 2 } task b at 1 { run 2 }', 'now 5', ''],
  ['overlap', 'task a at 0 blocked { run 2 } task b at 1 blocked { run 2 }', '1 blocked', '1'],
  ['overlap', 'now 2 task a at 0 { run 4 } task b at 1 { run 4 }', 'now 2', 'now 1'],
  ['overlap', 'now 1 closed 1 to 3 task a at 0 { run 2 }', 'now 1', ''],
  ['overlap', 'now 1 resource r closed 1 to 3 on r task a at 0 { run 2 on r }', 'now 1', ''],
  ['overload', 'now 2 resource p capacity 2 task a at 0 { run 3 on 2 of p } task b at 1 { run 3 on p }', 'now 2', ''],
  [
    'overload',
    'now 3 resource p task a at 0 then 5 { run 1 idle 4 to 6 on p run 1 } task b at 3 blocked { run 1 on p }',
    'idle 4',
    'idle 2',
  ],
  ['broken', 'now 9 task a at 0 then 6 { run 1 idle 1 to 2 run 1 }', 'now 9', 'now 6'],
  ['broken', 'now 9 task a at 0 { run 1 } task b at 2 after a by 3 { run 1 }', 'now 9', 'now 2'],
])('the mark "%s" is grey while nothing can mend it: %s', (mark, text, from, to) => {
  const [settled, open] = [text, text.replace(from, to)];
  expect([settled, open].map((each) => new Analysis(each).schedule.mendable.size > 0)).toEqual([false, true]);
  expect(draw(settled)).toContain(`${mark} settled"`);
  expect(draw(settled)).not.toContain(`${mark}"`);
  expect(draw(open)).toContain(`${mark}"`);
  expect(draw(open)).not.toContain(' settled"');
});

test.each([
  ['closed 1 to 3 task a at 0 { run 2 }', ['overlap']],
  ['now 1 closed 1 to 3 task a at 0 { run 2 }', ['past or stuck']],
  ['task a at 0 blocked { run 2 } task b at 1 { run 2 }', ['overlap']],
])('the legend explains the clash in %s', (text, names) => {
  const legend = String(drawLegend(new Scene(pictureOf(text)), 800, estimateWidth).markup);
  expect(['overlap', 'past or stuck'].filter((name) => legend.includes(`>${name}<`))).toEqual(names);
});

test('labels every run that has room, the last one too', () => {
  const drawing = draw('task a at 0 { run 5 "load" idle 5 run 5 "read" }');
  expect(drawing).toMatch(/>a<.*>load<.*>read</s);
});

test('a moved task leaves an outline, and says how far it went', () => {
  expect(draw('task a at 0 { run 5 }', [[0, 2]])).toMatch(/class="former".*moves 2/s);
});

test.each([
  ['in a row', (index) => `task t${index} at ${3 * index} { run 1 idle 1 run 1 }`],
  ['all at once', (index) => `task t${index} at 0 { run ${index + 1} }`],
])('10,000 tasks %s make no larger a drawing than twice 100', (_, task) => {
  const size = (length) => draw(Array.from({ length }, (_, index) => task(index)).join('\n')).length;
  expect(size(10_000)).toBeLessThan(2 * size(100));
});

test.each([
  '',
  'task a { run 1 }',
  'origin 2027-03-01 closed 12:00 to 13:00 daily task a at 0 { run 1h } task b at 9027-03-01 { run 1h }',
  'origin 2027-03-01 closed 12:00 to 13:00 daily task a at 0 { run 1h } task b at 90000000000d { run 1h }',
  'task a at -4000000000000 { run 1 } task b at 0 deadline 9000000000000000 { run 1 }',
])('every coordinate is a number in "%s"', (text) => expect(draw(text)).not.toMatch(/NaN|Infinity|\de\+/));

test.each([
  ['task a at 0 { run 1 }', ['']],
  ['resource x resource y task a at 0 { run 1 on y }', ['x', 'y']],
  ['resource x resource y resource z is x or y task a { run 1 on z }', ['x', 'y']],
  ['resource x task a at 0 { run 1 on x run 1 }', ['', 'x']],
])('"%s" has the lanes %j', (text, names) => {
  const { lanes, resources } = pictureOf(text);
  expect(lanes.map((lane) => resources[lane].name)).toEqual(names);
});

test('a run and a closed period name their resource, as text', () => {
  const drawing = draw(
    'resource x resource "<b>" closed 1 to 2 on "<b>" task a at 0 { run 1 on "<b>" idle 1 run 1 on x }',
  );
  expect(drawing).toContain('Run 1 on &#60;b&#62;: 0 to 1 (1)');
  expect(drawing).toContain('&#60;b&#62; is closed from 1 to 2.');
  expect(drawing).not.toContain('<b>');
});

test("utilisation leaves out each resource's closed time", () => {
  const { resources, summary } = pictureOf(`resource x resource y closed 2 to 4 closed 3 to 8 on y
    task a at 0 { run 2 on x idle 6 run 2 on y }`);
  expect([...resources.slice(1).map(({ utilisation }) => utilisation), summary[2].value]).toEqual([
    '25%',
    '50%',
    '33%',
  ]);
});

test('100,000 repeated runs make no larger a drawing than twice 1,000', () => {
  const size = (times) => draw(`task a at 0 { repeat ${times} { run 1 "pulse" idle 1 } run 1 }`).length;
  expect(size(100_000)).toBeLessThan(2 * size(1000));
});

test('the users of a template share one body', () => {
  const { templates, tasks } = pictureOf('template t { repeat 3 { run 1 } } task a at 0 uses t task b at 5 uses t');
  expect(tasks.map(({ body }) => body)).toEqual([0, 0]);
  expect(templates).toMatchObject([{ order: [0, 0, 0], steps: { length: 1 } }]);
});
