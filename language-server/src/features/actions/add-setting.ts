import type { Analysis } from '../../language/analysis.js';
import { type Edit, lineEnding } from '../../language/edits/edits.js';
import { quote } from '../../language/syntax/names.js';
import { type Flaw, touches } from '../../language/syntax/syntax.js';
import { DAY_MS, looksLikeDateTime, readDateTime, writeDate } from '../../language/time/date-time.js';
import { readEveryday } from '../../language/time/everyday.js';
import { Zone } from '../../language/time/zone.js';
import { orUndefined } from '../../language/value-error.js';
import { checkMend } from '../check-mend.js';
import { timesIn } from '../hints/times.js';
import type { Action, ActionProvider, Cursor } from './action.js';
import { startWithComments } from './extract-template.js';

const MORNING = '08:00';

/**
 * On a value that lacks an `origin` or a `unit`, or on an origin with no date: write the setting. The machine's day and
 * zone are only a proposal, which the title shows.
 */
export const addSetting: ActionProvider<Cursor> = async ({ analysis, offset }) => {
  const flaw = analysis.model.flaws.find((each) => each.lacks !== undefined && touches(each, offset));
  if (flaw === undefined) return [];
  const action = (title: string, edits: Edit[]): Action[] => [
    { title, edits: () => checkMend(analysis, edits), fixes: flaw.code, preferred: flaw.fixes === undefined },
  ];
  if (flaw.lacks === 'unit') {
    if (analysis.syntax.byKind.unit.length > 0) return [];
    return action("Add 'unit min', so that bare numbers count minutes", [atTop(analysis, ['unit min'])]);
  }
  // With an origin, a bare number needs a unit.
  const { flaws, scale } = analysis.model;
  const needsUnit = scale.clock ? flaws.some(({ lacks }) => lacks === 'unit') : scale.reliesOnBare;
  const unit = needsUnit && analysis.syntax.byKind.unit.length === 0 ? ['unit min'] : [];
  if (flaw.lacks === 'origin') {
    const lines = [...unit, `origin ${firstMoment(analysis)} ${quote(localZone().id)}`];
    return action(`Add ${lines.map((line) => `'${line}'`).join(' and ')}`, [atTop(analysis, lines)]);
  }
  const edit = datedOrigin(analysis, flaw);
  const more = unit.length === 0 ? [] : [atTop(analysis, unit)];
  return action(`Change to ${edit.text.trim()}${more.length === 0 ? '' : ", and add 'unit min'"}`, [...more, edit]);
};

function atTop({ syntax, text }: Analysis, lines: readonly string[]): Edit {
  const first = syntax.statements.find(({ kind }) => kind !== 'unit') ?? syntax.statements[0];
  const start = Math.min(first.start, syntax.flaws[0]?.start ?? Infinity);
  // A comment that opens the file is its heading.
  const place = start === first.start ? startWithComments(text, start) || start : 0;
  return { start: place, end: place, text: lines.map((line) => line + lineEnding(text)).join('') };
}

/** The morning of the first day that the file names, or of today; its midnight if something is written before then. */
function firstMoment({ syntax }: Analysis): string {
  const written = syntax.statements
    .flatMap(timesIn)
    .flatMap(({ text }) => (looksLikeDateTime(text) && orUndefined(() => readDateTime(text))) || []);
  const today = Math.floor(wallClock(localZone()) / DAY_MS);
  const isDated = syntax.statements.some(
    (each) => each.kind !== 'closed' && timesIn(each).some(({ text }) => /\d{4}/.test(text) && looksLikeDateTime(text)),
  );
  const first = written.reduce((least, { day }) => Math.min(least, day ?? Infinity), isDated ? Infinity : today);
  const day = Number.isFinite(first) ? first : today;
  const morning = readDateTime(MORNING).time as number;
  const isEarly = written.some((each) => (each.day ?? day) === day && (each.time ?? 0) < morning);
  return `${writeDate(day)} ${isEarly ? '00:00' : MORNING}`;
}

function datedOrigin(analysis: Analysis, flaw: Flaw): Edit {
  const origin = analysis.syntax.byKind.origin.find((each) => touches(each, flaw.start));
  const stated = origin?.zone;
  const zone = (stated && orUndefined(() => Zone.named(stated.text))) ?? localZone();
  const words = flaw.wants?.words ?? origin?.value.text ?? '';
  const wall = wallClock(zone);
  const { day = Math.floor(wall / DAY_MS), time = MORNING } = readEveryday(words, wall) ?? {};
  const text = `${writeDate(day)} ${time}${stated ? '' : ` ${quote(zone.id)}`}`;
  if (words !== '') return { start: flaw.start, end: flaw.end, text };
  const place = (origin ?? flaw).start + 'origin'.length;
  return { start: place, end: place, text: ` ${text}` };
}

function localZone(): Zone {
  return orUndefined(() => Zone.named(new Intl.DateTimeFormat().resolvedOptions().timeZone)) ?? Zone.named('UTC');
}

function wallClock(zone: Zone): number {
  const instant = Date.now();
  return instant + zone.offsetAt(instant);
}
