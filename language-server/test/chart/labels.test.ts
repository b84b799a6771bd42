import { expect, test } from 'vitest';
import { drawTimeline } from '../../src/chart/draw.js';
import { taskLabel } from '../../src/chart/labels.js';
import { fitWindow, Scene } from '../../src/chart/scene.js';
import { estimateWidth, FONT, fitText } from '../../src/chart/text.js';
import { pictureOf } from './pictures.js';

function cut(names, width) {
  const picture = pictureOf(names.map((name) => `task "${name}" { run 1 }`).join('\n'));
  return names.map((_, id) => fitText(taskLabel(picture, id), width, FONT.name, estimateWidth));
}

const LONG = 'Overnight culture of the second batch';

test.each([
  ['at the end', [`${LONG}, plate A`, `${LONG}, plate B`]],
  ['at the beginning', [`A: ${LONG}`, `B: ${LONG}`]],
  ['in the middle', [`${LONG} 11 ${LONG}`, `${LONG} 12 ${LONG}`, `${LONG} 21 ${LONG}`]],
  ['in two places', ['1', '2'].flatMap((day) => ['A', 'B'].map((plate) => `${LONG} day ${day} ${LONG} ${plate}`))],
  ['in length alone', [LONG, `${LONG} again`, `${LONG} again and again`]],
  ['inside one word', ['x', 'y'].map((letter) => `${'a'.repeat(200)}${letter}${'a'.repeat(200)}`)],
  ['in half of a character', ['🧪', '🧫'].map((sign) => `${LONG}${sign}${LONG}`)],
  ['in an accent', ['e\u0301', 'e\u0300'].map((letter) => `${LONG} ${letter} ${LONG}`)],
])('names that differ %s stay apart at any width, and fit it', (_, names) => {
  for (let width = 80; width <= 300; width += 10) {
    const texts = cut(names, width);
    expect(new Set(texts).size).toBe(names.length);
    for (const text of texts) {
      expect(text).not.toMatch(/^$|\p{Cs}|…\p{M}/u);
      expect(estimateWidth(text, FONT.name)).toBeLessThanOrEqual(width);
    }
  }
});

test('a name alone keeps its beginning and its end, and one that fits is whole', () => {
  expect(cut([`${LONG}, plate A`], 120)[0]).toMatch(/^Overnig.*….*plate A$/);
  expect(cut(['plate A', 'plate B'], 120)).toEqual(['plate A', 'plate B']);
});

test("the chart tells apart tasks, resources and steps' labels", () => {
  const [task, resource, step] = ['Task', 'Oven', 'Wash'].map(
    (kind) => (mark) => `"${kind} ${LONG} ${mark} ${LONG} ${LONG}"`,
  );
  const runs = ['X', 'Y'].map((mark) => `run 1 on ${resource(mark)} ${step(mark)}`).join(' ');
  const declared = ['X', 'Y'].map((mark) => `resource ${resource(mark)} task ${task(mark)} uses both`);
  const picture = pictureOf(`${declared.join(' ')} template both { ${runs} }`);
  const view = { width: 800, height: 600, gutter: 180, window: fitWindow(picture), measure: estimateWidth };
  const drawn = String(drawTimeline(new Scene(picture), view));
  for (const kind of ['Task', 'Oven', 'Wash']) {
    for (const mark of ['X', 'Y']) expect(drawn).toMatch(new RegExp(`>${kind}[^<]* ${mark}[^<]*</text>`));
  }
});
