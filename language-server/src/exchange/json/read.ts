import { excerpt, list } from '../../language/messages/phrases.js';
import { type Cell, distinct } from '../cell.js';
import { ConversionError, type Imported, type ReadOptions } from '../format.js';
import {
  BOUND_KEYS,
  closedTimes,
  type RawClosed,
  type RawDemand,
  type RawEnded,
  type RawLink,
  type RawResource,
  type RawStep,
  type RawTask,
  type RawTemplate,
  SETTING_KEYS,
} from '../raw-schedule.js';
import { endReader } from '../values/end-dates.js';
import { Notes } from '../values/notes.js';
import { cellsOfRange } from '../values/ranges.js';
import { readYesOrNo } from '../values/text.js';
import { Values } from '../values/values.js';
import { writePoly } from '../write-poly.js';
import { Fields, plainOf, textOf } from './fields.js';
import { type JsonNode, parseTree } from './tree.js';

/** Each version only adds fields and shapes that those before refused, so one reader serves all. */
const VERSIONS = ['1', '2', '3'];
const TIME_KEYS = ['at', ...BOUND_KEYS] as const;
const STEP_KEYS = ['run', 'on', 'label', 'idle', 'repeat', 'steps'] as const;
const FILE_KEYS = ['$schema', 'version', ...SETTING_KEYS, 'resources', 'closed', 'templates', 'tasks'] as const;

export function readJson(text: string, options: ReadOptions): Imported {
  const root = parseTree(text);
  const whole: JsonNode = root.kind === 'list' ? { kind: 'object', fields: new Map([['tasks', root]]), line: 1 } : root;
  const file = new Fields(whole, 'A schedule', FILE_KEYS);
  const version = file.value('version');
  if (version !== undefined && !VERSIONS.includes(`${Number(version.text)}`)) {
    throw new ConversionError(
      `Only version ${list(VERSIONS, 'or')} can be read, and not ${excerpt(version.text)}.`,
      version.line,
    );
  }
  if (!file.has('tasks')) file.lacks("a list of 'tasks'");
  const [unit, now, origin, zone] = SETTING_KEYS.map((key) => file.value(key));
  const closed = file.list('closed').map(readClosed);
  const templates = file.list('templates').map(readTemplate);
  const tasks = file.list('tasks').map(readTask);
  const steps = [...templates, ...tasks].flatMap((owner) => leaves(owner.steps));
  const resources: RawResource[] = file.has('resources')
    ? file.list('resources').map(readResource)
    : distinct(steps.flatMap(({ on = [] }) => on.map(({ resource }) => resource))).map((name) => ({ name }));
  const lags = tasks.flatMap(({ links }) => links.flatMap(({ by }) => (by ? cellsOfRange(by) : [])));
  const values = new Values(
    {
      settings: { unit, origin, zone },
      times: tasks
        .flatMap((task) =>
          TIME_KEYS.flatMap((key) => task[key] ?? []).concat(
            task.thens,
            task.ended.map(({ at }) => at),
          ),
        )
        .concat(now ?? [], closedTimes(closed)),
      durations: steps
        .flatMap((step) => ('run' in step ? step.run : cellsOfRange(step.idle)))
        .concat(
          lags,
          resources.flatMap(({ cleanup }) => cleanup ?? []),
        ),
      weights: tasks.flatMap((task) => task.weight ?? []),
      usualMark: 'point',
    },
    options,
    new Notes(),
  );
  const bounds = tasks.flatMap(({ due, deadline }) => [due ?? [], deadline ?? []].flat());
  const end = endReader(bounds, values, options, () => undefined);
  const bounded = tasks.map((task) => ({
    ...task,
    due: task.due && end(task.due),
    deadline: task.deadline && end(task.deadline),
  }));
  return writePoly({ now, resources, closed, templates, tasks: bounded }, values);
}

function leaves(steps: readonly RawStep[]): Exclude<RawStep, { repeat: Cell }>[] {
  return steps.flatMap((step) => ('repeat' in step ? leaves(step.steps) : step));
}

