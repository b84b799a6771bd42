import type { Analysis } from '../../language/analysis.js';
import { type BodySyntax, property, statementsOf, type TaskSyntax } from '../../language/syntax.js';
import { readDecimal } from '../../language/time/decimal.js';
import type { TimeScale } from '../../language/time/time-scale.js';
import { type Json, writeJson } from '../exact-json.js';
import type { Converted } from '../format.js';
import { exportClosed, exportDuration, exportSettings, exportTime } from '../notation.js';
import { BOUND_KEYS } from '../raw-schedule.js';

/** Of the format that schema/schedule.schema.json describes. */
export const VERSION = 1;

export function writeSchedule(analysis: Analysis): Converted {
  const { syntax, model } = analysis;
  const { scale } = model;
  const ifAny = (items: readonly Json[]): Json => (items.length > 0 ? items : undefined);
  const templates = statementsOf(syntax, 'template');
  const schedule = {
    version: VERSION,
    ...exportSettings(analysis),
    resources: ifAny(model.resourceNames.slice(1)),
    closed: ifAny(statementsOf(syntax, 'closed').map((closed) => exportClosed(scale, closed))),
    templates: ifAny(templates.map(({ name, body }) => ({ name: name.text, steps: stepsOf(body, scale) }))),
    tasks: statementsOf(syntax, 'task').map((task) => taskOf(task, scale)),
  };
  return { text: `${writeJson(schedule)}\n`, notes: [] };
}

function taskOf(task: TaskSyntax, scale: TimeScale): Json {
  const times = (['at', ...BOUND_KEYS] as const).map((key) => {
    const word = property(task, key)?.value;
    return [key, word && exportTime(scale, word)];
  });
  const weight = property(task, 'weight')?.value;
  return {
    name: task.name.text,
    ...Object.fromEntries(times),
    weight: weight && readDecimal(weight.text).value,
    blocked: property(task, 'blocked') && true,
    uses: task.template?.text,
    steps: task.body && stepsOf(task.body, scale),
  };
}

function stepsOf(body: BodySyntax, scale: TimeScale): Json[] {
  return body.steps.map((step) =>
    step.kind === 'repeat'
      ? { repeat: readDecimal(step.count.text).value, steps: stepsOf(step.body, scale) }
      : {
          [step.kind]: exportDuration(scale, scale.ticks(step.duration.text)),
          on: step.demands[0]?.resource.text,
          label: step.label,
        },
  );
}
