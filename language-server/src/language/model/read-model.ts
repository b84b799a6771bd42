import { count } from '../messages/phrases.js';
import { writeName } from '../syntax/names.js';
import { type FileSyntax, type Flaw, lastFrom, type ResourceSyntax, type StatementOf } from '../syntax/syntax.js';
import { closuresOf, sameCalendar } from '../time/calendar.js';
import { Earlier, unchangedEntries } from './earlier.js';
import { withFittingUnits, withFittingValue } from './examples.js';
import { Flaws } from './flaws.js';
import { LIMITS } from './limits.js';
import type { Model } from './model.js';
import { Reach } from './reach.js';
import { readCalendar } from './read-closed.js';
import { defineResources } from './read-resources.js';
import { readScale, setting } from './read-scale.js';
import { readTasks } from './read-tasks.js';
import { Reader } from './reader.js';

/** `extraTimes` come from outside the file, such as `--at`, and must fit its scale too. `previous` saves only time. */
export function readModel(file: FileSyntax, extraTimes: readonly string[] = [], previous?: Model): Model {
  const flaws = new Flaws(file.flaws);
  const unchanged = previous === undefined ? [] : unchangedEntries(file.byKind.task, previous);
  const scale = readScale(file, extraTimes, flaws, previous && { scale: previous.scale, unchanged });
  const declared = declaredResources(file, flaws);
  const reader = new Reader(scale, flaws, ['', ...declared.map(({ name }) => name.text)]);
  defineResources(declared, reader);
  const { resourceNames } = reader;
  const hasSameResources =
    previous !== undefined &&
    JSON.stringify([reader.resources, resourceNames]) === JSON.stringify([previous.resources, previous.resourceNames]);
  const resources = hasSameResources ? previous.resources : reader.resources;
  const nowWord = setting(file, 'now', flaws)?.value;
  const readNow = nowWord === undefined ? 0 : reader.time(nowWord);
  const now = readNow ?? 0;
  for (const [index, flaw] of file.flaws.entries()) flaws.all[index] = withFittingValue(flaw, scale, now);
  const calendar = readCalendar(file.byKind.closed, reader);
  const isSameCalendar = previous !== undefined && sameCalendar(calendar, previous.calendar);
  const closures = isSameCalendar ? previous.closures : closuresOf(calendar);

  const earlier = new Earlier(hasSameResources && scale === previous.scale ? previous : undefined, unchanged, readNow);
  const indices = indicesByName(file.byKind.task, flaws, earlier);
  indicesByName(file.byKind.template, flaws);
  const reach = new Reach(now, reader.longestCleanup, closures);
  const tasks = readTasks(file, indices, readNow, reach, reader, earlier);
  const told = withoutEchoes(flaws.all, file).map((flaw) => withFittingUnits(flaw, scale));
  return {
    ...tasks,
    now,
    isNowRead: readNow !== undefined,
    scale,
    resources,
    resourceNames,
    calendar,
    closures,
    flaws: told,
  };
}

/** A value that is missing is read as 0, and what is wrong with that 0 is nothing that the user wrote. */
function withoutEchoes(flaws: readonly Flaw[], file: FileSyntax): readonly Flaw[] {
  const missing = file.flaws.filter(({ wants }) => wants !== undefined);
  if (missing.length === 0) return flaws;
  return flaws.filter((flaw) => {
    const last = missing[lastFrom(missing, (each) => each, flaw.end + 1)];
    return flaw.code === 'syntax' || !/^invalid-/.test(flaw.code) || last === undefined || last.end < flaw.start - 1;
  });
}

function declaredResources(file: FileSyntax, flaws: Flaws): ResourceSyntax[] {
  const { resource: written } = file.byKind;
  const named = [...indicesByName(written, flaws)].filter(([name]) => name !== '');
  const declared = named.map(([, index]) => written[index]);
  const extra = declared.at(LIMITS.resources);
  if (extra !== undefined)
    flaws.add(extra.name, 'limit', `A file may have at most ${count(LIMITS.resources, 'resource')}.`);
  return declared.slice(0, LIMITS.resources);
}

/** By name, the place of its first declaration. */
function indicesByName(
  declarations: readonly StatementOf<'task' | 'template' | 'resource'>[],
  flaws: Flaws,
  earlier?: Earlier,
): Map<string, number> {
  const indices = new Map<string, number>();
  declarations.forEach((declaration, index) => {
    const text = earlier?.entryAt(index)?.name ?? declaration.name.text;
    const first = indices.get(text);
    if (first === undefined) indices.set(text, index);
    if (text === '') flaws.add(declaration.name, 'invalid-value', 'A name cannot be empty.');
    else if (first !== undefined) {
      const message = `Another ${declaration.kind} is already named ${writeName(text)}.`;
      flaws.duplicate(declaration.name, declarations[first].name, 'duplicate-name', message);
    }
  });
  return indices;
}
