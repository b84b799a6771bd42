import type { TimedStep } from '../scheduling/model/solution.js';
import { stretches } from '../scheduling/model/step.js';
import type { TaskId } from '../scheduling/model/task.js';
import { clashesOf } from './clashes.js';
import { heldBy, stepFact, waitFault } from './facts.js';
import type { Frame } from './frame.js';
import { type Content, classes, tag } from './markup.js';
import { signed, stretchOf } from './notes.js';
import { lengthLabels, rangeLabel } from './ranges.js';
import { allowed, BAR_HEIGHT, BELOW_BARS, box, idle } from './shapes.js';
import { isOpenWait, markOf } from './standing.js';
import { writtenStep } from './tasks.js';
import { FONT } from './text.js';

/** In pixels, on both sides of a wait's words together. */
const PADDING = { held: 5, line: 12 } as const;

/** A wait that holds something is a pale bar. Under one that stretches, a bracket spans the times at which it may end. */
export function drawWait(frame: Frame, id: TaskId, wait: TimedStep, y: number): Content {
  const { scene, view } = frame;
  const { step, index, start, end } = wait;
  const [from, to] = [frame.x(start), frame.x(Math.max(start, end))];
  const holds = step.demands.length > 0 && end > start;
  const isBroken = waitFault(scene, wait) !== undefined;
  const isOpen = isBroken && isOpenWait(scene, id, wait);
  const stretch = stretchBy(frame, id, wait);
  const state = classes(isBroken && markOf('broken', isOpen), stretch !== 0 && 'changed');
  const around = (kind: string, a = start, b = end): Content => box(kind, frame.x(a), frame.x(b), y);
  return tag(
    'g',
    { class: classes('wait', stretches(step) && 'stretches', state), 'data-step': index },
    !view.interactive && tag('title', {}, `${scene.picture.tasks[id].name}\n${stepFact(scene, id, wait)}`),
    holds ? [around('paper'), around('held')] : [box('grip', from, to, y), state !== '' && idle(from, to, y)],
    stretch > 0 && around('gained', end - stretch),
    stretches(step) &&
      allowed(frame.x(start + step.min), step.max === Infinity ? undefined : frame.x(start + step.max), y + BELOW_BARS),
    clashesOf(frame, id, wait).map((clash) => around(markOf('overload', clash.isOpen), clash.start, clash.end)),
    view.selection?.task === id && view.selection.step === index && end > start && around('current'),
    drawWords(
      frame,
      captions(frame, id, wait, stretch),
      [from, to],
      y,
      holds,
      isOpen ? 'error' : stretch !== 0 && 'accent',
    ),
  );
}

/** By how much the scene's moves lengthen the wait. */
function stretchBy({ scene }: Frame, id: TaskId, { step, part }: TimedStep): number {
  const [before, after] = [scene.picture.tasks[id], scene.moves.get(id)];
  return after === undefined || before.pending || !stretches(step) ? 0 : stretchOf(before, after, part + 1);
}

/** What to write on a wait, the fullest first. Its length and range matter most, then its name and what it holds. */
function captions({ scene }: Frame, id: TaskId, wait: TimedStep, stretch: number): string[] {
  const { picture } = scene;
  const { label } = writtenStep(picture, id, wait.index);
  const held = heldBy(scene, id, wait);
  const lengths =
    scene.isPlaced(id) || !stretches(wait.step)
      ? lengthLabels(picture.axis, wait.end - wait.start, wait.step)
      : [rangeLabel(picture.axis, wait.step), rangeLabel(picture.axis, wait.step).replace(' to ', '–')];
  if (stretch !== 0) {
    const change = signed(picture, stretch);
    return [`${change}: ${lengths[0]}`, change, change.split(' ')[0]];
  }
  const names = [label && held && `${label} on ${held}`, label, held].filter(Boolean);
  return [...names.map((name) => `${name} · ${lengths[0]}`), ...lengths];
}

function drawWords(
  frame: Frame,
  texts: readonly string[],
  [from, to]: readonly number[],
  y: number,
  isOnBar: boolean,
  kind: string | false,
): Content {
  const [left, right] = [Math.max(from, frame.left), Math.min(to, frame.right)];
  const widthOf = (text: string): number => frame.view.measure(text, FONT.small);
  const text = texts.find((each) => widthOf(each) + (isOnBar ? PADDING.held : PADDING.line) <= right - left);
  if (text === undefined) return undefined;
  const [x, half] = [(left + right) / 2, widthOf(text) / 2 + 2];
  return [
    !isOnBar && box('paper', x - half, x + half, y, BAR_HEIGHT - 2),
    tag(
      'text',
      { class: classes('small', kind || (!isOnBar && 'muted')), x, y: y + 3.5, 'text-anchor': 'middle' },
      text,
    ),
  ];
}