function readResource(node: JsonNode): RawResource {
  if (node.kind !== 'object') return { name: textOf(node, 'A resource') };
  const resource = new Fields(node, 'A resource', ['name', 'capacity', 'cleanup', 'is']);
  const members = resource.list('is').map((member) => textOf(member, 'A member'));
  if (resource.has('is') && members.length === 0) resource.lacks("at least one member in 'is'");
  const name = resource.text('name') ?? resource.lacks("a 'name'");
  return { name, capacity: resource.value('capacity'), cleanup: resource.value('cleanup'), members };
}

/** A string is one name, whatever its words. */
function readDemands(owner: Pick<Fields<'on'>, 'has' | 'oneOrMore' | 'lacks'>): RawDemand[] {
  const nodes = owner.oneOrMore('on');
  if (owner.has('on') && nodes.length === 0) owner.lacks("at least one resource in 'on', or no 'on'");
  return nodes.map((node) => {
    if (node.kind !== 'object') return { resource: textOf(node, "'on'") };
    const demand = new Fields(node, "An item of 'on'", ['resource', 'count']);
    return { resource: demand.text('resource') ?? demand.lacks("a 'resource'"), count: demand.value('count') };
  });
}

function readLink(node: JsonNode): RawLink {
  if (node.kind !== 'object') return { task: textOf(node, "'after'") };
  const link = new Fields(node, 'A link', ['task', 'by']);
  return { task: link.text('task') ?? link.lacks("a 'task'"), by: link.range('by') };
}

function readEnded(node: JsonNode): RawEnded {
  const ended = new Fields(node, "An item of 'ended'", ['run', 'at']);
  return { run: ended.value('run') ?? ended.lacks("a 'run'"), at: ended.value('at') ?? ended.lacks("an 'at'") };
}

function readClosed(node: JsonNode): RawClosed {
  const period = new Fields(node, 'A closed period', ['from', 'to', 'every', 'on']);
  const [from, to] = [period.value('from'), period.value('to')];
  const every = period.list('every').map((day) => textOf(day, 'A weekday'));
  if (!(from && to) && (from || to || every.length === 0)) period.lacks("both 'from' and 'to'");
  return { line: node.line, from, to, every, on: readDemands(period) };
}

function readTemplate(node: JsonNode): RawTemplate {
  const template = new Fields(node, 'A template', ['name', 'steps']);
  return { name: template.text('name') ?? template.lacks("a 'name'"), steps: template.list('steps').map(readStep) };
}

function readTask(node: JsonNode): RawTask {
  const task = new Fields(node, 'A task', [
    'name',
    ...TIME_KEYS,
    'then',
    'with',
    'after',
    'weight',
    'blocked',
    'ended',
    'steps',
    'uses',
  ]);
  const name = task.text('name') ?? task.lacks("a 'name'");
  if (task.has('steps') === task.has('uses')) task.lacks("either 'steps' or 'uses'");
  const [at, release, due, deadline] = TIME_KEYS.map((key) => task.value(key));
  const blocked = readYesOrNo(task.value('blocked')?.text ?? 'no') ?? task.lacks("true or false for 'blocked'");
  const steps = task.list('steps').map(readStep);
  const thens = task.oneOrMore('then').map((time) => plainOf(time, "'then'"));
  if (thens.length > 0 && !at) task.lacks("an 'at' beside its 'then'");
  const members = task.oneOrMore('with').map((member) => textOf(member, "'with'"));
  const links = task.oneOrMore('after').map(readLink);
  const ended = task.oneOrMore('ended').map(readEnded);
  const [weight, uses] = [task.value('weight'), task.text('uses')];
  return { name, at, thens, members, links, release, due, deadline, weight, blocked, ended, steps, uses };
}

function readStep(node: JsonNode): RawStep {
  const any = new Fields(node, 'A step', STEP_KEYS);
  const [run, idle, repeat] = [any.value('run'), any.range('idle'), any.value('repeat')];
  const only = (...keys: (typeof STEP_KEYS)[number][]): boolean =>
    STEP_KEYS.every((key) => keys.includes(key) || !any.has(key));
  if (run && only('run', 'on', 'label')) return { run, on: readDemands(any), label: any.text('label') };
  if (idle && only('idle', 'on', 'label')) return { idle, on: readDemands(any), label: any.text('label') };
  if (repeat && only('repeat', 'steps')) return { repeat, steps: any.list('steps').map(readStep) };
  return any.lacks("exactly one of: 'run' or 'idle', perhaps with 'on' and 'label'; or 'repeat' with 'steps'");
}
