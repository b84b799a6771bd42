import { excerpt } from '../../language/phrases.js';
import { type Cell, distinct } from '../cell.js';
import { ConversionError, type Imported, type ReadOptions } from '../format.js';
import {
  BOUND_KEYS,
  closedTimes,
  type RawClosed,
  type RawStep,
  type RawTask,
  type RawTemplate,
  SETTING_KEYS,
} from '../raw-schedule.js';
import { endReader } from '../values/end-dates.js';
import { Notes } from '../values/notes.js';
import { readYesOrNo } from '../values/text.js';
import { Values } from '../values/values.js';
import { writePoly } from '../write-poly.js';
import { Fields, textOf } from './fields.js';
import { type JsonNode, parseTree } from './tree.js';
import { VERSION } from './write.js';

const TIME_KEYS = ['at', ...BOUND_KEYS] as const;
const FILE_KEYS = ['$schema', 'version', ...SETTING_KEYS, 'resources', 'closed', 'templates', 'tasks'] as const;

export function readJson(text: string, options: ReadOptions): Imported {
  const root = parseTree(text);
  const whole: JsonNode = root.kind === 'list' ? { kind: 'object', fields: new Map([['tasks', root]]), line: 1 } : root;
  const file = new Fields(whole, 'A schedule', FILE_KEYS);
  const version = file.value('version');
  if (version !== undefined && Number(version.text) !== VERSION) {
    throw new ConversionError(`Only version ${VERSION} can be read, and not ${excerpt(version.text)}.`, version.line);
  }
  if (!file.has('tasks')) file.lacks("a list of 'tasks'");
  const [unit, now, origin, zone] = SETTING_KEYS.map((key) => file.value(key));
  const closed = file.list('closed').map(readClosed);
  const templates = file.list('templates').map(readTemplate);
  const tasks = file.list('tasks').map(readTask);
  const steps = [...templates, ...tasks].flatMap((owner) => leaves(owner.steps));
  const resources = file.has('resources')
    ? file.list('resources').map((node) => textOf(node, 'A resource'))
    : distinct(steps.flatMap((step) => ('run' in step && step.on) || []));
  const values = new Values(
    {
      settings: { unit, origin, zone },
      times: tasks
        .flatMap((task) => TIME_KEYS.flatMap((key) => task[key] ?? []))
        .concat(now ?? [], closedTimes(closed)),
      durations: steps.map((step) => ('run' in step ? step.run : step.idle)),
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

function readClosed(node: JsonNode): RawClosed {
  const period = new Fields(node, 'A closed period', ['from', 'to', 'every', 'on']);
  const [from, to] = [period.value('from'), period.value('to')];
  const every = period.list('every').map((day) => textOf(day, 'A weekday'));
  if (!(from && to) && (from || to || every.length === 0)) period.lacks("both 'from' and 'to'");
  return { line: node.line, from, to, every, on: period.text('on') };
}

function readTemplate(node: JsonNode): RawTemplate {
  const template = new Fields(node, 'A template', ['name', 'steps']);
  return { name: template.text('name') ?? template.lacks("a 'name'"), steps: template.list('steps').map(readStep) };
}

function readTask(node: JsonNode): RawTask {
  const task = new Fields(node, 'A task', ['name', ...TIME_KEYS, 'weight', 'blocked', 'steps', 'uses']);
  const name = task.text('name') ?? task.lacks("a 'name'");
  if (task.has('steps') === task.has('uses')) task.lacks("either 'steps' or 'uses'");
  const [at, release, due, deadline] = TIME_KEYS.map((key) => task.value(key));
  const blocked = readYesOrNo(task.value('blocked')?.text ?? 'no') ?? task.lacks("true or false for 'blocked'");
  const steps = task.list('steps').map(readStep);
  return { name, at, release, due, deadline, weight: task.value('weight'), blocked, steps, uses: task.text('uses') };
}

function readStep(node: JsonNode): RawStep {
  const any = new Fields(node, 'A step', ['run', 'on', 'label', 'idle', 'repeat', 'steps']);
  const [run, idle, repeat] = [any.value('run'), any.value('idle'), any.value('repeat')];
  const only = (...keys: Parameters<typeof any.has>[0][]): boolean =>
    (['run', 'on', 'label', 'idle', 'repeat', 'steps'] as const).every((key) => keys.includes(key) || !any.has(key));
  if (run && only('run', 'on', 'label')) return { run, on: any.text('on'), label: any.text('label') };
  if (idle && only('idle')) return { idle };
  if (repeat && only('repeat', 'steps')) return { repeat, steps: any.list('steps').map(readStep) };
  return any.lacks("exactly one of: 'run', perhaps with 'on' and 'label'; 'idle'; or 'repeat' with 'steps'");
}
