import { ALL_RESOURCES } from '../scheduling/model/closures.js';
import type { ResourceId } from '../scheduling/model/resource.js';
import type { Closed } from './closed-times.js';
import { closedFact } from './facts.js';
import type { Frame } from './frame.js';
import { type Content, classes } from './markup.js';

/** The periods that close the whole of one lane, or `ALL_RESOURCES`, between two heights. */
export function drawClosed(frame: Frame, lane: ResourceId, top: number, bottom: number): Content {
  return frame.closed(lane).map((period) => period.units === undefined && drawPeriod(frame, lane, period, top, bottom));
}

export function drawPeriod(frame: Frame, lane: ResourceId, period: Closed, top: number, bottom: number): Content {
  const x = Math.max(frame.left, frame.x(period.start));
  const width = Math.max(1, Math.min(frame.right, frame.x(period.end)) - x);
  const kind = classes('closed', period.blurred && 'blurred', lane !== ALL_RESOURCES && 'own');
  const shape = { class: kind, x, y: top, width, height: Math.max(0, bottom - top) };
  return frame.telling(closedFact(frame.scene, lane, period), 'rect', shape);
}
