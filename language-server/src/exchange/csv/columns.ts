// Which column holds each field: by the user's choice, else by its heading, else by its heading and its values.
import { excerpt } from '../../language/messages/phrases.js';
import { findUnit, SECOND } from '../../language/time/units.js';
import { ConversionError, type ReadOptions } from '../format.js';
import { isDateTime, weekdayNamed } from '../values/dates.js';
import type { Notes } from '../values/notes.js';
import { readYesOrNo } from '../values/text.js';
import { isDateAlone, isTimeOfDay, splitTimeRange } from './clock-cells.js';
import { tellOfColumns } from './column-notes.js';
import { FIELDS, type Field } from './fields.js';
import { fold, isGuess, type Meaning, RANK, readHeading, readUnitOf, type Tool, toolOf } from './headings.js';
import type { SheetRow } from './records.js';
import { all, askForColumn, columnNamed, columnsOf, most, type SheetColumn } from './sheet-column.js';
import { readVersion, type Version } from './version.js';

export type Column = SheetColumn & Meaning;

/** How a sheet is to be read. */
export interface Layout {
  readonly columns: Readonly<Partial<Record<Field, Column>>>;
  readonly version: Version;
  readonly tool: Tool | undefined;
  /** Whether due dates stand for the ends, as in Asana. */
  readonly endsWhenDue: boolean;
  /** Whether a row's description names its task, and the column of tasks only stands in where it has none. */
  readonly namedByLabel: boolean;
}

type Columns = Partial<Record<Field, Column>>;

const TIME_FIELDS: readonly string[] = ['date', 'start', 'duration', 'end', 'enddate', 'due', 'deadline', 'time'];

const isWhole = (text: string): boolean => /^\d+\.?$/.test(text);
const isRange = (text: string): boolean => splitTimeRange(text) !== undefined;

export function findLayout(header: SheetRow, body: readonly SheetRow[], options: ReadOptions, notes: Notes): Layout {
  const found = columnsOf(header, body);
  const tool = toolOf(header.cells);
  const { version, chosen } = readVersion(found, options.columns ?? {}, header.line);
  const chooser = new Chooser(found, header.line, chosen);
  const { columns } = chooser;
  chooser.chooseByHeading();
  chooser.chooseResource(tool);
  chooser.chooseTime();
  chooser.dropNeedlessGuesses();
  const endsWhenDue = chooser.chooseLength();
  const namedByLabel = chooser.chooseTask();
  if (tool === 'jira' && columns.duration && /estimate$|^timespent$/.test(fold(columns.duration.name)))
    columns.duration = { ...columns.duration, unit: SECOND };
  for (const [field, column] of Object.entries(columns)) checkUnit(field as Field, column, header.line);
  tellOfColumns(columns, chooser.unused(), notes);
  return { columns, version, tool, endsWhenDue, namedByLabel };
}

class Chooser {
  readonly columns: Columns = {};
  /** The columns whose headings say something, the surest first. */
  private readonly candidates: Column[];

  constructor(
    private readonly found: readonly SheetColumn[],
    private readonly line: number,
    private readonly chosen: NonNullable<ReadOptions['columns']>,
  ) {
    for (const field of FIELDS) {
      const heading = chosen[field];
      if (!heading) continue;
      const column = columnNamed(found, heading);
      if (column === undefined) throw askForColumn(`No column is headed ${excerpt(heading)}.`, field, found, line);
      const { unit, remark } = readUnitOf(column.name);
      // A heading such as Day names what a date is, and not what it counts.
      this.columns[field] = { ...column, field, rank: RANK.chosen, unit: field === 'date' ? undefined : unit, remark };
    }
    const isBlank = found.every(({ samples }) => samples.length === 0);
    this.candidates = this.unused()
      .flatMap((column) => {
        const meaning = readHeading(column.name);
        return meaning && (isBlank || bearsOut({ ...column, ...meaning })) ? { ...column, ...meaning } : [];
      })
      .sort((a, b) => a.rank - b.rank);
  }

  unused(): SheetColumn[] {
    const used = new Set(Object.values(this.columns).map(({ index }) => index));
    return this.found.filter(({ index }) => !used.has(index));
  }

