import { count } from '../language/messages/phrases.js';
import type { ResourceId } from '../scheduling/model/resource.js';
import { closedOutIn } from './clashes.js';
import { drawBars } from './draw-bars.js';
import { drawClosed } from './draw-closed.js';
import { drawPool } from './draw-pool.js';
import { laneFact } from './facts.js';
import { type Frame, SIZE } from './frame.js';
import { laneLabel } from './labels.js';
import { type Content, tag } from './markup.js';
import { box } from './shapes.js';
import { isOpenIn, markOf } from './standing.js';
import { FONT, fitText } from './text.js';

/** A machine's band and its bars, as shares of its lane's height. */
const HEIGHT = { band: 0.82, bar: 0.65 };
/** A lane so high has a second line under its name. */
const TWO_LINES = 34;

/** One resource: what every task takes of it, as they interleave. `place` counts the lanes that are drawn. */
export function drawLane(frame: Frame, lane: ResourceId, place: number): Content {
  const { laneHeight, places } = frame.head;
  const { middle: y, height } = places[place];
  const [usual, bar] = [HEIGHT.band, HEIGHT.bar].map((share) => 2 * Math.round((share * laneHeight) / 2));
  const band = usual + height - laneHeight;
  const [top, bottom] = [y - band / 2, y + band / 2];
  const { load } = frame.scene.lanes[lane];
  return [
    box('band', frame.left, frame.right, y, band),
    drawClosed(frame, lane, top, bottom),
    load ? drawPool(frame, lane, load, { top, bottom }) : drawMachine(frame, lane, y, bar, band),
  ];
}

function drawMachine(frame: Frame, lane: ResourceId, y: number, height: number, band: number): Content {
  const { bars, overloads } = frame.scene.lanes[lane];
  const pieces = bars.pieces(frame.view.window, frame.grain);
  const clashes = [
    ...overloads.pieces(frame.view.window, frame.grain),
    ...pieces.flatMap(({ item }) => (item ? closedOutIn(frame, lane, item) : [])),
  ];
  return [
    drawBars(frame, lane, pieces, { y, height, band }),
    clashes.map((clash) =>
      box(markOf('overlap', isOpenIn(frame.scene, lane, clash)), frame.x(clash.start), frame.x(clash.end), y, band),
    ),
  ];
}

/** Each lane's name, with its utilisation if there are several, and how many lanes are left out. */
export function drawLaneNames({ scene: { picture }, lanes, head, left, view }: Frame): Content {
  const several = picture.lanes.length > 1;
  const room = left - 2 * SIZE.padding - (several ? SIZE.share : 0);
  const names = lanes.map((lane, place) => {
    const { utilisation, capacity, peak } = picture.resources[lane];
    const { middle, height } = head.places[place];
    const size = capacity > 1 && height >= TWO_LINES && `peak ${peak} of ${capacity}`;
    const y = middle + (size ? -2 : 4);
    return tag(
      'g',
      { class: 'lane' },
      tag('title', {}, laneFact(picture, lane)),
      tag(
        'text',
        { class: 'strong', x: SIZE.padding, y },
        fitText(laneLabel(picture, lane), room, FONT.name, view.measure),
      ),
      several && tag('text', { class: 'small muted', x: left - 8, y, 'text-anchor': 'end' }, utilisation),
      size &&
        tag(
          'text',
          { class: `small ${(peak ?? 0) > capacity ? 'error' : 'muted'}`, x: SIZE.padding, y: y + 13 },
          fitText(size, left - SIZE.padding - 4, FONT.small, view.measure),
        ),
    );
  });
  const shown = `${lanes.length} of ${count(picture.lanes.length, 'resource')}`;
  const note = view.interactive ? `${shown}. Scroll here, or press [ or ], for the others.` : shown;
  return [names, head.partial && tag('text', { class: 'small muted halo', x: SIZE.padding, y: head.height - 8 }, note)];
}
