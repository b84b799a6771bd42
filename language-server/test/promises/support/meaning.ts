// What a saved file means, cut down to what the rules fix, so that a later version may say more.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Scheduler } from 'polytask';
import { readSchedule } from 'polytask/text';
import { done, run, SAVED } from './command.js';

/** The options of `convert` without which a file leaves a question open. */
const OPTIONS = {
  'open-questions.csv': ['--date-order', 'dmy', '--decimal', 'comma', '--unit', 'h', '--zone', 'Asia/Tokyo'],
  'bookings.ics': ['--from', '2027-03-20', '--until', '2027-04-15'],
};

/** Any other code is a later version's, and is allowed unless it is an error. */
const MILD_CODES = ['late', 'pending'];

/** Far more than a proof needs on these files, even on a busy machine. */
const PATIENT = { timeLimit: 30 };

/** Beyond this, a plan need not be proved. */
const MOST_PLANNED = 6;

/** The path of the file as `.poly` text. Another format is imported into `folder`. */
export async function open(name, folder) {
  if (name.endsWith('.poly')) return join(SAVED, name);
  const path = join(folder, `${name}.poly`);
  writeFileSync(path, (await done(['convert', name, ...(OPTIONS[name] ?? [])])).bytes);
  return path;
}

/** The diagnostics of many files, from one call. */
export async function check(paths) {
  return (await run(['check', '--json', ...paths])).json().diagnostics;
}

/** `path` is what `open` gave, and `diagnostics` what `check` gave. */
export async function meaningOf(name, path, diagnostics, client) {
  const own = diagnostics.filter(({ file }) => file === path);
  const text = readUtf8(path);
  const exported = text === undefined ? await exportByCommand(path) : await exportByServer(text, client);
  const legal = text !== undefined && own.every(({ severity, code }) => severity !== 'error' || code === 'infeasible');
  return {
    ...contents(JSON.parse(exported)),
    diagnostics: own
      .filter(({ severity, code }) => severity === 'error' || MILD_CODES.includes(code))
      // The layout of an import is free, so only a saved text has places.
      .map(
        ({ line, column, severity, code }) =>
          `${name.endsWith('.poly') ? `${line}:${column} ` : ''}${severity} ${code}`,
      )
      .sort(new Intl.Collator('en', { numeric: true }).compare),
    ...(legal ? results(readSchedule(text)) : {}),
  };
}

/** The server and the library take text. Only the command line takes other encodings. */
function readUtf8(path) {
  const text = readFileSync(path, 'utf8');
  return /[\0\uFEFF\uFFFD]/.test(text) ? undefined : text;
}

async function exportByCommand(path) {
  return (await done(['convert', path, '--to', 'json'])).stdout;
}

async function exportByServer(text, client) {
  const outcome = await client.request('polytask/convert', {
    text,
    from: 'poly',
    to: 'json',
    options: { name: 'saved' },
  });
  if (outcome.refusal) throw new Error(outcome.refusal.message);
  return outcome.text;
}

/** One line for each statement of a JSON export. */
function contents({ resources = [], closed = [], templates = [], tasks, ...settings }) {
  return {
    settings: fields(settings, 'unit', 'now', 'origin', 'zone'),
    resources,
    closed: closed.map((period) => fields(period, 'from', 'to', 'every', 'on')),
    templates: templates.map((template) => fields(template, 'name', 'steps')),
    tasks: tasks.map((task) =>
      fields(task, 'name', 'at', 'release', 'due', 'deadline', 'weight', 'blocked', 'uses', 'steps'),
    ),
  };
}

function fields(object, ...keys) {
  const step = (each) => fields(each, 'run', 'on', 'label', 'idle', 'repeat', 'steps');
  const write = (key, value) => {
    if (key === 'steps') return `{ ${value.map(step).join(', ')} }`;
    return `${key} ${typeof value === 'string' ? `‹${value}›` : JSON.stringify(value)}`;
  };
  return keys.flatMap((key) => (object[key] === undefined ? [] : write(key, object[key]))).join(' ');
}

/**
 * Slack, the best insertion of each pending task alone, and the best plan: their values, which no tie can change.
 * Times are in the file's unit. A delay counts weights as the library does, in steps of their finest decimal.
 */
function results(file) {
  const inUnit = (ticks) => Number((ticks * file.tick).toPrecision(14));
  const scheduler = new Scheduler(file);
  scheduler.load(file.placed);
  const slack = Array.from(scheduler.maxPostponements(), ([name, ticks]) => `‹${name}› ${inUnit(ticks)}`);
  const insertions = file.pending.map((task) => {
    const { status, start, addedDelay, moves } = scheduler.preview(task, PATIENT);
    if (moves === undefined) return `‹${task.name}› ${status}`;
    const postponement = inUnit(moves.reduce((sum, { from, to }) => sum + to - from, 0));
    return `‹${task.name}› ${status} at ${inUnit(start)}, added delay ${inUnit(addedDelay)}, postponement ${postponement}`;
  });
  if (file.pending.length === 0 || file.pending.length > MOST_PLANNED) return { slack, insertions };
  const { status, delay, makespan } = scheduler.plan(file.pending, PATIENT);
  const plan = delay === undefined ? status : `${status}, delay ${inUnit(delay)}, makespan ${inUnit(makespan)}`;
  return { slack, insertions, plan };
}