  chooseByHeading(): void {
    this.pairDateWithTime('date', 'start');
    this.pairDateWithTime('enddate', 'end');
    this.chooseLabel();
    for (const field of FIELDS) {
      const rivals = this.rivals(field);
      const filled = rivals.filter(({ samples }) => samples.length > 0);
      // An empty column says that there is none of a thing, which cannot be so of tasks and durations.
      const needed = (field === 'task' || field === 'duration') && filled.length > 0;
      const surest = (needed ? filled : rivals).filter(({ rank }, _, [first]) => rank === first.rank);
      const tied = surest.length > 1 ? surest.filter((column) => filled.includes(column)) : surest;
      const dates = field === 'date' ? tied.filter((column) => all(column, isDateTime)) : [];
      const [first = surest[0], second] = dates.length > 0 ? dates : tied;
      if (second && !isGuess(first)) {
        const problem = `${excerpt(first.name)} and ${excerpt(second.name)} could both be the column ${field}.`;
        throw askForColumn(problem, field, tied, this.line);
      }
      this.take(field, first);
    }
  }

  /** A project tool heads each task's resource `Resources`. An export's list of declared resources is in lower case. */
  chooseResource(tool: Tool | undefined): void {
    const { resource, resources } = this.columns;
    if (resource || !resources || resources.rank === RANK.chosen || !this.isOpen('resource')) return;
    if (tool === 'project' || resources.name !== 'resources') this.move('resources', 'resource');
  }

  chooseTime(): void {
    const { columns } = this;
    const [time] = this.rivals('time');
    if (time === undefined) return;
    const onClock =
      !time.unit && !time.remark?.includes(':') && most(time, (text) => isDateTime(text) && /:|m\.?$/i.test(text));
    const hasLength = columns.duration ?? columns.end ?? columns.enddate;
    if (columns.start && !columns.date && onClock && all(columns.start, isDateAlone)) this.move('start', 'date');
    if (!columns.start && !columns.offset && (hasLength || most(time, isRange) || (onClock && columns.date))) {
      // Beside a length, `5 min` may be a start or a second length, and neither is safe to guess.
      if (onClock || columns.date || time.samples[0] === '0') this.take('start', time);
    } else if (!hasLength && (!onClock || columns.start || time.samples.some((text) => /^00?:/.test(text)))) {
      this.take('duration', time);
    }
  }

  /** A guess must not contradict what surer columns say in full. */
  dropNeedlessGuesses(): void {
    const { columns } = this;
    const hasStart = columns.start ?? columns.date ?? columns.offset;
    if (columns.duration && (!isGuess(columns.duration) || findUnit(columns.duration.name) || !hasStart)) {
      if (isGuess(columns.end) && (!columns.enddate || isGuess(columns.enddate))) delete columns.end;
      if (isGuess(columns.enddate) && !columns.end) delete columns.enddate;
    }
    const endsOnClock = columns.end ?? (columns.start && most(columns.start, isRange));
    if (isGuess(columns.duration) && (endsOnClock || columns.enddate)) delete columns.duration;
    this.dropGuessedHalf('date', 'start');
    this.dropGuessedHalf('enddate', 'end');
    if (columns.offset)
      for (const field of ['start', 'date'] as const) if (isGuess(columns[field])) delete columns[field];
  }

  /** Whether it is the due dates that give the length. */
  chooseLength(): boolean {
    const { duration, end, enddate, start, date, due, deadline, allday } = this.columns;
    if (duration || end || enddate || (start && most(start, isRange)) || (allday && (start || date))) return false;
    if (!(start || date) || !(due || deadline) || !this.isOpen('enddate'))
      throw askForColumn("The header has no column 'duration' or 'end'.", 'duration', this.found, this.line);
    this.move(due ? 'due' : 'deadline', 'enddate');
    return true;
  }

  /** With no column of tasks, descriptions beside times name them, and else steps make one task. Tells `namedByLabel`. */
  chooseTask(): boolean {
    const { task, label, start, date, order, wait } = this.columns;
    if (!this.isOpen('task')) return false;
    const describes =
      label?.samples.length &&
      label.rank !== RANK.chosen &&
      /^(?:description|treatment|procedure)$/.test(fold(label.name));
    if (describes && (start || date) && !order) {
      if (!task?.samples.length) this.move('label', 'task');
      else if (isGuess(task) && /^(?:project|client|user)/.test(fold(task.name))) return true;
    }
    const steps = label ?? order ?? wait;
    if (this.columns.task?.samples.length || (task && !steps?.samples.length)) return false;
    // A column before the steps, with fewer names than there are steps, may well part them into tasks.
    const mayNameTasks = ({ index, samples }: SheetColumn): boolean => {
      const names = new Set(samples).size;
      return steps !== undefined && index < steps.index && names > 1 && names < steps.samples.length;
    };
    if (!steps || this.unused().some(mayNameTasks))
      throw askForColumn("The header has no column 'task'.", 'task', this.found, this.line);
    delete this.columns.task;
    return false;
  }

