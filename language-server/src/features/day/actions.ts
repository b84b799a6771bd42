import type { Analysis } from '../../language/analysis.js';
import { resourceName } from '../../language/messages/describe.js';
import { itemAt, type StepSyntax, stepAt } from '../../language/syntax/syntax.js';
import type { Action, ActionProvider, Cursor } from '../actions/action.js';
import { presentOf } from './present.js';
import { DOWN_COMMAND, ENDED_COMMAND, NOW_COMMAND, PREVIEW_COMMAND } from './protocol.js';
import { describeRun, likelyRuns, nearestFirst, type StartedRun, startedRuns } from './started-runs.js';

const MOST_RUNS = 3;

/** On a run that has started, or elsewhere in its task: it ended now. */
const ended: ActionProvider = async ({ analysis, entry, offset }) => {
  const { model } = analysis;
  const written = stepAt(entry.syntax.body, offset);
  return endedActions(analysis, (time) =>
    written?.kind === 'run'
      ? startedRuns(model, entry.id, time).filter((run) => isFrom(analysis, run, written))
      : likelyRuns(model, entry.id, time),
  );
};

/** On a task that is pending or breaks a rule: its quick-fixes that move tasks, each shown before it is applied. */
const preview: ActionProvider = async ({ analysis, entry: { id, name } }) => {
  const { schedule, model } = analysis;
  const isOpen = !schedule.isPlaced(id) || schedule.mendable.has(id);
  return isOpen && model.flaws.length === 0 ? [running(analysis, 'Show who would move…', PREVIEW_COMMAND, name)] : [];
};

/** What records the day as it goes, in menu order. */
export const DAY_ACTIONS: readonly ActionProvider[] = [ended, preview];

/** On the lines that are no task's: set now, say that a resource is down, or that a template's run has ended. */
export const dayLineActions: ActionProvider<Cursor> = async ({ analysis, offset }) => {
  const { model, syntax } = analysis;
  const statement = itemAt(syntax.statements, (each) => each, offset);
  switch (statement?.kind) {
    case 'unit':
    case 'origin':
    case 'now':
      return [running(analysis, 'Set now…', NOW_COMMAND)];
    case 'resource': {
      const { text } = statement.name;
      if (model.flaws.length > 0) return [];
      const title = `This resource is down: ${resourceName(model, model.resourceNames.indexOf(text))}…`;
      return [running(analysis, title, DOWN_COMMAND, text)];
    }
    case 'template': {
      const written = stepAt(statement.body, offset);
      if (written?.kind !== 'run') return [];
      return endedActions(analysis, (time) =>
        model.entries.flatMap(({ id }) => likelyRuns(model, id, time)).filter((run) => isFrom(analysis, run, written)),
      );
    }
    default:
      return [];
  }
};

function endedActions(analysis: Analysis, runsAt: (time: number) => StartedRun[]): Action[] {
  const { model } = analysis;
  if (model.flaws.length > 0) return [];
  const { text, ticks } = presentOf(analysis, Date.now());
  return nearestFirst(runsAt(ticks), ticks)
    .slice(0, MOST_RUNS)
    .map((run) => {
      const title = `This step ended now, at ${text}: ${describeRun(model, run)}`;
      return running(analysis, title, ENDED_COMMAND, model.entries[run.id].name, run.step, true);
    });
}

function isFrom({ model }: Analysis, { id, step }: StartedRun, written: StepSyntax): boolean {
  return model.entries[id].body.stepSyntax[step].start === written.start;
}

/** These ask questions, and read the clock when they are chosen, so they run as commands. */
function running({ document }: Analysis, title: string, command: string, ...given: unknown[]): Action {
  return { title, command: { title, command, arguments: [document.uri, ...given] }, refactors: 'rewrite' };
}
