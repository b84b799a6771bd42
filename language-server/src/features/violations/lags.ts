import type { Analysis } from '../../language/analysis.js';
import { describeInterval, describeLag, describeRange, nameOf, waitBefore } from '../../language/messages/describe.js';
import { isBroken, type Lag, lagLength, lagsInto } from '../../scheduling/model/lag.js';
import type { Placement } from '../../scheduling/model/solution.js';
import { createDiagnostic, type Diagnostic } from '../diagnostic.js';
import { ofLag } from './history.js';

/** Each wait that is outside its range, told on the `then` that ends it. */
export function* waitDiagnostics(analysis: Analysis): Generator<Diagnostic[]> {
  const { model } = analysis;
  const { scale } = model;
  for (const { lag, length, end } of brokenLags(analysis, 'wait')) {
    const { syntax, body } = model.entries[lag.to];
    const start = end - length;
    const [code, fault] =
      length < lag.min
        ? (['wait-too-short', `${scale.duration(lag.min - length)} too short`] as const)
        : (['wait-too-long', `${scale.duration(length - lag.max)} too long`] as const);
    const lasts =
      length < 0
        ? `ends at ${scale.time(end)}, before it starts, at ${scale.time(start)}`
        : `lasts ${scale.duration(length)} (${describeInterval(model, start, end)}), which is ${fault}`;
    const rule = `It must last ${describeRange(model, lag)}, and so end ${describeWindow(analysis, lag, start)}`;
    const step = body.stepSyntax[waitBefore(model, lag.to, lag.toPart)];
    const related = { start: step.start, end: step.end, message: 'The wait is here.' };
    const message = `${describeLag(model, lag).replace(/^the wait of /, 'The wait of ')} ${lasts}. ${rule}.`;
    const told = createDiagnostic(analysis, syntax.thens[lag.toPart - 1], code, message, related);
    yield [ofLag(analysis.schedule, lag, told)];
  }
}

/** Each link that is outside its range, told on its `after`. */
export function* linkDiagnostics(analysis: Analysis): Generator<Diagnostic[]> {
  const { model } = analysis;
  const { scale, entries } = model;
  for (const { lag, place, length, end } of brokenLags(analysis, 'link')) {
    const [earlier, later] = [nameOf(model, lag.from), nameOf(model, lag.to)];
    const fault =
      length < lag.min
        ? `${scale.duration(lag.min - length)} too soon`
        : `${scale.duration(length - lag.max)} too late`;
    const claim = `${later} starts at ${scale.time(end)}, which is ${fault}`;
    const rule = `${earlier} ends at ${scale.time(end - length)}, and the link asks for ${describeRange(model, lag)} after that`;
    const message = `${claim}: ${rule}. It must start ${describeWindow(analysis, lag, end - length)}.`;
    const { name } = entries[lag.from].syntax;
    const related = { start: name.start, end: name.end, message: `${earlier} is here.` };
    const told = createDiagnostic(analysis, entries[lag.to].syntax.links[place], 'link-broken', message, related);
    yield [ofLag(analysis.schedule, lag, told)];
  }
}

/** In file order. A link's `place` is its index among the task's links. */
function* brokenLags(
  { schedule }: Analysis,
  kind: Lag['kind'],
): Generator<{ lag: Lag; place: number; length: number; end: number }> {
  if (schedule.isPaperModel) return;
  for (const id of [...schedule.violating].sort((a, b) => a - b)) {
    for (const [place, lag] of lagsInto(schedule.tasks, id).entries()) {
      if (lag.kind !== kind || !isBroken(schedule, lag)) continue;
      const { starts } = schedule.placements[id] as Placement;
      yield { lag, place, length: lagLength(schedule, lag) as number, end: starts[lag.toPart] };
    }
  }
}

/** The times at which a lag that begins at `start` may end. */
function describeWindow({ model: { scale } }: Analysis, { min, max }: Lag, start: number): string {
  const earliest = scale.time(start + min);
  if (max === Infinity) return `at ${earliest} or later`;
  return min === max ? `at ${earliest}` : `between ${earliest} and ${scale.time(start + max)}`;
}
