import ICAL from 'ical.js';

export interface Property {
  /** In upper case. */
  readonly name: string;
  /** By name in lower case. */
  readonly parameters: Readonly<Record<string, string | undefined>>;
  /** As written, with its escapes. */
  readonly value: string;
  readonly line: number;
}

export interface ContentLine {
  content: string;
  readonly line: number;
}

export function unfold(text: string): ContentLine[] {
  const lines: ContentLine[] = [];
  for (const [index, content] of text
    .replace(/^\uFEFF/, '')
    .split(/\r\n|[\r\n]/)
    .entries()) {
    const last = lines.at(-1);
    if (last !== undefined && /^[ \t]/.test(content)) last.content += content.slice(1);
    else if (content.trim() !== '') lines.push({ content: content.trimStart(), line: index + 1 });
  }
  return lines;
}

/** With this design, ical.js leaves values as written. Its own readers would take 31 February for a day in March. */
const VERBATIM = { name: 'verbatim', value: {}, param: {}, property: {}, propertyGroups: false };

/** Exchange leaves the quotes off a zone's name that has a colon in it, such as (UTC+01:00) Amsterdam. */
const BARE_ZONE = /;TZID=([^";]{1,200}?)(?=;[\w-]+=|:\s*\d{4}-?\d\d-?\d\d)/i;

/** Undefined for a line that does not have the form NAME:value. */
export function readProperty({ content, line }: ContentLine): Property | undefined {
  if (!/^[\w-]+\s*[;:]/.test(content)) return undefined;
  const quoted = content.replace(BARE_ZONE, (whole, zone: string, at: number) =>
    zone.includes(':') && at < content.indexOf(':') ? `;TZID="${zone}"` : whole,
  );
  try {
    const [name, parameters, , value] = ICAL.parse.property(quoted, VERBATIM) as [
      string,
      Property['parameters'],
      string,
      string,
    ];
    return { name: name.trim().toUpperCase(), parameters, value, line };
  } catch {
    return undefined;
  }
}

export function unescapeText(value: string): string {
  return ICAL.design.icalendar.value.text.fromICAL(value);
}
