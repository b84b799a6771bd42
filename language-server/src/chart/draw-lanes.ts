import { count } from '../language/phrases.js';
import { ALL_RESOURCES } from '../scheduling/model/closures.js';
import type { Interval } from '../scheduling/model/time.js';
import { drawClosed } from './draw-closed.js';
import { runFact } from './facts.js';
import { type Frame, SIZE } from './frame.js';
import { laneLabel, taskLabel } from './labels.js';
import { type Content, classes, tag } from './markup.js';
import { laneName } from './picture.js';
import type { Bar } from './scene.js';
import { box, colourOf } from './shapes.js';
import { FONT, fitText } from './text.js';

/** A lane's band and its bars, as shares of its height. */
const HEIGHT = { band: 0.82, bar: 0.65 };

/** One resource: the runs of every task, as they interleave. `place` counts the lanes that are drawn. */
export function drawLane(frame: Frame, lane: number, place: number): Content {
  const { window, selection } = frame.view;
  const { bars, overlaps } = frame.scene.lanes[lane];
  const y = frame.head.middle(place);
  const [band, bar] = [HEIGHT.band, HEIGHT.bar].map((share) => 2 * Math.round((share * frame.head.laneHeight) / 2));
  const pieces = bars.pieces(window, frame.grain);
  const around = (kind: string, { start, end }: Interval, height: number): Content =>
    box(kind, frame.x(start), frame.x(end), y, height);
  const clashes = [
    ...overlaps.pieces(window, frame.grain),
    ...pieces.flatMap(({ item }) => (item ? closedIn(frame, lane, item) : [])),
  ];
  return [
    box('band', frame.left, frame.right, y, band),
    drawClosed(frame, lane, y - band / 2, y + band / 2),
    pieces.map((piece) => (piece.item ? drawBar(frame, piece.item, lane, y, bar) : around('merged', piece, bar))),
    pieces.map(({ item }) => item !== undefined && item.task === selection?.task && around('current', item, bar)),
    clashes.map((piece) => around('overlap', piece, band)),
  ];
}

/** Each lane's name, with its utilisation if there are several, and how many lanes are left out. */
export function drawLaneNames({ scene: { picture }, lanes, head, left, view }: Frame): Content {
  const several = picture.lanes.length > 1;
  const room = left - 2 * SIZE.padding - (several ? SIZE.share : 0);
  const names = lanes.map((lane, place) => {
    const [name, y] = [laneName(picture, lane), head.middle(place) + 4];
    const { utilisation } = picture.lanes[lane];
    return tag(
      'g',
      { class: 'lane' },
      tag('title', {}, `${name}: runs for ${utilisation} of its open time`),
      tag(
        'text',
        { class: 'strong', x: SIZE.padding, y },
        fitText(laneLabel(picture, lane), room, FONT.name, view.measure),
      ),
      several && tag('text', { class: 'small muted', x: left - 8, y, 'text-anchor': 'end' }, utilisation),
    );
  });
  const shown = `${lanes.length} of ${count(picture.lanes.length, 'resource')}`;
  const note = view.interactive ? `${shown}. Scroll here, or press [ or ], for the others.` : shown;
  return [names, head.partial && tag('text', { class: 'small muted halo', x: SIZE.padding, y: head.height - 8 }, note)];
}

const clip = (piece: Interval, run: Interval): Interval => ({
  start: Math.max(piece.start, run.start),
  end: Math.min(piece.end, run.end),
});

/** The parts of a run, in view, that another run or a closed period covers too. */
export function overlapsIn(frame: Frame, lane: number, run: Interval): Interval[] {
  const others = frame.scene.lanes[lane].overlaps.pieces(clip(run, frame.view.window), frame.grain);
  return [...others.map((piece) => clip(piece, run)), ...closedIn(frame, lane, run)];
}

function closedIn(frame: Frame, lane: number, run: Interval): Interval[] {
  return [ALL_RESOURCES, lane]
    .flatMap((each) =>
      frame.closed(each).filter(({ start, end, blurred }) => !blurred && start < run.end && end > run.start),
    )
    .map((period) => clip(period, run));
}

function drawBar(frame: Frame, bar: Bar, lane: number, y: number, height: number): Content {
  const { task, run, start, end } = bar;
  const { scene, view } = frame;
  const { name, blocked } = scene.picture.tasks[task];
  const [from, to] = [frame.x(start), frame.x(end)];
  // The label keeps to the part that is in view, and gives way to the mark of an overlap.
  const [left, right] = [Math.max(from, frame.left), Math.min(to, frame.right)];
  const label =
    overlapsIn(frame, lane, bar).length > 0
      ? ''
      : fitText(taskLabel(scene.picture, task), right - left - 3, FONT.small, view.measure);
  const refused = view.selection?.refused && view.selection.task === task;
  return tag(
    'g',
    { class: classes(colourOf(task), refused && 'refused'), 'data-task': task, 'data-run': run },
    !view.interactive && tag('title', {}, `${name}\n${runFact(scene, task, run)}`),
    box('run', from, to, y, height),
    blocked && box('blocked', from, to, y, height),
    label !== '' &&
      !refused &&
      tag('text', { class: 'small ink', x: (left + right) / 2, y: y + 3.5, 'text-anchor': 'middle' }, label),
  );
}
