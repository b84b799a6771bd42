import { type EdgeLabel, Graph, type GraphLabel, layout, type NodeLabel, type Point } from '@dagrejs/dagre';
import { list } from '../language/messages/phrases.js';
import type { TaskId } from '../scheduling/model/task.js';
import { CLOSED } from '../scheduling/occupancy/fit.js';
import { durationLabel } from './axis.js';
import type { Selection } from './frame.js';
import { taskLabel } from './labels.js';
import { type Content, classes, type Markup, path, tag } from './markup.js';
import type { GraphPicture, Picture } from './picture.js';
import { arrow, box, colourOf, lock } from './shapes.js';
import { postponementOf } from './tasks.js';
import { FONT, fitText, type Measure } from './text.js';

const NODE = { height: 42, padding: 12, widest: 190, lock: 14 };
/** A graph shrinks this far to fit, and then scrolls. */
const LEAST_SCALE = 0.7;

/** The flexibility graph, laid out by dagre. The arcs of the selected task's chain stand out. */
export function drawGraph(
  picture: Picture,
  { nodes, arcs }: GraphPicture,
  room: number,
  measure: Measure,
  selection?: Selection,
) {
  const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>();
  graph.setGraph({ nodesep: 48, edgesep: 28, ranksep: 26, marginx: 12, marginy: 12 });
  const texts = nodes.map((ids) => nodeText(picture, ids, measure));
  const members = new Map(nodes.map((ids) => [ids[0], ids]));
  for (const [index, [id]] of nodes.entries())
    graph.setNode(`${id}`, { width: texts[index].width, height: NODE.height });
  for (const { from, to, gap } of arcs) {
    const width = measure(durationLabel(picture.axis, gap), FONT.small) + 8;
    graph.setEdge(`${from}`, `${to}`, { width, height: 14, labelpos: 'c' });
  }
  layout(graph);

  const { chain } = selection ?? {};
  const isChained = (from: TaskId, to: TaskId): boolean | undefined =>
    to === CLOSED
      ? members.get(from)?.some((id) => chain?.has(id) && postponementOf(picture, id)?.closes)
      : members.get(to)?.some((id) => members.get(from)?.includes(chain?.get(id) ?? Number.NaN));
  const drawArc = ({ from, to, gap }: GraphPicture['arcs'][number]): Content => {
    const { points = [], x = 0, y = 0, width = 0 } = graph.edge(`${from}`, `${to}`);
    const label = durationLabel(picture.axis, gap);
    const chained = isChained(from, to);
    return tag(
      'g',
      { role: 'img', 'aria-label': `${nameOf(picture, from)} to ${nameOf(picture, to)}: gap ${label}` },
      arrow(curve(points), chained ? 'push' : 'arc'),
      box('paper', x - width / 2, x + width / 2, y),
      tag(
        'text',
        { class: classes('small', chained && 'accent strong'), x, y: y + 3.5, 'text-anchor': 'middle' },
        label,
      ),
    );
  };
  const drawNode = (ids: readonly TaskId[], index: number): Markup => {
    const { x = 0, y = 0, width } = graph.node(`${ids[0]}`);
    const { name, note } = texts[index];
    const left = x - width / 2 + NODE.padding;
    const words = [
      tag('text', { x: left, y: y - 3 }, name),
      tag('text', { class: 'small muted', x: left, y: y + 12 }, note),
    ];
    const outline = (kind: string): Markup => box(kind, x - width / 2, x + width / 2, y, NODE.height, { rx: 7 });
    if (ids[0] === CLOSED) return tag('g', {}, outline('closed-node'), words);
    const selected = selection !== undefined && ids.includes(selection.task);
    const attributes = {
      id: `node-${ids[0]}`,
      'data-task': ids[0],
      role: 'button',
      tabindex: 0,
      'aria-pressed': selected,
    };
    return tag(
      'g',
      { class: classes(colourOf(ids[0]), selected && 'selected'), ...attributes },
      outline('node'),
      words,
      picture.tasks[ids[0]].blocked && lock(x + width / 2 - NODE.padding - 6, y - 7),
    );
  };
  const { width = 0, height = 0 } = graph.graph();
  const scale = Math.max(LEAST_SCALE, Math.min(1, room / width));
  const size = { width: scale * width, height: scale * height, viewBox: `0 0 ${width} ${height}` };
  return tag('svg', { class: 'chart graph', ...size }, nodes.map(drawNode), arcs.map(drawArc));
}

function nameOf({ tasks }: Picture, id: TaskId): string {
  return id === CLOSED ? 'Closed periods' : tasks[id].name;
}

/** Too long a list gives way to its first name, which tells one node from another. */
function nodeName(picture: Picture, ids: readonly TaskId[], measure: Measure): string {
  const whole = list(
    ids.map((id) => nameOf(picture, id)),
    'and',
    3,
  );
  if (measure(whole, FONT.name) <= NODE.widest) return whole;
  const others = ids.length > 1 ? ` and ${ids.length - 1} more` : '';
  const first = ids[0] === CLOSED ? nameOf(picture, CLOSED) : taskLabel(picture, ids[0]);
  return fitText(first, NODE.widest - measure(others, FONT.name), FONT.name, measure) + others;
}

function nodeText(picture: Picture, ids: readonly TaskId[], measure: Measure) {
  const { tasks, axis } = picture;
  const blocked = ids[0] === CLOSED || tasks[ids[0]].blocked;
  const amount = postponementOf(picture, ids[0])?.amount;
  const name = nodeName(picture, ids, measure);
  const limit = amount === undefined ? 'no limit' : `+${durationLabel(axis, amount)}`;
  const note = ids[0] === CLOSED ? 'never move' : blocked ? 'blocked' : limit;
  const widest = Math.max(measure(name, FONT.name) + (blocked ? NODE.lock : 0), measure(note, FONT.small));
  return { name, note, width: widest + 2 * NODE.padding };
}

/** Rounds the corners of a line, but still passes through each point's neighbourhood, where its label stands. */
function curve(points: readonly Point[]): string {
  const towards = (from: Point, to: Point): Point => {
    const share = Math.min(0.5, 14 / (Math.hypot(to.x - from.x, to.y - from.y) || 1));
    return { x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) };
  };
  const pieces = points.map((point, index) => {
    if (index === 0) return path`M${point.x} ${point.y}`;
    if (index === points.length - 1) return path`L${point.x} ${point.y}`;
    const [before, after] = [towards(point, points[index - 1]), towards(point, points[index + 1])];
    return path`L${before.x} ${before.y}Q${point.x} ${point.y} ${after.x} ${after.y}`;
  });
  return pieces.join('');
}
