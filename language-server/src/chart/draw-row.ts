import type { TaskId } from '../scheduling/model/task.js';
import type { Interval } from '../scheduling/model/time.js';
import { durationLabel, timeLabel } from './axis.js';
import { overlapsIn } from './draw-lanes.js';
import { overrun, runFact } from './facts.js';
import type { Frame } from './frame.js';
import { stepLabel } from './labels.js';
import { type Content, classes, tag } from './markup.js';
import { bodyOf, type PictureRun } from './picture.js';
import { BAR_HEIGHT, box, chevron, deadline, due, idle, lateness, release, tail } from './shapes.js';
import { FONT, fitText } from './text.js';
import type { Piece } from './track.js';

/** From the top of a row. Words stand on a line of their own above the bars, so that no mark can cover them. */
export const ROW = { words: 11.5, middle: 23 } as const;
const WORD_GAP = 8;

/** One task against time: its runs joined through its idle periods, and its marks. */
export function drawRow(frame: Frame, id: TaskId, top: number): Content {
  const { scene, view } = frame;
  const task = scene.picture.tasks[id];
  const y = top + ROW.middle;
  const [start, end] = [scene.start(id), scene.end(id)];
  const selection = view.selection?.task === id ? view.selection : undefined;
  const pieces = piecesAt(frame, id, start);
  const late = overrun(scene, id);
  const hollow = !scene.isPlaced(id) || selection?.refused;
  const room = scene.moves.size === 0 ? task.maxPostponement : undefined;
  const mark = (time: number | undefined, shape: typeof due): Content =>
    time !== undefined && frame.shows(time) && shape(frame.x(time), y);
  const around = (kind: string, piece: Interval): Content => box(kind, frame.x(piece.start), frame.x(piece.end), y);
  const drawRun = (piece: Piece<PictureRun>): Content => {
    const run = piece.item && scene.runs(id).indexAt(piece.item.start);
    return tag(
      'g',
      { 'data-run': run },
      !view.interactive && run !== undefined && tag('title', {}, `${task.name}\n${runFact(scene, id, run)}`),
      hollow && around('paper', piece),
      around('run', piece),
      task.blocked && around('blocked', piece),
      piece.item &&
        scene.isPlaced(id) &&
        overlapsIn(frame, piece.item.lane, piece).map((part) => around('overlap', part)),
      run !== undefined && run === selection?.run && around('current', piece),
    );
  };
  return [
    scene.moves.has(id) && !task.pending && piecesAt(frame, id, task.start).map((piece) => around('former', piece)),
    room !== undefined && room > 0 && tail(frame.x(end), frame.x(end + room), y),
    tag(
      'g',
      { class: classes('body', !scene.isPlaced(id) && 'pending', selection?.refused && 'refused') },
      view.interactive && box('grip', frame.x(start) - 3, frame.x(end) + 3, y, BAR_HEIGHT + 6),
      idle(frame.x(start), frame.x(end), y),
      pieces.map(drawRun),
    ),
    late && tag('g', { class: late.hard ? 'missed' : undefined }, lateness(frame.x(late.from), frame.x(end), y + 10)),
    mark(task.release, release),
    mark(task.deadline, deadline),
    mark(task.due, due),
    end < view.window.start && chevron(frame.left + 8, y, -1),
    start > view.window.end && chevron(frame.right - 8, y, 1),
    drawWords(frame, id, pieces, top + ROW.words),
  ];
}

function piecesAt({ scene, view: { window }, grain }: Frame, id: TaskId, start: number): Piece<PictureRun>[] {
  return scene
    .runs(id)
    .pieces({ start: window.start - start, end: window.end - start }, grain)
    .map((piece) => ({ ...piece, start: piece.start + start, end: piece.end + start }));
}

/** What matters most about the task's place, if anything does. */
function noteOf({ scene }: Frame, id: TaskId): { text: string; kind: string } | undefined {
  const { axis, tasks } = scene.picture;
  const { pending, start, maxPostponement } = tasks[id];
  const late = overrun(scene, id);
  const moved = scene.moves.get(id);
  const move =
    moved !== undefined && (pending ? `at ${timeLabel(axis, moved)}` : `moves ${durationLabel(axis, moved - start)}`);
  if (late) return { text: move ? `${move}, ${late.text}` : late.text, kind: late.hard ? 'error' : 'warning' };
  if (move) return { text: move, kind: 'accent' };
  if (pending) return { text: 'pending', kind: 'accent' };
  if (!maxPostponement || scene.moves.size > 0) return undefined;
  return { text: `+${durationLabel(axis, maxPostponement)}`, kind: 'muted' };
}

/** Each label starts over its run and may reach to the next. The note follows them, and has first claim on room. */
function drawWords(frame: Frame, id: TaskId, pieces: readonly Piece<PictureRun>[], y: number): Content {
  if (pieces.length === 0) return undefined;
  const { measure } = frame.view;
  const word = (text: string, x: number, kind: string): Content =>
    text !== '' && tag('text', { class: `small halo ${kind}`, x, y }, text);
  const note = noteOf(frame, id);
  const lastNoteX = frame.right - 4 - (note ? measure(note.text, FONT.small) : -WORD_GAP);
  const { steps } = bodyOf(frame.scene.picture, id);
  const labelled = pieces.flatMap(({ start, item }) => {
    const label = item && steps[item.step].label;
    return label ? { start, label } : [];
  });
  let reached = frame.x(frame.scene.end(id)) + 4;
  const labels = labelled.map(({ start, label }, index) => {
    const x = Math.max(frame.x(start), frame.left) + 2;
    const until = Math.min(frame.x(labelled[index + 1]?.start ?? Infinity), lastNoteX) - WORD_GAP;
    const text = fitText(stepLabel(steps, label), until - x, FONT.small, measure);
    if (text !== '') reached = Math.max(reached, x + measure(text, FONT.small) + WORD_GAP);
    return word(text, x, 'muted');
  });
  return [labels, note && lastNoteX >= frame.left && word(note.text, Math.min(reached, lastNoteX), note.kind)];
}