  /** Where a sure column gives both the day and the time, a guess at either has nothing to add. */
  private dropGuessedHalf(day: Field, time: Field): void {
    const [dates, times] = [this.columns[day], this.columns[time]];
    if (!dates || !times || isGuess(dates) === isGuess(times)) return;
    if (isGuess(times) && dates.samples.some((text) => /(?<![\d:])(?!0?0:00|12:00)\d\d?:\d\d/.test(text)))
      delete this.columns[time];
    if (isGuess(dates) && all(times, (text) => /\b20\d\d\b/.test(text) && isDateTime(text))) delete this.columns[day];
  }

  /** Of `Start` and `Start time`, the first may hold the day. */
  private pairDateWithTime(day: Field, time: Field): void {
    const rivals = this.rivals(time);
    const [dates, times] = [isDateAlone, isTimeOfDay].map((test) => rivals.find((column) => all(column, test)));
    if (!dates || !times || this.rivals(day).length > 0 || !this.isOpen(day)) return;
    this.take(day, dates);
    this.take(time, times);
  }

  /** Of `Step` and `Description`, the first may number the steps. A label means nothing, so a tie is not worth a question. */
  private chooseLabel(): void {
    const rivals = this.rivals('label');
    const [numbers] = rivals.filter((column) => all(column, isWhole));
    const words = rivals.find((column) => column.samples.length > 0 && !all(column, isWhole));
    this.take('label', rivals[0]?.rank === RANK.own ? rivals[0] : (words ?? rivals[0]));
    if (numbers && numbers.index !== this.columns.label?.index) this.take('order', numbers);
  }

  private rivals(field: Meaning['field']): Column[] {
    if (field !== 'time' && (!this.isOpen(field) || this.columns[field])) return [];
    const free = new Set(this.unused().map(({ index }) => index));
    return this.candidates.filter((column) => column.field === field && free.has(column.index));
  }

  private isOpen(field: Field): boolean {
    return this.chosen[field] === undefined;
  }

  private take(field: Field, column: Column | undefined): void {
    if (column && this.isOpen(field)) this.columns[field] = column;
  }

  private move(from: Field, to: Field): void {
    this.take(to, this.columns[from]);
    delete this.columns[from];
  }
}

/** Whether a column's values are of the kind that its heading is guessed to mean. */
function bearsOut(column: Column): boolean {
  const { field, samples } = column;
  if (!isGuess(column)) return true;
  if (field === 'allday' || field === 'milestone') return all(column, (text) => readYesOrNo(text) !== undefined);
  if (field === 'order') return all(column, isWhole);
  if (TIME_FIELDS.includes(field)) return most(column, (text) => /\d/.test(text) || weekdayNamed(text) !== undefined);
  return samples.length > 0;
}

/** In the heading of a length, a word in brackets can hardly be anything but its unit. */
function checkUnit(field: Field, { name, remark = '', rank }: Column, line: number): void {
  const isLength =
    (field === 'duration' || field === 'offset') && rank !== RANK.chosen && !name.startsWith('Custom field');
  if ((isLength ? /^(?:in )?\p{L}+\.?$/u : /^(?:week|month|year)s?$/).test(remark))
    throw new ConversionError(`${excerpt(name)} has no unit that a schedule can use. Write one such as (min).`, line);
}

/** Those of some fields that the sheet has. */
export function fieldsIn({ columns }: Layout, fields: readonly Field[]): Field[] {
  return fields.filter((field) => columns[field]);
}

/** Whether the waits of rows with their own times count. Version 1 left such a column out, so it takes the user's word. */
export function readsTimedWaits({ version, columns }: Layout): boolean {
  return version > 1 || columns.wait?.rank === RANK.chosen || columns.waitbefore?.rank === RANK.chosen;
}
