import { type Concession, conceded, widened } from '../../scheduling/explain/concede.js';
import type { Offer } from '../../scheduling/explain/concessions.js';
import { createChain } from '../../scheduling/model/chain.js';
import type { Placement } from '../../scheduling/model/solution.js';
import type { Task, TaskId } from '../../scheduling/model/task.js';
import type { Range } from '../../scheduling/model/time.js';
import type { Analysis } from '../analysis.js';
import { waitBefore } from '../messages/describe.js';
import type { Entry, Model } from '../model/model.js';
import { property, type Span, type StepSyntax, type Word } from '../syntax/syntax.js';
import { applyEdits, type Edit, removal } from './edits.js';
import { joinTouching, solutionEdits, unplacingEdits } from './placement-edits.js';
import { checkEdits } from './read-back.js';

/**
 * Makes an offer's concessions, and applies the outcome that they allow. A task whose wait is widened gets its own
 * copy of a template that it shares, so that the protocol stays as it is for the others.
 * @throws UnsoundEdit
 */
export function concessionEdits(analysis: Analysis, { concessions, outcome }: Offer): Edit[] {
  const { model } = analysis;
  const after = conceded(model, concessions);
  const tasks = [...after.tasks];
  const placements = new Map<TaskId, Placement | undefined>(outcome.solution);
  const edits = concessions.flatMap((each) => termEdits(analysis, each, after.tasks));
  for (const id of new Set(concessions.flatMap(taskOf))) {
    if (!placements.has(id)) placements.set(id, after.placements[id]);
    const ranges = widerWaits(model, id, concessions);
    if (ranges.size === 0) continue;
    const { stepSyntax } = model.entries[id].body;
    const steps = tasks[id].steps.map((step, index) => ({ ...step, ...ranges.get(stepSyntax[index]) }));
    tasks[id] = { ...tasks[id], ...createChain(steps, after.resources) };
    edits.push(...waitEdits(analysis, model.entries[id], ranges));
  }
  const placed = new Map([...placements].flatMap(([id, placement]) => (placement ? [[id, placement]] : [])));
  const all = [...solutionEdits(analysis, placed, tasks), ...edits].sort((a, b) => a.start - b.start || a.end - b.end);
  const terms = new Map(tasks.flatMap((task, id) => (task === model.tasks[id] ? [] : [[id, task]])));
  return checkEdits(analysis, joinTouching(all), { placements, terms, resources: after.resources });
}

function taskOf(concession: Concession): TaskId[] {
  return 'task' in concession ? [concession.task] : 'lag' in concession ? [concession.lag.to] : [];
}

function termEdits(analysis: Analysis, concession: Concession, tasks: readonly Task[]): Edit[] {
  const { model, text } = analysis;
  switch (concession.kind) {
    case 'deadline':
    case 'release': {
      const { kind, task } = concession;
      const value = property(model.entries[task].syntax, kind)?.value as Word;
      return [{ start: value.start, end: value.end, text: model.scale.write(tasks[task][kind], value.text) }];
    }
    case 'unblock':
      return [removal(text, property(model.entries[concession.task].syntax, 'blocked') as Span)];
    case 'drop':
      return unplacingEdits(analysis, concession.task);
    case 'capacity': {
      const name = model.resourceNames[concession.resource];
      const [resource] = analysis.syntax.byKind.resource.filter((each) => each.name.text === name);
      const capacity = model.resources[concession.resource].capacity + concession.by;
      const value = property(resource, 'capacity')?.value;
      const { end } = resource.name;
      return [value ? { ...value, text: `${capacity}` } : { start: end, end, text: ` capacity ${capacity}` }];
    }
    case 'longest':
    case 'shortest': {
      const { lag, place } = concession;
      if (place === undefined) return [];
      const { task, min, max, end } = model.entries[lag.to].syntax.links[place];
      return [{ start: task.end, end, text: ` by ${rangeText(model, tasks[lag.to].links[place], min, max)}` }];
    }
    default:
      return [];
  }
}

/** By written wait, its new range. One that is repeated is widened each time. */
function widerWaits(model: Model, id: TaskId, concessions: readonly Concession[]): Map<StepSyntax, Range> {
  const { task, body } = model.entries[id];
  const ranges = new Map<StepSyntax, Range>();
  for (const each of concessions) {
    if (!('lag' in each) || each.lag.kind !== 'wait' || each.lag.to !== id) continue;
    const index = waitBefore(model, id, each.lag.toPart);
    const wider = widened(task.steps[index], each);
    const { min, max } = ranges.get(body.stepSyntax[index]) ?? wider;
    ranges.set(body.stepSyntax[index], { min: Math.min(min, wider.min), max: Math.max(max, wider.max) });
  }
  return ranges;
}

function waitEdits(analysis: Analysis, { syntax }: Entry, ranges: ReadonlyMap<StepSyntax, Range>): Edit[] {
  const { model, text } = analysis;
  const edits = Array.from(ranges, ([{ duration, longest }, range]) => ({
    start: duration.start,
    end: (longest ?? duration).end,
    text: rangeText(model, range, duration, longest),
  })).sort((a, b) => a.start - b.start);
  const { template } = syntax;
  const users = analysis.syntax.byKind.task.filter((each) => each.template?.text === template?.text);
  if (template === undefined || users.length === 1) return edits;
  const [{ body }] = analysis.syntax.byKind.template.filter(({ name }) => name.text === template.text);
  const within = edits.map((edit) => ({ ...edit, start: edit.start - body.start, end: edit.end - body.start }));
  const copy = applyEdits(text.slice(body.start, body.end), within);
  const start = syntax.start + text.slice(syntax.start, template.start).search(/uses(?![\s\S]*uses)/i);
  // Clauses may follow a template's name, but not a body.
  const later = text.slice(template.end, syntax.end);
  if (later === '') return [{ start, end: template.end, text: copy }];
  return [removal(text, { start, end: template.end }), { start: syntax.end, end: syntax.end, text: ` ${copy}` }];
}

function rangeText(
  { scale }: Model,
  { min, max }: Range,
  least: Word | undefined,
  most: StepSyntax['longest'],
): string {
  const like = (most === undefined || most.unbounded ? least : most)?.text ?? '';
  return `${scale.write(min, like)} ${max === Infinity ? 'or more' : `to ${scale.write(max, like)}`}`;
}
