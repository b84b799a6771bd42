import type { Analysis } from '../language/analysis.js';
import { describeInterval, describeResource, describeStep } from '../language/describe.js';
import type { Flaw, Span } from '../language/syntax.js';
import { ALL_RESOURCES } from '../scheduling/model/closures.js';
import type { Slot } from '../scheduling/occupancy/lane.js';
import { overlaps } from '../scheduling/occupancy/overlaps.js';
import { createDiagnostic, type Diagnostic } from './diagnostic.js';

/** n tasks can make n² overlaps, and nobody reads that many. */
export const MOST_OVERLAPS = 500;

/** The runs that overlap each other, and those that overlap a closed period. */
export function clashes(analysis: Analysis): Diagnostic[] {
  return [...capped(analysis, betweenRuns(analysis)), ...capped(analysis, withClosures(analysis))];
}

function capped(analysis: Analysis, groups: Iterable<Diagnostic[]>): Diagnostic[] {
  const found: Diagnostic[] = [];
  let shown = 0;
  for (const group of groups) {
    if (shown++ === MOST_OVERLAPS) {
      const { range } = group[0];
      const message = `Only the first ${MOST_OVERLAPS} overlaps are shown. There are more, from this one on.`;
      return [
        ...found,
        createDiagnostic(
          analysis,
          { start: analysis.offset(range.start), end: analysis.offset(range.end) },
          'too-many',
          message,
        ),
      ];
    }
    found.push(...group);
  }
  return found;
}

function* betweenRuns(analysis: Analysis): Generator<Diagnostic[]> {
  const { model } = analysis;
  for (const { first, second, amount } of overlaps(analysis.schedule)) {
    const report = (slot: Slot, other: Slot): Diagnostic => {
      const how = `${describeResource(model, slot.resource)} by ${model.scale.duration(amount)}`;
      const message = `${describe(analysis, slot)} overlaps ${describe(analysis, other)}${how}.`;
      const { start, end } = placeOf(analysis, other);
      const related = { start, end, message: `${describe(analysis, other)} is here.` };
      return createDiagnostic(
        analysis,
        placeOf(analysis, slot),
        'overlap',
        message,
        related,
        inTemplate(analysis, slot),
      );
    };
    yield [report(first, second), report(second, first)];
  }
}

function* withClosures(analysis: Analysis): Generator<Diagnostic[]> {
  const { model, schedule } = analysis;
  for (const id of schedule.closures === undefined ? [] : schedule.clashing) {
    for (const slot of schedule.slots[id]) {
      const closed =
        schedule.closureIn(slot.resource, slot.start, slot.end) ??
        (slot.use.isRun ? schedule.closureIn(ALL_RESOURCES, slot.start, slot.end) : undefined);
      if (closed === undefined) continue;
      const period = `a closed period${describeResource(model, slot.resource)} (${describeInterval(model, closed.start, closed.end)})`;
      const message = `${describe(analysis, slot)} overlaps ${period}.`;
      yield [createDiagnostic(analysis, placeOf(analysis, slot), 'closed', message, inTemplate(analysis, slot))];
    }
  }
}

function describe({ model }: Analysis, { task, use, start, end }: Slot): string {
  return `${describeStep(model, task, use.step)} (${describeInterval(model, start, end)})`;
}

/** A template's step serves many tasks, so the task's own line takes the underline. */
function placeOf({ model }: Analysis, { task, use }: Slot): Span {
  const { syntax, body } = model.entries[task];
  return syntax.template ?? body.stepSyntax[use.step];
}

function inTemplate({ model }: Analysis, { task, use }: Slot): Flaw['related'] {
  const { syntax, body } = model.entries[task];
  const { start, end } = body.stepSyntax[use.step];
  return syntax.template && { start, end, message: 'The step is here, in the template.' };
}
