import Papa from 'papaparse';
import type { Analysis } from '../../language/analysis.js';
import type { Entry } from '../../language/model.js';
import { property, statementsOf } from '../../language/syntax.js';
import { readDecimal } from '../../language/time/decimal.js';
import { readUnit } from '../../language/time/duration.js';
import type { Converted, WriteOptions } from '../format.js';
import {
  type Exported,
  type ExportScale,
  exportClosed,
  exportDuration,
  exportSettings,
  exportTime,
  inUnit,
} from '../notation.js';
import { BOUND_KEYS } from '../raw-schedule.js';
import { FIELDS, type Field } from './fields.js';
import { guard } from './guard.js';
import { spread, writeItem, writePeriod } from './lists.js';

type Cells = Partial<Record<Field, Exported>>;

const ALWAYS: readonly Field[] = ['task', 'start', 'duration'];

export function writeCsv(analysis: Analysis, { delimiter, bom, unit }: WriteOptions): Converted {
  const { entries, resourceNames: resources } = analysis.model;
  const scale = unit === undefined ? analysis.model.scale : inUnit(analysis.model.scale, readUnit(unit));
  const rows = entries.flatMap((entry) => rowsOf(entry, scale, resources));
  const used = [...new Set(rows.flatMap((row) => row.resource ?? []))];
  const declared = resources.slice(1);
  const lists = {
    resources: declared.every((name, index) => name === used[index]) ? [] : declared.map(writeItem),
    closed: statementsOf(analysis.syntax, 'closed').map((closed) => writePeriod(exportClosed(scale, closed))),
  };
  if (rows.length === 0) rows.push({});
  const [resourcesOn, closedOn] = [spread(lists.resources, rows.length), spread(lists.closed, rows.length)];
  // The settings stand on every row, so that they outlive sorting and deleting.
  const settings = exportSettings(analysis, scale);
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

function rowsOf({ name, syntax, body, task }: Entry, scale: ExportScale, resources: readonly string[]): Cells[] {
  const [at, weight] = [property(syntax, 'at')?.value, property(syntax, 'weight')?.value];
  const terms: Cells = { task: name, weight: weight && readDecimal(weight.text).value };
  if (task.blocked) terms.blocked = 'yes';
  for (const key of BOUND_KEYS) {
    const word = property(syntax, key)?.value;
    if (word !== undefined) terms[key] = exportTime(scale, word);
  }
  return body.chain.runs.map(({ offset, endOffset, step }) => ({
    start: at && exportTime(scale, at, scale.ticks(at.text) + offset),
    offset: at ? undefined : exportDuration(scale, offset),
    duration: exportDuration(scale, endOffset - offset),
    resource: resources[body.chain.steps[step].demands[0].resource] || undefined,
    label: body.stepSyntax[step].label,
    ...terms,
  }));
}
