import type { TaskId } from '../scheduling/model/task.js';
import { append } from '../scheduling/support/lists.js';
import { linkFault } from './facts.js';
import { type Frame, ROW } from './frame.js';
import { type Content, path, tag } from './markup.js';
import type { Picture, PictureLink } from './picture.js';
import { allowed, arrow, BAR_HEIGHT, BELOW_BARS } from './shapes.js';
import { isOpenLink, markOf } from './standing.js';
import { linksOf } from './tasks.js';

/** A row shows so many of its links to rows that are out of view, in each direction. */
const MOST_LEAVING = 4;
/** In pixels: how far a link runs level at its ends, at the least and at the most. */
const BEND = { least: 18, most: 60 } as const;

interface Tie {
  readonly task: TaskId;
  readonly link: PictureLink;
}

const known = new WeakMap<Picture, Map<TaskId, Tie[]>>();

/** By task, the links that others have to it. */
function followersIn(picture: Picture): Map<TaskId, Tie[]> {
  let followers = known.get(picture);
  if (followers !== undefined) return followers;
  followers = new Map();
  for (let task = 0; task < picture.tasks.length; task++)
    for (const link of linksOf(picture, task)) append(followers, link.after, { task, link });
  known.set(picture, followers);
  return followers;
}

/** The height of a task's bars, or just past the edge if it is out of view. Undefined if it has no row. */
function middleOf(frame: Frame, id: TaskId): number | undefined {
  const row = frame.view.rows?.indexOf(id) ?? id;
  return row < 0 ? undefined : Math.max(0, Math.min(frame.height + 20, frame.rowTop(row) + ROW.middle));
}

/** An arrow for each link that begins or ends in one of these rows. */
export function drawLinks(frame: Frame, ids: readonly TaskId[]): Content {
  const { picture } = frame.scene;
  const followers = followersIn(picture);
  if (followers.size === 0) return undefined;
  const inView = new Set(ids);
  return ids.map((task) => {
    const own = linksOf(picture, task).map((link) => ({ task, link }));
    return [
      ...own.filter(({ link }) => inView.has(link.after)),
      ...own.filter(({ link }) => !inView.has(link.after)).slice(0, MOST_LEAVING),
      ...(followers.get(task) ?? []).filter((tie) => !inView.has(tie.task)).slice(0, MOST_LEAVING),
    ].map((tie) => drawLink(frame, tie));
  });
}

/** From the end of one task to the start of the other. If it is broken or selected, a bracket spans the starts allowed. */
function drawLink(frame: Frame, { task, link }: Tie): Content {
  const { scene, view } = frame;
  const [fromY, toY] = [middleOf(frame, link.after), middleOf(frame, task)];
  if (fromY === undefined || toY === undefined) return undefined;
  const end = scene.end(link.after);
  const [from, to] = [frame.x(end), frame.x(scene.start(task)) - 1];
  const bend = Math.max(BEND.least, Math.min(BEND.most, (to - from) / 2));
  const isBroken = linkFault(scene, task, link) !== undefined;
  const isOpen = isBroken && isOpenLink(scene, task, link);
  const isSelected = view.selection?.task === task || view.selection?.task === link.after;
  const d = path`M${from} ${fromY}C${from + bend} ${fromY} ${to - bend} ${toY} ${to} ${toY}`;
  const last = link.max === undefined ? undefined : frame.x(end + link.max);
  return tag(
    'g',
    { class: isBroken ? markOf('broken', isOpen) : isSelected ? 'stressed' : undefined },
    arrow(d, isOpen ? 'broken-link' : 'link'),
    (isBroken || isSelected) && scene.isPlaced(link.after) && allowed(frame.x(end + link.min), last, toY + BELOW_BARS),
  );
}

/** An arrow across each gap of the selected task's chain that begins or ends in one of these rows. */
export function drawPushes(frame: Frame, ids: readonly TaskId[]): Content {
  const pushes = frame.view.selection?.pushes;
  if (pushes === undefined) return undefined;
  const inView = new Set(ids);
  return pushes
    .filter(({ from, to }) => inView.has(from) || inView.has(to))
    .map(({ from, to, push: { start, end } }) => {
      const [fromY = 0, toY = 0] = [middleOf(frame, from), middleOf(frame, to)];
      const edge = toY + ((to > from ? -1 : 1) * BAR_HEIGHT) / 2;
      return arrow(path`M${frame.x(start)} ${fromY}H${frame.x(end)}V${edge}`, 'push');
    });
}
