import { excerpt } from '../../language/messages/phrases.js';
import { LIMITS } from '../../language/model/limits.js';
import { ConversionError } from '../format.js';
import { type ContentLine, type Property, readProperty, unescapeText, unfold } from './lines.js';
import type { Notes } from './notes.js';

/** Holds one resource of a run that Polytask exported. */
export const RESOURCE_PROPERTY = 'X-POLYTASK-RESOURCE';

/** The properties that say when something happens. */
const TIMING = /^(?:DTSTART|DTEND|DURATION|RRULE|RDATE|EXDATE|RECURRENCE-ID|TZOFFSETFROM|TZOFFSETTO)$/;
/** Those that say which version of an event holds, and what it blocks. */
const STANDING = new RegExp(`^(?:UID|SEQUENCE|STATUS|TRANSP|${RESOURCE_PROPERTY})$`);
/** Those whose text some programs write with its line breaks unescaped. */
const FREE_TEXT = /^(?:SUMMARY|DESCRIPTION|LOCATION|COMMENT|X-.*)$/;

/** The components that stand directly in a calendar, and never within one another. */
const ENTRIES = /^V(?:EVENT|TODO|JOURNAL|FREEBUSY)$/;

export class Component {
  readonly properties: Property[] = [];
  readonly children: Component[] = [];
  /** The first damage to its lines that could change its meaning. It is an error only if the component is needed. */
  fault: ConversionError | undefined;

  constructor(
    readonly name: string,
    readonly line: number,
  ) {}

  /** Some programs write a property that has no value with an empty one. */
  all(name: string): Property[] {
    return this.properties.filter((property) => property.name === name && property.value.trim() !== '');
  }

  first(name: string): Property | undefined {
    return this.all(name)[0];
  }

  required(name: string): Property {
    const [property, ...others] = this.all(name);
    if (property === undefined) throw new ConversionError(`This ${this.name} has no ${name}.`, this.line);
    const second = others.find(
      ({ value, parameters }) => value !== property.value || parameters.tzid !== property.parameters.tzid,
    );
    if (second !== undefined) throw new ConversionError(`This ${this.name} has a second ${name}.`, second.line);
    return property;
  }

  text(name: string): string | undefined {
    const property = this.first(name);
    return property && unescapeText(property.value);
  }

  /** A value such as CANCELLED, in upper case. */
  keyword(name: string): string | undefined {
    return this.first(name)?.value.trim().toUpperCase();
  }
}

/** The file's VCALENDAR components. ical.js reads a line at a time, so that every mistake has a line number. */
export function readComponents(text: string, notes: Notes): Component[] {
  const lines = unfold(text);
  if (lines.length === 0) throw new ConversionError('The calendar is empty.');
  const reader = new ComponentReader(notes);
  for (const line of lines) reader.read(line);
  const calendars = reader.finish();
  if (calendars.length === 0) throw notACalendar(lines[0]);
  return calendars;
}

class ComponentReader {
  private readonly file = new Component('', 1);
  private readonly open = [this.file];
  /** The name of the last property, which a line with no name of its own may continue. */
  private previous = '';
  private writesCapitals = true;

  constructor(private readonly notes: Notes) {}

  private get current(): Component {
    return this.open[this.open.length - 1];
  }

  read(line: ContentLine): void {
    const { content } = line;
    // Among properties in capitals, "Duration: 2 hours" or "End: 5 pm" is a line of somebody's text.
    const isWords = this.writesCapitals && FREE_TEXT.test(this.previous) && /^[A-Z]?[a-z]+:?(?:\s|$)/.test(content);
    const [, bracket, word] = (!isWords && /^(BEGIN|END)\s*:(.*)$/i.exec(content)) || [];
    if (bracket !== undefined) {
      const name = word.trim().toUpperCase();
      this.previous = '';
      if (bracket.toUpperCase() === 'BEGIN') this.begin(name, line);
      else this.end(name, line);
    } else if (this.current === this.file) this.skip(line, 'outside the calendar');
    else if (isWords) this.stray(line);
    else this.property(line);
  }

