import type { Analysis } from '../language/analysis.js';
import { nameOf } from '../language/messages/describe.js';
import { describeInfeasibility } from '../language/messages/describe-infeasibility.js';
import { describeDelay, type Entry } from '../language/model/model.js';
import { type PropertyKey, property, type Span } from '../language/syntax/syntax.js';
import { blockedOut, type Infeasibility, quickTestIsExact } from '../scheduling/explain/feasibility.js';
import { exactDelay } from '../scheduling/model/objective.js';
import { partStanding } from '../scheduling/occupancy/standing.js';
import type { Solve } from '../solving/solve.js';
import { createDiagnostic, type Diagnostic, inTextOrder } from './diagnostic.js';
import { hints } from './hints/hints.js';
import { withStanding } from './violations/history.js';
import { violations } from './violations/violations.js';

/** Everything that can be said of a document without a search. */
export function diagnostics(analysis: Analysis): Diagnostic[] {
  const { model, schedule } = analysis;
  const settled = quickTestIsExact(schedule);
  const found = model.flaws.map((flaw) => createDiagnostic(analysis, flaw, flaw.code, flaw.message, flaw.related));
  for (const entry of model.entries) {
    if (schedule.isPlaced(entry.id)) checkWindow(analysis, entry, found);
    else checkPending(analysis, entry, settled, found);
  }
  for (const hint of hints(analysis)) found.push(createDiagnostic(analysis, hint, hint.code, hint.message));
  return [...found, ...violations(analysis)].sort(inTextOrder);
}

/** The rest: which pending tasks are infeasible, where deadlines, waits or links make that a matter of search. */
export async function searchedDiagnostics(analysis: Analysis, solve: Solve): Promise<Diagnostic[]> {
  const ids = quickTestIsExact(analysis.schedule) ? [] : analysis.pending();
  if (ids.length === 0) return [];
  const proofs = await solve({ kind: 'infeasible', ids });
  return Array.from(proofs, ([id, proof]) => infeasibleDiagnostic(analysis, analysis.model.entries[id], proof));
}

function infeasibleDiagnostic(analysis: Analysis, entry: Entry, proof: Infeasibility): Diagnostic {
  const message = describeInfeasibility(analysis.model, entry.id, proof);
  return createDiagnostic(analysis, spanOf(entry, 'deadline'), 'infeasible', message);
}

function checkPending(analysis: Analysis, entry: Entry, settled: boolean, found: Diagnostic[]): void {
  const message = `${nameOf(analysis.model, entry.id)} has no start yet, and waits to be inserted.`;
  found.push(createDiagnostic(analysis, entry.syntax.name, 'pending', message));
  const proof = settled ? blockedOut(analysis.schedule, entry.id) : undefined;
  if (proof !== undefined) found.push(infeasibleDiagnostic(analysis, entry, proof));
}

function checkWindow(analysis: Analysis, entry: Entry, found: Diagnostic[]): void {
  const { model, schedule } = analysis;
  const { scale } = model;
  const { id, task } = entry;
  const start = schedule.starts[id];
  const end = schedule.endOf(id);
  if (start >= task.release && end <= task.deadline && end <= task.due) return;
  if (start < task.release) {
    const message = `${nameOf(model, id)} starts at ${scale.time(start)}, before its release, ${scale.time(task.release)}.`;
    const told = createDiagnostic(analysis, spanOf(entry, 'at'), 'before-release', message);
    found.push(withStanding(told, partStanding(schedule, id, 0, start + 1)));
  }
  const endsAfter = (bound: number): string =>
    `${nameOf(model, id)} ends at ${scale.time(end)}, which is ${scale.duration(end - bound)} after`;
  if (end > task.deadline) {
    const message = `${endsAfter(task.deadline)} its deadline, ${scale.time(task.deadline)}.`;
    const told = createDiagnostic(analysis, spanOf(entry, 'deadline'), 'deadline-missed', message);
    found.push(withStanding(told, partStanding(schedule, id, task.parts.length - 1, end)));
  }
  if (end > task.due) {
    const delay = describeDelay(model, exactDelay(task, model.placements[id]));
    const message = `${endsAfter(task.due)} it is due, at ${scale.time(task.due)}. That adds ${delay} to the delay.`;
    found.push(createDiagnostic(analysis, spanOf(entry, 'due'), 'late', message));
  }
}

function spanOf({ syntax }: Entry, key: PropertyKey): Span {
  return property(syntax, key) ?? syntax.name;
}
