import { PENDING } from '../scheduling/model/solution.js';
import { createTask } from '../scheduling/model/task.js';
import { Flaws } from './flaws.js';
import { LIMITS } from './limits.js';
import type { Entry, Model } from './model.js';
import { writeName } from './names.js';
import { count } from './phrases.js';
import { readBodies } from './read-bodies.js';
import { readCalendar } from './read-closed.js';
import { readScale, setting } from './read-scale.js';
import { readWeights } from './read-weights.js';
import { Reader } from './reader.js';
import {
  type FileSyntax,
  type PropertyKey,
  type PropertySyntax,
  property,
  statementsOf,
  type TaskSyntax,
  type Word,
} from './syntax.js';
import { closuresOf } from './time/calendar.js';

/** `extraTimes` come from outside the file, such as `--at`, and must fit its scale too. */
export function readModel(file: FileSyntax, extraTimes: readonly string[] = []): Model {
  const flaws = new Flaws(file.flaws);
  const scale = readScale(file, extraTimes, flaws);
  const resources = readResources(file, flaws);
  const reader = new Reader(scale, flaws, resources);
  const nowWord = setting(file, 'now', flaws)?.value;
  const now = (nowWord && reader.time(nowWord)) ?? 0;
  const calendar = readCalendar(statementsOf(file, 'closed'), reader);
  const closures = closuresOf(calendar);

  const syntaxes = statementsOf(file, 'task');
  const templates = statementsOf(file, 'template');
  for (const declarations of [syntaxes, templates]) uniqueNames(declarations, flaws);
  const bodies = readBodies(syntaxes, templates, reader);
  const weights = readWeights(syntaxes, flaws);
  const reach = new Reach(now, closures?.steadyFrom, closures?.cycle);
  const entries: Entry[] = [];
  const starts: number[] = [];
  for (const [index, syntax] of syntaxes.entries()) {
    const [body, terms, weight] = [bodies[index], readTerms(syntax, reader), weights.of(syntax)];
    if (body === undefined || terms === undefined || weight === undefined) continue;
    const { at, release, due, deadline, blocked } = terms;
    const task = createTask(body.runs, { release, due, deadline, weight, blocked: blocked !== undefined });
    if (!reach.extend(task.length, at, release, due, deadline)) {
      flaws.add(syntax.name, 'limit', scale.tooLarge(`With ${writeName(syntax.name.text)}, the schedule`).message);
      break;
    }
    entries.push({ id: entries.length, name: syntax.name.text, syntax, body, task });
    starts.push(at ?? PENDING);
  }
  const tasks = entries.map((entry) => entry.task);
  return {
    entries,
    tasks,
    starts,
    now,
    scale,
    resources,
    calendar,
    closures,
    weightGrain: weights.grain,
    flaws: flaws.all,
  };
}

function readResources(file: FileSyntax, flaws: Flaws): string[] {
  const names = uniqueNames(statementsOf(file, 'resource'), flaws);
  const extra = names[LIMITS.resources];
  if (extra !== undefined) flaws.add(extra, 'limit', `A file may have at most ${count(LIMITS.resources, 'resource')}.`);
  return ['', ...names.slice(0, LIMITS.resources).map(({ text }) => text)];
}

/** The first declaration of each name. */
function uniqueNames(declarations: readonly { kind: string; name: Word }[], flaws: Flaws): Word[] {
  const seen = new Map<string, Word>();
  for (const { kind, name } of declarations) {
    const first = seen.get(name.text);
    if (name.text === '') flaws.add(name, 'invalid-value', 'A name cannot be empty.');
    else if (first === undefined) seen.set(name.text, name);
    else flaws.duplicate(name, first, 'duplicate-name', `Another ${kind} is already named ${writeName(name.text)}.`);
  }
  return [...seen.values()];
}

type Terms = Partial<Record<PropertyKey, number>>;

function readTerms(syntax: TaskSyntax, reader: Reader): Terms | undefined {
  const { flaws } = reader;
  const before = flaws.all.length;
  const terms: Terms = {};
  for (const each of syntax.properties) {
    const { key, value } = each;
    const first = property(syntax, key) as PropertySyntax;
    if (first !== each) {
      flaws.duplicate(
        each,
        first,
        'duplicate-property',
        `${writeName(syntax.name.text)} has '${key}' twice. Remove one.`,
      );
    } else if (value === undefined) terms[key] = 1;
    else if (key !== 'weight') terms[key] = reader.time(value);
  }
  const blocked = property(syntax, 'blocked');
  if (blocked !== undefined && property(syntax, 'at') === undefined) {
    const message = `${writeName(syntax.name.text)} is blocked but has no start. Give it an 'at', or remove 'blocked'.`;
    flaws.add(blocked, 'blocked-without-start', message);
  }
  return flaws.all.length === before ? terms : undefined;
}

/** The ticks that a schedule could span, even with each task pushed behind all the others. */
class Reach {
  private lowest: number;
  private highest: number;

  constructor(
    now: number,
    lastClosed = 0,
    private lengths = 0,
  ) {
    this.lowest = Math.min(0, now);
    this.highest = Math.max(0, now, lastClosed);
  }

  /** Returns whether they are still safe integers. */
  extend(length: number, ...times: (number | undefined)[]): boolean {
    for (const time of times) {
      this.lowest = Math.min(this.lowest, time ?? 0);
      this.highest = Math.max(this.highest, time ?? 0);
    }
    this.lengths += length;
    return this.highest - this.lowest + this.lengths <= Number.MAX_SAFE_INTEGER;
  }
}
