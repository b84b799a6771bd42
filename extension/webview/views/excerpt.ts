import { drawTimeline } from '../../../language-server/src/chart/draw.js';
import { gutterWidth, type Selection } from '../../../language-server/src/chart/frame.js';
import { type Content, tag } from '../../../language-server/src/chart/markup.js';
import type { Moves, Picture } from '../../../language-server/src/chart/picture.js';
import { fitWindow, Scene } from '../../../language-server/src/chart/scene.js';
import { lanesOf } from '../../../language-server/src/chart/tasks.js';
import { count } from '../../../language-server/src/language/messages/phrases.js';
import type { TaskId } from '../../../language-server/src/scheduling/model/task.js';
import { measure } from '../theme.js';

export const NOTHING_PENDING = "No task is pending. Write a task with no 'at', and this view shows how it is inserted.";

const MOST_ROWS = 8;
const MOST_LANES = 6;

/** Draws the part of a schedule that some moves touch, with the new task first. Drawings of one excerpt line up. */
export function excerpt(picture: Picture, task: TaskId, touched: Moves, width: number) {
  const ids = [...new Set([task, ...touched.map(([id]) => id)])];
  const rows = ids.slice(0, MOST_ROWS);
  const window = fitWindow(
    picture,
    rows,
    touched.filter(([id]) => rows.includes(id)),
  );
  const lanes = [...new Set(rows.flatMap((id) => lanesOf(picture, id)))].slice(0, MOST_LANES).sort((a, b) => a - b);
  const gutter = gutterWidth({ ...picture, tasks: rows.map((id) => picture.tasks[id]) }, width, measure);
  /** `only` leaves out the rows of the tasks that these moves do not touch. */
  return (moves: Moves, { selection, only }: { selection?: Selection; only?: boolean } = {}): Content => {
    const scene = new Scene(picture, moves);
    const wanted = only ? ids.filter((id) => id === task || scene.moves.has(id)) : ids;
    const more = wanted.length - MOST_ROWS;
    return [
      drawTimeline(scene, { width, gutter, window, lanes, rows: wanted.slice(0, MOST_ROWS), selection, measure }),
      more > 0 && tag('p', { class: 'hint more' }, `and ${count(more, 'more task')}`),
    ];
  };
}
