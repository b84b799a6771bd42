import type { Analysis } from '../../language/analysis.js';
import { describeInterval, describeResource, describeRun, listNames, nameOf } from '../../language/describe.js';
import { type Entry, type TimedStep, timedSteps } from '../../language/model.js';
import { writeName } from '../../language/names.js';
import { count } from '../../language/phrases.js';
import type { StepSyntax, TemplateSyntax } from '../../language/syntax.js';
import type { TaskId } from '../../scheduling/model/task.js';
import { type Card, card, type Fact } from '../markdown.js';

/** Lines in a list. */
const MOST_FACTS = 12;

/** For a template, or one of its steps: when it comes in each task that uses it. */
export function templateCard(
  { model, schedule }: Analysis,
  template: TemplateSyntax,
  step: StepSyntax | undefined,
): Card {
  const users = model.entries.filter(({ syntax }) => syntax.template?.text === template.name.text);
  const timed = step && users[0] && timedSteps(users[0].body, step)[0];
  const facts = users.slice(0, MOST_FACTS).map(({ id, task }): Fact => {
    const start = model.starts[id] + (timed?.offset ?? 0);
    return [
      nameOf(model, id),
      schedule.isPlaced(id) ? describeInterval(model, start, start + (timed?.duration ?? task.length)) : 'pending',
    ];
  });
  const name = writeName(template.name.text);
  return card(
    step === undefined ? name : `${step.kind === 'run' ? 'run' : 'idle period'} of ${name}`,
    `used by ${count(users.length, 'task')}`,
    facts,
  );
}

/** For a task whose steps are written elsewhere. */
export function runsCard({ model, schedule }: Analysis, { id, task }: Entry): Card {
  const facts = task.runs.slice(0, MOST_FACTS).map(({ offset, duration, resource }, run): Fact => {
    const start = model.starts[id] + offset;
    const when = schedule.isPlaced(id)
      ? describeInterval(model, start, start + duration)
      : `${model.scale.duration(offset)} after the start`;
    return [describeRun(model, id, run) + describeResource(model, resource), when];
  });
  return card(nameOf(model, id), count(task.runs.length, 'run'), facts);
}

/** `times` holds each time that the step comes. */
export function stepCard(analysis: Analysis, entry: Entry, times: readonly TimedStep[]): Card {
  const [step] = times;
  const { model, schedule } = analysis;
  const { scale } = model;
  const { id } = entry;
  const heading =
    step.run === undefined
      ? `idle period of ${nameOf(model, id)}`
      : describeRun(model, id, step.run) + describeResource(model, entry.task.runs[step.run].resource);
  const length = `${scale.duration(step.duration)} long`;
  if (!schedule.isPlaced(id)) return card(heading, `${scale.duration(step.offset)} after the start, ${length}`, []);
  const start = model.starts[id] + step.offset;
  const end = start + step.duration;
  const facts: Fact[] = [];
  if (times.length > 1) {
    facts.push([
      'Repeats',
      `${count(times.length, 'time')}, the last at ${scale.time(model.starts[id] + times[times.length - 1].offset)}`,
    ]);
  }
  if (step.run === undefined) {
    const guests = guestsIn(analysis, start, end);
    facts.push(['Runs in it', guests.length === 0 ? 'nothing' : listNames(model, guests)]);
  }
  return card(heading, `${describeInterval(model, start, end)}, ${length}`, facts);
}

function guestsIn({ schedule }: Analysis, start: number, end: number): TaskId[] {
  if (start === end) return [];
  const slots = schedule.lanes.flatMap((_, resource) => schedule.slotsIn(resource, start, end));
  return [...new Set(slots.sort(schedule.compareSlots).map((slot) => slot.task))];
}
