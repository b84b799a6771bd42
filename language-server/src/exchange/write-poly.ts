import { count, excerpt } from '../language/messages/phrases.js';
import { LIMITS } from '../language/model/limits.js';
import { quote, writeName } from '../language/syntax/names.js';
import { Fraction } from '../language/time/fraction.js';
import type { Cell } from './cell.js';
import { ConversionError, type Imported } from './format.js';
import { ISO_NOTATION } from './notation.js';
import {
  BOUND_KEYS,
  type RawClosed,
  type RawDemand,
  type RawResource,
  type RawSchedule,
  type RawStep,
  type RawTask,
} from './raw-schedule.js';
import { writeIso } from './values/dates.js';
import { isNumber } from './values/numbers.js';
import { cellsOfRange, rangeText } from './values/ranges.js';
import type { Values } from './values/values.js';

const MOST_STEPS_ON_A_LINE = 5;
const PIECES_IN_A_CHUNK = 1000;

/** Writes a schedule as `.poly` text, in which any flaw can be traced to the line that it came from. */
export function writePoly(schedule: RawSchedule, values: Values): Imported {
  const writer = new PolyWriter(values);
  writer.file(schedule);
  const { text, offsets, lines } = writer;
  const sourceLine = (offset: number) => lines[offsets.findLastIndex((start) => start <= offset)];
  return { text, ...values.notes.report(), sourceLine };
}

class PolyWriter {
  private readonly chunks: string[] = [];
  private readonly pieces: string[] = [];
  private length = 0;
  /** Where in the text each line of the source takes over. */
  readonly offsets: number[] = [];
  readonly lines: number[] = [];

  constructor(private readonly values: Values) {}

  file({ now, resources, closed, templates, tasks }: RawSchedule): void {
    const { unit, clock } = this.values;
    if (unit) this.add(`unit ${unit.symbol}\n`);
    if (clock) this.add(`origin ${clock.write(Fraction.ZERO, ISO_NOTATION)} ${quote(clock.zone.id)}\n`);
    if (now) this.add(`now ${this.values.timeText(now)}\n`, now.line);
    this.section(resources, (resource) => this.resource(resource));
    this.section(closed, (period) => this.closed(period));
    this.section(templates, ({ name, steps }) => {
      this.add(`template ${writeName(name.text)}`, name.line);
      this.body(steps, '');
    });
    this.section(tasks, (task) => this.task(task));
  }

  get text(): string {
    return this.chunks.concat(this.pieces).join('');
  }

  private section<T>(items: readonly T[], write: (item: T) => void): void {
    if (items.length > 0 && this.length > 0) this.add('\n');
    for (const item of items) {
      write(item);
      this.add('\n');
    }
  }

  private resource({ name, capacity, cleanup, members }: RawResource): void {
    this.add(`resource ${writeName(name.text)}`, name.line);
    if (capacity) this.add(` capacity ${this.wholeNumber(capacity)}`, capacity.line);
    if (cleanup) this.add(` cleanup ${this.values.duration(cleanup).text}`, cleanup.line);
    this.names('is', 'or', members ?? []);
  }

  private names(keyword: string, joint: string, names: readonly Cell[]): void {
    for (const [index, { text, line }] of names.entries())
      this.add(` ${index === 0 ? keyword : joint} ${writeName(text)}`, line);
  }

  private demands(demands: readonly RawDemand[] = []): void {
    for (const [index, { resource, count }] of demands.entries()) {
      const units = count ? `${this.wholeNumber(count)} of ` : '';
      this.add(` ${index === 0 ? 'on' : 'and'} ${units}${writeName(resource.text)}`, resource.line);
    }
  }

  private closed({ line, from, to, every, on }: RawClosed): void {
    const time = (cell: Cell): string =>
      every.length > 0 ? writeIso(this.values.date(cell)) : this.values.timeText(cell);
    const days = every.map((day) => word(day, /^[a-z]+(?:-[a-z]+)?$/i, 'a weekday, or a range such as mon-fri'));
    this.add(`closed${from ? ` ${time(from)}` : ''}${to ? ` to ${time(to)}` : ''}`, line);
    if (days.length > 0) this.add(days.join() === 'day' ? ' daily' : ` every ${days.join(' ')}`);
    this.demands(on);
  }

  private task(task: RawTask): void {
    const { name, weight, uses } = task;
    this.add(`task ${writeName(name.text)}`, name.line);
    this.time('at', task.at);
    for (const then of task.thens) this.time('then', then);
    this.names('with', 'and', task.members);
    for (const { task: other, by } of task.links)
      this.add(` after ${writeName(other.text)}${by ? ` by ${rangeText(by, this.values)}` : ''}`, other.line);
    for (const key of BOUND_KEYS) this.time(key, task[key]);
    if (weight) this.add(` weight ${this.values.number(weight)}`, weight.line);
    if (task.blocked) this.add(' blocked', name.line);
    for (const { run, at } of task.ended) {
      this.add(` ended ${this.wholeNumber(run)}`, run.line);
      this.time('at', at);
    }
    if (uses) this.add(` uses ${writeName(uses.text)}`, uses.line);
    else this.body(task.steps, '');
  }

  private time(keyword: string, cell: Cell | undefined): void {
    if (cell) this.add(` ${keyword} ${this.values.timeText(cell)}`, cell.line);
  }

  private body(steps: readonly RawStep[], indent: string): void {
    const short = steps.length <= MOST_STEPS_ON_A_LINE && steps.every((step) => !('repeat' in step || step.label));
    this.add(' {');
    for (const step of steps) {
      this.add(short ? ' ' : `\n${indent}  `);
      this.step(step, `${indent}  `);
    }
    this.add(short ? ' }' : `\n${indent}}`);
  }

  private step(step: RawStep, indent: string): void {
    if ('repeat' in step) {
      this.add(`repeat ${this.wholeNumber(step.repeat)}`, step.repeat.line);
      this.body(step.steps, indent);
      return;
    }
    if ('run' in step) this.add(`run ${this.values.duration(step.run).text}`, step.run.line);
    else this.add(`idle ${rangeText(step.idle, this.values)}`, cellsOfRange(step.idle)[0].line);
    this.demands(step.on);
    if (step.label) this.add(` ${quote(step.label.text)}`);
  }

  /** JSON does not tell 2 from 2.0 or 2e0. */
  private wholeNumber(cell: Cell): string {
    const text = cell.exact && isNumber(cell.text) ? `${this.values.number(cell)}` : cell.text;
    return word({ ...cell, text }, /^\d+$/, 'a whole number');
  }

  private add(text: string, line?: number): void {
    if (line !== undefined && line !== this.lines.at(-1)) {
      this.offsets.push(this.length);
      this.lines.push(line);
    }
    this.pieces.push(text);
    this.length += text.length;
    // Joined as they come, the pieces die young, which spares the garbage collector most of its work.
    if (this.pieces.length === PIECES_IN_A_CHUNK) this.chunks.push(this.pieces.splice(0).join(''));
    if (this.length <= LIMITS.size) return;
    throw new ConversionError(`The schedule would have more than ${count(LIMITS.size, 'character')}.`, line);
  }
}

/** Text that goes into the file unquoted must not be able to say anything else. */
function word({ text, line }: Cell, shape: RegExp, what: string): string {
  if (shape.test(text)) return text;
  throw new ConversionError(`${excerpt(text)} is not ${what}.`, line);
}
