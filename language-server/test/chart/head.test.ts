import { expect, test } from 'vitest';
import { Head, laneRoom, lanesInView } from '../../src/chart/head.js';
import { pictureOf } from './pictures.js';

const withResources = (length) => pictureOf(Array.from({ length }, (_, index) => `resource r${index}`).join('\n'));

test.each([3, 20, 1000])('%d resources leave half of a view to the rows', (resources) => {
  const picture = withResources(resources);
  const { height, partial } = new Head(picture, lanesInView(picture, laneRoom(picture, 600), 0, []), 600);
  expect(height).toBeLessThan(300);
  expect(partial).toBe(resources > 3);
});

test("the lanes scroll, and the selected task's stay", () => {
  const picture = withResources(1000);
  expect(lanesInView(picture, 4, 10, [700, 2])).toEqual([2, 11, 12, 700]);
  expect(lanesInView(picture, 3, 999, [])).toEqual([998, 999, 1000]);
});
