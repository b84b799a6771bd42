import type { Analysis } from '../../language/analysis.js';
import { describeResource, resourceName } from '../../language/messages/describe.js';
import type { Slot } from '../../scheduling/occupancy/lane.js';
import { overlaps } from '../../scheduling/occupancy/overlaps.js';
import type { Diagnostic } from '../diagnostic.js';
import { describeHolding, holderOf, releaseOf } from '../holding.js';
import { ofClash } from './history.js';
import { pointerTo, stepDiagnostic } from './places.js';

/** On a resource of one unit: two holdings that overlap, or one that starts in the cleanup after another. */
export function* overlapDiagnostics(analysis: Analysis): Generator<Diagnostic[]> {
  const { model } = analysis;
  for (const { first, second } of overlaps(analysis.schedule)) {
    const amount = Math.min(releaseOf(model, first), releaseOf(model, second)) - second.start;
    const told =
      amount <= 0
        ? [cleanupCutShort(analysis, first, second)]
        : [overlap(analysis, first, second, amount), overlap(analysis, second, first, amount)];
    const during = { start: second.start, end: Math.min(first.end, second.end) };
    yield told.map((each) => ofClash(analysis.schedule, [first, second], during, each));
  }
}

function overlap(analysis: Analysis, slot: Slot, other: Slot, amount: number): Diagnostic {
  const { model } = analysis;
  const how = `${describeResource(model, slot.resource)} by ${model.scale.duration(amount)}`;
  const message = `${describeHolding(model, slot)} overlaps ${describeHolding(model, other)}${how}.`;
  const pointer = pointerTo(analysis, { task: other.task, step: other.use.step }, describeHolding(model, other));
  return stepDiagnostic(analysis, { task: slot.task, step: slot.use.step }, 'overlap', message, pointer);
}

/** `taker` starts before the cleanup at the end of `cleaned` is over. */
export function cleanupCutShort(analysis: Analysis, cleaned: Slot, taker: Slot): Diagnostic {
  const { model, schedule } = analysis;
  const { scale } = model;
  const resource = resourceName(model, taker.resource);
  const taking = `${holderOf(model, taker)} takes ${resource} at ${scale.time(taker.start)}`;
  const cleanup = `the cleanup of ${scale.duration(schedule.resource(taker.resource).cleanup)}`;
  const until = `${cleanup} after ${describeHolding(model, cleaned)} lasts until ${scale.time(cleaned.end)}`;
  const noOther = schedule.isPool(taker.resource) ? ', and no other unit is free' : '';
  const message = `${taking}, which is ${scale.duration(cleaned.end - taker.start)} too soon: ${until}${noOther}.`;
  const pointer = pointerTo(
    analysis,
    { task: cleaned.task, step: cleaned.use.lastStep },
    describeHolding(model, cleaned),
  );
  return stepDiagnostic(analysis, { task: taker.task, step: taker.use.step }, 'cleanup-cut-short', message, pointer);
}
