import { ALL_RESOURCES } from '../scheduling/model/closures.js';
import { closedFact } from './facts.js';
import type { Frame } from './frame.js';
import { type Content, classes, tag } from './markup.js';

/** The periods that close one lane, or `ALL_RESOURCES`, between two heights. */
export function drawClosed(frame: Frame, lane: number, top: number, bottom: number): Content {
  return frame.closed(lane).map((period) => {
    const x = Math.max(frame.left, frame.x(period.start));
    const width = Math.max(1, Math.min(frame.right, frame.x(period.end)) - x);
    const fact = closedFact(frame.scene, lane, period);
    const kind = classes('closed', period.blurred && 'blurred', lane !== ALL_RESOURCES && 'own');
    const shape = { class: kind, x, y: top, width, height: Math.max(0, bottom - top) };
    return frame.view.interactive
      ? tag('rect', { ...shape, 'data-closed': fact })
      : tag('rect', shape, tag('title', {}, fact));
  });
}