  finish(): Component[] {
    const { name, line } = this.current;
    if (this.current !== this.file)
      throw new ConversionError(`${excerpt(name)} has no END. Is the file cut short?`, line);
    return this.file.children;
  }

  private begin(name: string, line: ContentLine): void {
    if (name === 'VCALENDAR') {
      if (this.current !== this.file) this.finish();
      this.writesCapitals = line.content.startsWith('BEGIN');
    } else if (this.current === this.file) throw notACalendar(line);
    if (ENTRIES.test(name)) this.closeWithin(this.open[1], line);
    const component = new Component(name, line.line);
    this.current.children.push(component);
    if (this.open.push(component) > LIMITS.depth)
      throw new ConversionError(`Components are nested more than ${LIMITS.depth} deep.`, line.line);
  }

  private end(name: string, line: ContentLine): void {
    const component = this.open.findLast((each) => each.name === name && each !== this.file);
    if (component !== undefined) {
      this.closeWithin(component, line);
      this.open.pop();
    } else if (name === 'VEVENT')
      throw new ConversionError(`${excerpt(line.content)} has no BEGIN:VEVENT before it.`, line.line);
    else this.skip(line, 'the end of nothing that has begun');
  }

  /** Closes the components that lack an END. An alarm that lacks it may have taken the lines of its event. */
  private closeWithin(outer: Component, { content, line }: ContentLine): void {
    while (this.current !== outer) {
      const unended = this.current;
      this.open.pop();
      const message = `${excerpt(content)} does not end ${excerpt(unended.name)} of line ${unended.line}.`;
      const fault = new ConversionError(message, line);
      unended.fault ??= fault;
      if (unended.properties.some(({ name }) => isNeeded(name))) this.current.fault ??= fault;
      else this.notes.addFault('Read on', fault);
    }
  }

  private property(line: ContentLine): void {
    const property = readProperty(line);
    const name = property?.name ?? /^[a-z-]*/i.exec(line.content)?.[0].toUpperCase() ?? '';
    if (property === undefined && !isNeeded(name) && !/^[A-Z-]+;/.test(line.content)) {
      this.stray(line);
      return;
    }
    if (line.content.startsWith(name) || isNeeded(name)) this.previous = name;
    if (property !== undefined) this.current.properties.push(property);
    else if (!isNeeded(name)) this.skip(line, 'not of the form NAME:value');
    else {
      const message = `${excerpt(line.content)} is not a line of a calendar, which has the form NAME:value.`;
      this.current.fault ??= new ConversionError(message, line.line);
      // Its digits still tell roughly when the event is.
      this.current.properties.push({ name, parameters: {}, value: line.content.slice(name.length), line: line.line });
    }
  }

  /** A line with no name is the rest of the one before it, folded without the space. */
  private stray(line: ContentLine): void {
    const { properties } = this.current;
    const last = properties.at(-1);
    const isTiming = TIMING.test(this.previous) && /^[A-Z\d,;:=+/-]+\s*$/.test(line.content);
    if (last === undefined || !(isTiming || last.name === 'SUMMARY')) {
      this.skip(line, 'not of the form NAME:value');
      return;
    }
    properties[properties.length - 1] = { ...last, value: `${last.value}${isTiming ? '' : ' '}${line.content}` };
    const message = `${excerpt(line.content)} seems to continue ${last.name}, but does not start with a space.`;
    const fault = new ConversionError(message, line.line);
    if (isTiming) this.current.fault ??= fault;
    else this.notes.addFault('Joined', fault);
  }

  private skip({ content, line }: ContentLine, reason: string): void {
    this.notes.addFault('Skipped', { message: `${excerpt(content)} is ${reason}.`, line });
  }
}

function isNeeded(name: string): boolean {
  return TIMING.test(name) || STANDING.test(name);
}

function notACalendar({ content, line }: ContentLine): ConversionError {
  return new ConversionError(`A calendar starts with BEGIN:VCALENDAR, but this is ${excerpt(content)}.`, line);
}
