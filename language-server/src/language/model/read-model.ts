import { count } from '../messages/phrases.js';
import { writeName } from '../syntax/names.js';
import { type FileSyntax, type Flaw, lastFrom, type ResourceSyntax, type Word } from '../syntax/syntax.js';
import { closuresOf } from '../time/calendar.js';
import { withFittingUnits, withFittingValue } from './examples.js';
import { Flaws } from './flaws.js';
import { LIMITS } from './limits.js';
import type { Model } from './model.js';
import { Reach } from './reach.js';
import { knownChains } from './read-bodies.js';
import { readCalendar } from './read-closed.js';
import { defineResources } from './read-resources.js';
import { readScale, setting } from './read-scale.js';
import { readTasks } from './read-tasks.js';
import { Reader } from './reader.js';

/** `extraTimes` come from outside the file, such as `--at`, and must fit its scale too. `previous` saves only time. */
export function readModel(file: FileSyntax, extraTimes: readonly string[] = [], previous?: Model): Model {
  const flaws = new Flaws(file.flaws);
  const scale = readScale(file, extraTimes, flaws, previous?.scale);
  const declared = declaredResources(file, flaws);
  const reader = new Reader(scale, flaws, ['', ...declared.map(({ name }) => name.text)]);
  defineResources(declared, reader);
  const { resources, resourceNames } = reader;
  const nowWord = setting(file, 'now', flaws)?.value;
  const readNow = nowWord === undefined ? 0 : reader.time(nowWord);
  const now = readNow ?? 0;
  for (const [index, flaw] of file.flaws.entries()) flaws.all[index] = withFittingValue(flaw, scale, now);
  const calendar = readCalendar(file.byKind.closed, reader);
  const closures = closuresOf(calendar);

  uniquelyNamed(file.byKind.task, flaws);
  uniquelyNamed(file.byKind.template, flaws);
  const reach = new Reach(now, reader.longestCleanup, closures);
  const tasks = readTasks(file, readNow, reach, reader, knownChains(previous, reader));
  const told = withoutEchoes(flaws.all, file).map((flaw) => withFittingUnits(flaw, scale));
  return { ...tasks, now, scale, resources, resourceNames, calendar, closures, flaws: told };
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
  const declared = uniquelyNamed(file.byKind.resource, flaws);
  const extra = declared.at(LIMITS.resources);
  if (extra !== undefined)
    flaws.add(extra.name, 'limit', `A file may have at most ${count(LIMITS.resources, 'resource')}.`);
  return declared.slice(0, LIMITS.resources);
}

/** The first declaration of each name. */
function uniquelyNamed<T extends { kind: string; name: Word }>(declarations: readonly T[], flaws: Flaws): T[] {
  const seen = new Map<string, T>();
  for (const declaration of declarations) {
    const { kind, name } = declaration;
    const first = seen.get(name.text);
    if (name.text === '') flaws.add(name, 'invalid-value', 'A name cannot be empty.');
    else if (first === undefined) seen.set(name.text, declaration);
    else
      flaws.duplicate(name, first.name, 'duplicate-name', `Another ${kind} is already named ${writeName(name.text)}.`);
  }
  return [...seen.values()];
}
