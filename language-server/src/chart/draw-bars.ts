import { greatest } from 'd3-array';
import { ALL_RESOURCES } from '../scheduling/model/closures.js';
import type { ResourceId } from '../scheduling/model/resource.js';
import type { TimedStep } from '../scheduling/model/solution.js';
import type { Interval } from '../scheduling/model/time.js';
import { closedIn, overloadsIn, stopsOf } from './clashes.js';
import { cleanupFact, stepFact } from './facts.js';
import type { Frame } from './frame.js';
import { taskLabel } from './labels.js';
import { type Content, classes, tag } from './markup.js';
import type { Bar } from './scene-lane.js';
import { box, cleanup, colourOf } from './shapes.js';
import { markOf } from './standing.js';
import { chainOf, isFixed } from './tasks.js';
import { FONT, fitText } from './text.js';
import { clip, type Piece } from './track.js';

/** A line of bars: a machine's, or that of one unit of a pool. */
export interface Line {
  readonly y: number;
  readonly height: number;
  /** Of the mark of a clash. */
  readonly band: number;
}

/** A lower bar has no room for a name. */
const LABELLED_HEIGHT = 10;

/** Runs are solid, the waits that hold the unit pale, and its cleanup follows them. */
export function drawBars(frame: Frame, lane: ResourceId, pieces: readonly Piece<Bar>[], line: Line): Content {
  const around = (kind: string, { start, end }: Interval, height = line.height): Content =>
    box(kind, frame.x(start), frame.x(end), line.y, height);
  const bars = pieces.map(({ item }) => item && { ...item, held: heldIn(frame, item), steps: stepsIn(frame, item) });
  const stopped = bars.flatMap(
    (bar) => bar?.steps.flatMap(({ item }) => (item ? stopsOf(frame, bar.task, item) : [])) ?? [],
  );
  return [
    bars.map((bar, index) => (bar ? drawBar(frame, lane, bar, line) : around('merged', pieces[index]))),
    bars.map((bar) => bar !== undefined && bar.task === frame.view.selection?.task && around('current', bar.held)),
    stopped.map((piece) => around(markOf('overlap', piece.isOpen), piece, line.band)),
  ];
}

function heldIn({ scene }: Frame, { start, end, use }: Bar): Interval {
  return { start, end: end - scene.picture.resources[use.resource].cleanup };
}

function stepsIn(frame: Frame, bar: Bar): Piece<TimedStep>[] {
  const { scene, view, grain } = frame;
  const { step: index, lastStep, part } = bar.use;
  const held = heldIn(frame, bar);
  if (index === lastStep)
    return [{ ...held, item: { ...held, index, part, step: chainOf(scene.picture, bar.task).steps[index] } }];
  const { runs, waits } = scene.steps(bar.task);
  const window = clip(held, view.window);
  const holding = waits
    .pieces(window, grain)
    .map((piece) => (piece.item ? { ...clip(piece.item.timed, held), item: piece.item.timed } : undefined));
  return [...holding, ...runs.pieces(window, grain).map((piece) => ({ ...piece, ...clip(piece, held) }))].filter(
    (piece): piece is Piece<TimedStep> => piece !== undefined && piece.end > piece.start,
  );
}

function drawBar(
  frame: Frame,
  lane: ResourceId,
  { task, end, held, steps }: Bar & { held: Interval; steps: Piece<TimedStep>[] },
  { y, height }: Line,
): Content {
  const { scene, view } = frame;
  const { picture } = scene;
  const refused = view.selection?.refused && view.selection.task === task;
  const kind = classes(colourOf(task), refused && 'refused');
  const widest = greatest(steps, (step) => step.end - step.start);
  const drawStep = (piece: Piece<TimedStep>): Content => {
    const { item } = piece;
    const isRun = item?.step.kind !== 'idle';
    const [from, to] = [frame.x(piece.start), frame.x(piece.end)];
    // The label keeps to the part that is in view, and gives way to the mark of a clash.
    const [left, right] = [Math.max(from, frame.left), Math.min(to, frame.right)];
    const isLabelled = piece === widest && height >= LABELLED_HEIGHT && !refused;
    const label = isLabelled ? fitText(taskLabel(picture, task), right - left - 3, FONT.small, view.measure) : '';
    const isCovered = (): boolean =>
      (scene.lanes[lane].load === undefined && overloadsIn(frame, lane, piece).length > 0) ||
      (isRun && closedIn(frame, ALL_RESOURCES, piece).length > 0);
    const words = { class: classes('small', isRun && 'ink'), x: (left + right) / 2, y: y + 3.5 };
    return tag(
      'g',
      { class: kind, 'data-task': task, 'data-step': item?.index },
      !view.interactive && item && tag('title', {}, `${picture.tasks[task].name}\n${stepFact(scene, task, item)}`),
      box(isRun ? 'run' : 'held', from, to, y, height),
      isRun && isFixed(picture, task, item?.part ?? 0) && box('blocked', from, to, y, height),
      label !== '' && !isCovered() && tag('text', { ...words, 'text-anchor': 'middle' }, label),
    );
  };
  return [
    end > held.end &&
      frame.telling(
        cleanupFact(scene, lane, { start: held.end, end }),
        'g',
        { class: kind, 'data-task': task },
        cleanup(frame.x(held.end), frame.x(end), y, height),
      ),
    steps.map(drawStep),
  ];
}
