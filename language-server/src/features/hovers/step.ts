import type { Analysis } from '../../language/analysis.js';
import { describeInterval, describeResource, describeStep, listNames, nameOf } from '../../language/describe.js';
import type { Entry } from '../../language/model.js';
import { writeName } from '../../language/names.js';
import { count } from '../../language/phrases.js';
import type { StepSyntax, TemplateSyntax } from '../../language/syntax.js';
import type { TimedStep } from '../../scheduling/model/solution.js';
import type { TaskId } from '../../scheduling/model/task.js';
import { type Card, card, type Fact } from '../markdown.js';
import { occurrencesOf, stepsOf } from '../written-step.js';

/** Lines in a list. */
const MOST_FACTS = 12;

/** For a template, or one of its steps: when it comes in each task that uses it. */
export function templateCard(
  { model, schedule }: Analysis,
  template: TemplateSyntax,
  step: StepSyntax | undefined,
): Card {
  const users = model.entries.filter(({ syntax }) => syntax.template?.text === template.name.text);
  const facts = users.slice(0, MOST_FACTS).map((entry): Fact => {
    const { id } = entry;
    if (!schedule.isPlaced(id)) return [nameOf(model, id), 'pending'];
    const timed = step && occurrencesOf(model, entry, step)[0];
    return [
      nameOf(model, id),
      describeInterval(model, timed?.start ?? schedule.starts[id], timed?.end ?? schedule.endOf(id)),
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
export function runsCard({ model, schedule }: Analysis, entry: Entry): Card {
  const { id, task } = entry;
  const runs = stepsOf(model, entry).filter(({ step }) => step.kind === 'run');
  const facts = runs.slice(0, MOST_FACTS).map(({ step, index, start, end }): Fact => {
    const when = schedule.isPlaced(id)
      ? describeInterval(model, start, end)
      : `${model.scale.duration(start)} after the start`;
    return [describeStep(model, id, index) + describeResource(model, step.demands[0].resource), when];
  });
  return card(nameOf(model, id), count(task.runs.length, 'run'), facts);
}

/** `times` holds each time that the step comes. */
export function stepCard(analysis: Analysis, entry: Entry, times: readonly TimedStep[]): Card {
  const [{ step, index, start, end }] = times;
  const { model, schedule } = analysis;
  const { scale } = model;
  const { id } = entry;
  const heading =
    step.kind === 'idle'
      ? `idle period of ${nameOf(model, id)}`
      : describeStep(model, id, index) + describeResource(model, step.demands[0].resource);
  const length = `${scale.duration(end - start)} long`;
  if (!schedule.isPlaced(id)) return card(heading, `${scale.duration(start)} after the start, ${length}`, []);
  const facts: Fact[] = [];
  if (times.length > 1) {
    facts.push(['Repeats', `${count(times.length, 'time')}, the last at ${scale.time(times[times.length - 1].start)}`]);
  }
  if (step.kind === 'idle') {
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
