import { ALL_RESOURCES } from '../scheduling/model/closures.js';
import type { TaskId } from '../scheduling/model/task.js';
import { drawAxis, drawCaption, drawGrid } from './draw-axis.js';
import { drawClosed } from './draw-closed.js';
import { drawLane, drawLaneNames } from './draw-lanes.js';
import { drawLinks, drawPushes } from './draw-links.js';
import { drawRow } from './draw-row.js';
import { taskFacts } from './facts.js';
import { Frame, ROW, SIZE, type View } from './frame.js';
import { taskLabel } from './labels.js';
import { axisMarks } from './marks.js';
import { type Content, classes, type Each, type Markup, path, tag } from './markup.js';
import type { Scene } from './scene.js';
import { box, colourOf, lock, nowLine } from './shapes.js';
import { FONT, fitText } from './text.js';

/** The timeline: the axis and the lanes, over the rows that scroll beneath them. Only what is in view is drawn. */
export function drawTimeline(scene: Scene, view: View, each: Each = (items, draw) => items.map(draw)): Markup {
  const frame = new Frame(scene, view);
  const { height, left, right } = frame;
  const { top: lanesTop, height: head } = frame.head;
  const { axis, now } = scene.picture;
  const marks = axisMarks(axis, view.window, right - left, (label) => view.measure(label, FONT.small));
  const rows = frame.rowsInView();
  const ids = rows.map(({ id }) => id);
  return tag(
    'svg',
    { class: 'chart', width: view.width, height, role: 'presentation' },
    drawClosed(frame, ALL_RESOURCES, lanesTop, height),
    drawGrid(frame, marks),
    frame.shows(now) && nowLine(frame.x(now), lanesTop - 6, height),
    clipped(
      [0, head, right, height],
      each(rows, ({ id, top }) => drawHeading(frame, id, top)),
    ),
    clipped(
      [left, head, right, height],
      drawLinks(frame, ids),
      each(rows, ({ id, top }) => tag('g', { class: colourOf(id), 'data-task': id }, drawRow(frame, id, top))),
      drawPushes(frame, ids),
    ),
    clipped(
      [left, 0, right, head],
      drawAxis(frame, marks),
      frame.lanes.map((lane, place) => drawLane(frame, lane, place)),
    ),
    drawCaption(frame),
    drawLaneNames(frame),
    tag('path', { class: 'rule', d: path`M0 ${head - 0.5}H${right}` }),
  );
}

/** Screen readers get each row's facts from its heading, so the shapes are hidden from them. */
function clipped([x, y, right, bottom]: readonly number[], ...content: Content[]): Markup {
  const [width, height] = [Math.max(0, right - x), Math.max(0, bottom - y)];
  const viewBox = `${x} ${y} ${width} ${height}`;
  return tag('svg', { x, y, width, height, viewBox, role: 'presentation', 'aria-hidden': x > 0 }, content);
}

function drawHeading(frame: Frame, id: TaskId, top: number): Content {
  const { scene, view } = frame;
  const { name, blocked } = scene.picture.tasks[id];
  const selected = view.selection?.task === id;
  const y = top + ROW.middle;
  const facts = [name, ...taskFacts(scene, id)];
  const option = view.interactive && {
    id: `task-${id}`,
    role: 'option',
    'aria-label': `${name}. ${facts.slice(1).join(' ')}`,
    'aria-selected': selected,
    'aria-posinset': id + 1,
    'aria-setsize': frame.rowCount(),
  };
  const kind = classes(colourOf(id), selected && 'selected', view.selection?.chain?.has(id) && 'chained');
  const room = frame.left - SIZE.nameIndent - (blocked ? SIZE.lock : 0) - 4;
  return tag(
    'g',
    { class: kind, 'data-task': id, ...(option || { role: 'img' }) },
    !view.interactive && tag('title', {}, facts.join('\n')),
    tag('rect', { class: 'stripe', y: top, width: frame.right, height: SIZE.row }),
    tag('g', { class: scene.isPlaced(id) ? undefined : 'pending' }, box('run', SIZE.padding, SIZE.padding + 10, y, 10)),
    tag('text', { x: SIZE.nameIndent, y: y + 4 }, fitText(taskLabel(scene.picture, id), room, FONT.name, view.measure)),
    blocked && lock(frame.left - SIZE.lock + 3, y),
  );
}
