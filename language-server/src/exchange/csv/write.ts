import Papa from 'papaparse';
import type { Analysis } from '../../language/analysis.js';
import type { Entry, Model } from '../../language/model/model.js';
import { property } from '../../language/syntax/syntax.js';
import { readDecimal } from '../../language/time/decimal.js';
import { readUnit } from '../../language/time/duration.js';
import { placementAt, type TimedStep, timedSteps } from '../../scheduling/model/solution.js';
import { stretches } from '../../scheduling/model/step.js';
import type { Converted, WriteOptions } from '../format.js';
import {
  type Exported,
  type ExportScale,
  exportClosed,
  exportDemands,
  exportDuration,
  exportLinks,
  exportRange,
  exportResources,
  exportSettings,
  exportTime,
  inUnit,
  isMachine,
  isOneName,
} from '../notation.js';
import { BOUND_KEYS } from '../raw-schedule.js';
import { writeDeclaration, writeDemands, writeLink, writeMembers, writeRange } from './clauses.js';
import { FIELDS, type Field } from './fields.js';
import { guard } from './guard.js';
import { spread, writeItem, writePeriod } from './lists.js';
import { markOf, type Version } from './version.js';

type Cells = Partial<Record<Field, Exported>>;

const ALWAYS: readonly Field[] = ['task', 'start', 'duration'];

/** In the lowest version that holds the schedule. */
export function writeCsv(analysis: Analysis, { delimiter, bom, unit }: WriteOptions): Converted {
  const { model } = analysis;
  const scale = unit === undefined ? model.scale : inUnit(model.scale, readUnit(unit));
  const declared = exportResources(model, scale);
  const closed = analysis.syntax.byKind.closed.map((period) => exportClosed(scale, period));
  const isPlain =
    declared.every(isMachine) && closed.every(({ on }) => isOneName(on)) && model.entries.every(fitsVersion1);
  const version = model.tasks.some(({ ended }) => ended.length > 0) ? 3 : isPlain ? 1 : 2;
  const rows = model.entries.flatMap((entry) => rowsOf(entry, model, scale, version));
  const used = [...new Set(rows.flatMap((row) => row.resource ?? []))];
  const names = declared.every(({ name }, index) => name === used[index]) ? [] : declared.map(({ name }) => name);
  const lists = {
    resources: version === 1 ? names.map(writeItem) : declared.map(writeDeclaration),
    closed: closed.map(writePeriod),
  };
  if (rows.length === 0) rows.push({});
  const [resourcesOn, closedOn] = [spread(lists.resources, rows.length), spread(lists.closed, rows.length)];
  // The settings stand on every row, so that they outlive sorting and deleting.
  const settings = { ...exportSettings(analysis, scale), format: markOf(version) };
  for (const [index, row] of rows.entries())
    Object.assign(row, settings, { resources: resourcesOn(index), closed: closedOn(index) });

  const columns = FIELDS.filter((column) => ALWAYS.includes(column) || rows.some((row) => row[column]));
  const table = rows.map((row) => columns.map((column) => writeCell(row[column])));
  // Another locale's delimiter must not be able to start a cell, nor a curly quote be taken for a quote.
  const quotes = (cell: string): boolean => /[,;\t|“„]/.test(cell);
  const text = Papa.unparse([columns, ...table], { delimiter, newline: '\n', quotes, skipEmptyLines: 'greedy' });
  return { text: `${bom ? '\uFEFF' : ''}${text.replace(/\n$/, '')}\n`, notes: [] };
}

function writeCell(value: Exported = ''): string {
  return typeof value === 'string' ? guard(value) : `${value}`;
}

/** Whether the step is a wait that the gap between two rows says all of. */
function isGap({ task, body }: Entry, index: number): boolean {
  const step = task.steps[index];
  return step.kind === 'idle' && !stretches(step) && step.demands.length === 0 && !body.stepSyntax[index].label;
}

function fitsVersion1(entry: Entry): boolean {
  const { steps, links } = entry.task;
  return (
    links.length === 0 &&
    steps.every(({ kind }, index) =>
      kind === 'idle' ? isGap(entry, index) : isOneName(exportDemands(entry.body.stepSyntax[index].demands)),
    )
  );
}

/** The runs, and all the waits between two of them if any is more than a gap. */
function stepsWithRows(entry: Entry, { placements }: Model): TimedStep[] {
  const kept: TimedStep[] = [];
  let waits: TimedStep[] = [];
  for (const timed of timedSteps(entry.task, placements[entry.id] ?? placementAt(entry.task, 0))) {
    if (timed.step.kind === 'idle') waits.push(timed);
    else {
      if (!waits.every(({ index }) => isGap(entry, index))) for (const wait of waits) kept.push(wait);
      kept.push(timed);
      waits = [];
    }
  }
  return kept;
}

function rowsOf(entry: Entry, model: Model, scale: ExportScale, version: Version): Cells[] {
  const { name, syntax, body, task } = entry;
  const [at, weight] = [property(syntax, 'at')?.value, property(syntax, 'weight')?.value];
  const terms: Cells = { task: name, weight: weight && readDecimal(weight.text).value };
  if (task.blocked) terms.blocked = 'yes';
  if (syntax.with) terms.with = writeMembers(syntax.with.members.map(({ text }) => text));
  for (const key of BOUND_KEYS) {
    const word = property(syntax, key)?.value;
    if (word !== undefined) terms[key] = exportTime(scale, word);
  }
  const steps = stepsWithRows(entry, model);
  const linksOn = spread(exportLinks(scale, syntax).map(writeLink), steps.length);
  const isNumbered = steps.length > task.runs.length;
  const ends = new Map(syntax.ended.map(({ run, time }) => [task.runs[Number(run.text) - 1].step, time]));
  return steps.map(({ step, index, start }, row) => {
    const { demands, label } = body.stepSyntax[index];
    const length = exportRange(scale, body.chain.steps[index]);
    const ended = ends.get(index);
    return {
      start: at && exportTime(scale, at, start),
      offset: at ? undefined : exportDuration(scale, start),
      duration: step.kind === 'run' ? length.min : undefined,
      ended: ended && exportTime(scale, ended),
      wait: step.kind === 'idle' ? writeRange(length) : undefined,
      resource: version === 1 ? demands[0]?.resource.text : writeDemands(exportDemands(demands)),
      label,
      order: isNumbered ? `${row + 1}` : undefined,
      after: linksOn(row),
      ...terms,
    };
  });
}
