import { isError } from '../features/diagnostic.js';
import { diagnostics } from '../features/diagnostics.js';
import type { Analysis } from '../language/analysis.js';
import { listNames, resourceName } from '../language/messages/describe.js';
import { count } from '../language/messages/phrases.js';
import { DEFAULT_RESOURCE, type ResourceId } from '../scheduling/model/resource.js';
import { type AgendaRun, agendaRuns } from './runs.js';
import { Times } from './times.js';

export interface AgendaStep extends AgendaRun {
  /** Of its task. */
  readonly name: string;
  readonly label: string | undefined;
  /** The default resource has no name, and is left out. */
  readonly resources: readonly { readonly name: string; readonly amount: number }[];
}

/** What the text, the page and the JSON all show. */
export interface Agenda {
  readonly title: string;
  /** The name of the resource that it is for. */
  readonly on: string | undefined;
  readonly steps: readonly AgendaStep[];
  readonly now: number;
  readonly times: Times;
  /** Why the list may not work as it stands. */
  readonly warnings: readonly string[];
  /** What the list leaves out. */
  readonly notes: readonly string[];
}

/** A flaw leaves a task out of the model, so callers refuse a file that has one. */
export function buildAgenda(analysis: Analysis, title: string, on?: ResourceId): Agenda {
  const { model, schedule } = analysis;
  const steps = agendaRuns(schedule, on).map((run) => ({
    ...run,
    name: model.entries[run.task].name,
    label: model.entries[run.task].body.stepSyntax[run.step].label || undefined,
    resources: run.demands
      .filter(({ resource }) => resource !== DEFAULT_RESOURCE)
      .map(({ resource, amount }) => ({ name: model.resourceNames[resource], amount })),
  }));
  return {
    title,
    on: on === undefined ? undefined : model.resourceNames[on] || resourceName(model, on),
    steps,
    now: schedule.now,
    times: new Times(model.scale),
    warnings: warningsOf(analysis),
    notes: [...(steps.length === 0 ? [whyEmpty(analysis, on)] : []), ...pendingNotes(analysis)],
  };
}

function warningsOf(analysis: Analysis): string[] {
  const errors = diagnostics(analysis).filter(
    (each) => isError(each) && each.code !== 'infeasible' && each.data?.standing !== 'past',
  );
  if (errors.length === 0) return [];
  const first = `${errors.length > 1 ? 'The first: ' : ''}${errors[0].message}`;
  const warning = `The schedule has ${count(errors.length, 'error')}, so this list may not work. ${first}`;
  return analysis.schedule.mendable.size === 0
    ? [warning]
    : [warning, 'There are no latest starts until the schedule is repaired.'];
}

function whyEmpty({ model }: Analysis, on: ResourceId | undefined): string {
  return on === undefined
    ? 'No task is placed.'
    : `No placed run takes ${resourceName(model, on)}. Waits are not listed.`;
}

function pendingNotes(analysis: Analysis): string[] {
  const pending = analysis.pending();
  if (pending.length === 0) return [];
  return [
    `Not listed, since ${pending.length === 1 ? 'it has' : 'they have'} no start yet: ${listNames(analysis.model, pending)}.`,
  ];
}
