import type { Analysis } from '../../language/analysis.js';
import { type BodySyntax, property, type StepSyntax, type TaskSyntax } from '../../language/syntax/syntax.js';
import { readDecimal } from '../../language/time/decimal.js';
import type { TimeScale } from '../../language/time/time-scale.js';
import { type Json, writeJson } from '../exact-json.js';
import type { Converted } from '../format.js';
import {
  type ExportedDemand,
  type ExportedRange,
  exportClosed,
  exportDemands,
  exportLinks,
  exportResources,
  exportSettings,
  exportTime,
  exportWrittenRange,
  isMachine,
  isOneName,
} from '../notation.js';
import { BOUND_KEYS } from '../raw-schedule.js';

export function writeSchedule(analysis: Analysis): Converted {
  return { text: `${writeJson(new JsonWriter(analysis.model.scale).file(analysis))}\n`, notes: [] };
}

const ifAny = (items: readonly Json[]): Json => (items.length > 0 ? items : undefined);

/** Writes the format that schema/schedule.schema.json describes, in the lowest version that holds the schedule. */
class JsonWriter {
  private version = 1;

  constructor(private readonly scale: TimeScale) {}

  file(analysis: Analysis): Json {
    const { syntax, model } = analysis;
    const resources = exportResources(model, this.scale).map((each) =>
      isMachine(each) ? each.name : this.inVersion2(each),
    );
    const closed = syntax.byKind.closed
      .map((period) => exportClosed(this.scale, period))
      .map((period) => ({ ...period, on: this.demands(period.on) }));
    const templates = syntax.byKind.template.map(({ name, body }) => ({
      name: name.text,
      steps: this.steps(body),
    }));
    const tasks = syntax.byKind.task.map((task) => this.task(task));
    return {
      version: this.version,
      ...exportSettings(analysis),
      resources: ifAny(resources),
      closed: ifAny(closed),
      templates: ifAny(templates),
      tasks,
    };
  }

  private task(task: TaskSyntax): Json {
    const { scale } = this;
    const [at, ...bounds] = (['at', ...BOUND_KEYS] as const).map((key) => {
      const word = property(task, key)?.value;
      return [key, word && exportTime(scale, word)] as const;
    });
    const thens = ifAny(task.thens.map(({ value }) => exportTime(scale, value)));
    const links = exportLinks(scale, task).map(({ task, by }) => (by ? { task, by: this.range(by) } : task));
    const weight = property(task, 'weight')?.value;
    const ended = task.ended.map(({ run, time }) => ({ run: Number(run.text), at: exportTime(scale, time) }));
    if (ended.length > 0) this.version = 3;
    return {
      name: task.name.text,
      ...Object.fromEntries([at, ['then', this.inVersion2(thens)]]),
      with: this.inVersion2(task.with?.members.map(({ text }) => text)),
      after: this.inVersion2(ifAny(links)),
      ...Object.fromEntries(bounds),
      weight: weight && readDecimal(weight.text).value,
      blocked: property(task, 'blocked') && true,
      ended: ifAny(ended),
      uses: task.template?.text,
      steps: task.body && this.steps(task.body),
    };
  }

  private steps(body: BodySyntax): Json[] {
    return body.steps.map((step) =>
      step.kind === 'repeat'
        ? { repeat: readDecimal(step.count.text).value, steps: this.steps(step.body) }
        : this.step(step),
    );
  }

  private step({ kind, duration, longest, demands, label }: StepSyntax): Json {
    const length = this.range(exportWrittenRange(this.scale, duration, longest));
    const step = { [kind]: length, on: this.demands(exportDemands(demands)), label };
    return kind === 'idle' && (step.on ?? label) !== undefined ? this.inVersion2(step) : step;
  }

  private range({ min, max }: ExportedRange): Json {
    return min === max ? min : this.inVersion2({ min, max });
  }

  private demands(demands: readonly ExportedDemand[]): Json {
    if (isOneName(demands)) return demands[0]?.resource;
    return this.inVersion2(demands.map((demand) => (demand.count === undefined ? demand.resource : demand)));
  }

  /** Marks a value, if there is one, as beyond version 1. */
  private inVersion2(value: Json): Json {
    if (value !== undefined) this.version = Math.max(this.version, 2);
    return value;
  }
}
