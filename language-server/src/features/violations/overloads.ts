import type { Analysis } from '../../language/analysis.js';
import { describeInterval, resourceName } from '../../language/messages/describe.js';
import { count, list } from '../../language/messages/phrases.js';
import type { Interval } from '../../scheduling/model/time.js';
import type { Slot } from '../../scheduling/occupancy/lane.js';
import { type Overload, overloads } from '../../scheduling/occupancy/overlaps.js';
import { profileOf } from '../../scheduling/occupancy/profile.js';
import type { Diagnostic } from '../diagnostic.js';
import { describeHolding, holdersAt, releaseOf } from '../holding.js';
import { ofClash } from './history.js';
import { cleanupCutShort } from './overlaps.js';
import { pointerTo, stepDiagnostic } from './places.js';

const MOST_HOLDERS = 12;

/** Overloads that follow each other without a break. They are one mistake to the user. */
interface Spell extends Interval {
  readonly worst: Overload;
  readonly varies: boolean;
}

/** Each spell in which more units are taken than are open, told on the last step to take one. */
export function* overloadDiagnostics(analysis: Analysis): Generator<Diagnostic[]> {
  const { schedule } = analysis;
  for (const resource of schedule.lanes.keys()) {
    if (!schedule.isPool(resource)) continue;
    for (const spell of spellsOf(overloads(schedule, resource))) {
      const told = asCleanup(analysis, spell) ?? overload(analysis, spell);
      yield [ofClash(schedule, schedule.slotsIn(resource, spell.start, spell.end), spell, told)];
    }
  }
}

function excessOf({ taken, open }: Overload): number {
  return taken - open;
}

function* spellsOf(found: Iterable<Overload>): Generator<Spell> {
  let spell: Spell | undefined;
  for (const next of found) {
    // A pool with no unit open is told as closed.
    if (next.open === 0) continue;
    if (spell?.end === next.start) {
      const rise = excessOf(next) - excessOf(spell.worst);
      spell = { ...spell, end: next.end, worst: rise > 0 ? next : spell.worst, varies: spell.varies || rise !== 0 };
      continue;
    }
    if (spell !== undefined) yield spell;
    spell = { start: next.start, end: next.end, worst: next, varies: false };
  }
  if (spell !== undefined) yield spell;
}

/** Where one step comes a little too soon after another, and the pool would have room but for the cleanup. */
function asCleanup(analysis: Analysis, { start, end, worst, varies }: Spell): Diagnostic | undefined {
  const { model, schedule } = analysis;
  const { resource, open } = worst;
  if (varies || schedule.closureIn(resource, start, end) !== undefined) return undefined;
  const slots = schedule.slotsIn(resource, start, end);
  const holdings = slots.map((slot) => ({ start: slot.start, end: releaseOf(model, slot), amount: slot.amount }));
  if (profileOf(holdings).some(({ amount }) => amount > open)) return undefined;
  const cleaned = slots.find((slot) => slot.end === end && releaseOf(model, slot) <= start);
  const taker = slots.findLast((slot) => slot.start === start);
  return cleaned && taker && cleanupCutShort(analysis, cleaned, taker);
}

function overload(analysis: Analysis, { start, end, worst, varies }: Spell): Diagnostic {
  const { model, schedule } = analysis;
  const { resource, taken, open } = worst;
  const { capacity } = schedule.resource(resource);
  const slots = schedule.slotsIn(resource, worst.start, worst.end);
  const excess = `by ${varies ? 'up to ' : ''}${count(excessOf(worst), 'unit')}`;
  const claim = `${resourceName(model, resource)} is over its capacity from ${describeInterval(model, start, end)}, ${excess}`;
  const room =
    open === capacity ? `it has ${capacity}` : `only ${open} of its ${capacity} ${open === 1 ? 'is' : 'are'} open`;
  const when = worst.start === start && worst.end === end ? '' : `at ${model.scale.time(worst.start)}, `;
  const holders = list(holdersAt(model, slots, worst.start), 'and', MOST_HOLDERS);
  const message = `${claim}: ${when}${taken.toLocaleString('en-US')} are taken, and ${room}. It is held by ${holders}.`;
  const address = ({ task, use }: Slot) => ({ task, step: use.step });
  const others = slots
    .slice(0, Math.min(MOST_HOLDERS, slots.length - 1))
    .map((slot) => pointerTo(analysis, address(slot), describeHolding(model, slot)));
  return stepDiagnostic(analysis, address(slots[slots.length - 1]), 'overload', message, ...others);
}
