import type { TimedStep } from '../scheduling/model/solution.js';
import type { TaskId } from '../scheduling/model/task.js';
import type { Interval } from '../scheduling/model/time.js';
import { clashesOf } from './clashes.js';
import { drawWait } from './draw-wait.js';
import { overrun, stepFact } from './facts.js';
import { type Frame, ROW } from './frame.js';
import { stepLabel } from './labels.js';
import { type Content, classes, tag } from './markup.js';
import { noteOf } from './notes.js';
import { BAR_HEIGHT, BELOW_BARS, box, chevron, deadline, due, ended, idle, lateness, release, tail } from './shapes.js';
import { markOf } from './standing.js';
import { bodyOf, isFixed, leadingPart, plannedEnd, postponementOf, writtenStep } from './tasks.js';
import { FONT, fitText } from './text.js';
import type { Piece } from './track.js';

const WORD_GAP = 8;

/** One task against time: its runs joined through its waits, and its marks. */
export function drawRow(frame: Frame, id: TaskId, top: number): Content {
  const { scene, view, grain } = frame;
  const { picture } = scene;
  const task = picture.tasks[id];
  const y = top + ROW.middle;
  const [start, end] = [scene.start(id), scene.end(id)];
  const selection = view.selection?.task === id ? view.selection : undefined;
  const { runs, waits } = scene.steps(id);
  const pieces = runs.pieces(view.window, grain);
  const late = overrun(scene, id);
  const hollow = !scene.isPlaced(id) || selection?.refused;
  // The tail follows the part that the figure is of, and has room only after the last.
  const hasTail = scene.moves.size === 0 && leadingPart(picture, id) === task.starts.length - 1;
  const room = hasTail ? postponementOf(picture, id)?.amount : undefined;
  const mark = (time: number | undefined, shape: typeof due): Content =>
    time !== undefined && frame.shows(time) && shape(frame.x(time), y);
  const around = (kind: string, piece: Interval): Content => box(kind, frame.x(piece.start), frame.x(piece.end), y);
  const drawRun = (piece: Piece<TimedStep>): Content => {
    const { item } = piece;
    const planned = item && plannedEnd(picture, id, item);
    return tag(
      'g',
      { 'data-step': item?.index },
      !view.interactive && item && tag('title', {}, `${task.name}\n${stepFact(scene, id, item)}`),
      hollow && around('paper', piece),
      around('run', piece),
      (item ? isFixed(picture, id, item.part) : task.blocked) && around('blocked', piece),
      item && clashesOf(frame, id, item).map((clash) => around(markOf('overlap', clash.isOpen), clash)),
      planned !== undefined && ended(frame.x(planned), frame.x(piece.end), y),
      item && item.index === selection?.step && around('current', piece),
    );
  };
  const former = formerRuns(frame, id).map((piece) => around('former', piece));
  const hasWaits = waits.items.length > 0;
  return [
    !hasWaits && former,
    room !== undefined && room > 0 && tail(frame.x(end), frame.x(end + room), y),
    tag(
      'g',
      { class: classes('body', !scene.isPlaced(id) && 'pending', selection?.refused && 'refused') },
      view.interactive && box('grip', frame.x(start) - 3, frame.x(end) + 3, y, BAR_HEIGHT + 6),
      idle(frame.x(start), frame.x(end), y),
      waits.pieces(view.window, grain).map(({ item }) => item && drawWait(frame, id, item.timed, y)),
      hasWaits && former,
      pieces.map(drawRun),
    ),
    late &&
      tag('g', { class: late.hard ? 'missed' : undefined }, lateness(frame.x(late.from), frame.x(end), y + BELOW_BARS)),
    mark(task.release, release),
    mark(task.deadline, deadline),
    mark(task.due, due),
    end < view.window.start && chevron(frame.left + 8, y, -1),
    start > view.window.end && chevron(frame.right - 8, y, 1),
    drawWords(frame, id, pieces, top + ROW.words),
  ];
}

/** Where the runs stood that the scene moves. */
function formerRuns({ scene, view, grain }: Frame, id: TaskId): Piece<TimedStep>[] {
  const [task, moved] = [scene.picture.tasks[id], scene.moves.get(id)];
  if (moved === undefined || task.pending) return [];
  const pieces = scene.steps(id, task).runs.pieces(view.window, grain);
  return pieces.filter(({ item }) => item === undefined || task.starts[item.part] !== moved.starts[item.part]);
}

/** Each label starts over its run and may reach to the next. The note follows them, and has first claim on room. */
function drawWords(frame: Frame, id: TaskId, pieces: readonly Piece<TimedStep>[], y: number): Content {
  const { scene } = frame;
  const { measure, window } = frame.view;
  // What a note says of a wait matters even with no run in view.
  const spans =
    scene.picture.tasks[id].starts.length > 1 && scene.start(id) < window.end && scene.end(id) > window.start;
  if (pieces.length === 0 && !spans) return undefined;
  const word = (text: string, x: number, kind: string): Content =>
    text !== '' && tag('text', { class: `small halo ${kind}`, x, y }, text);
  const note = noteOf(scene, id);
  const lastNoteX = frame.right - 4 - (note ? measure(note.text, FONT.small) : -WORD_GAP);
  const { steps } = bodyOf(scene.picture, id);
  const labelOf = ({ item }: Piece<TimedStep>): string =>
    (item && writtenStep(scene.picture, id, item.index).label) ?? '';
  const labelled = pieces.filter(labelOf).map((piece) => ({ start: piece.start, label: labelOf(piece) }));
  let reached = frame.x(scene.end(id)) + 4;
  const labels = labelled.map(({ start, label }, index) => {
    const x = Math.max(frame.x(start), frame.left) + 2;
    const until = Math.min(frame.x(labelled[index + 1]?.start ?? Infinity), lastNoteX) - WORD_GAP;
    const text = fitText(stepLabel(steps, label), until - x, FONT.small, measure);
    if (text !== '') reached = Math.max(reached, x + measure(text, FONT.small) + WORD_GAP);
    return word(text, x, 'muted');
  });
  return [labels, note && lastNoteX >= frame.left && word(note.text, Math.min(reached, lastNoteX), note.kind)];
}
