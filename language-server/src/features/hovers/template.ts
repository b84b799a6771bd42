import type { Analysis } from '../../language/analysis.js';
import { describeInterval, describeRange, describeStep, nameOf } from '../../language/messages/describe.js';
import { count } from '../../language/messages/phrases.js';
import type { Entry } from '../../language/model/model.js';
import { writeName } from '../../language/syntax/names.js';
import type { StepSyntax, TemplateSyntax } from '../../language/syntax/syntax.js';
import { stretches } from '../../scheduling/model/step.js';
import { type Card, card, type Fact, MOST_FACTS } from '../markdown.js';
import { occurrencesOf, stepsOf } from '../written-step.js';
import { endedSuffix } from './ended.js';
import { describeDemands, describeOffset } from './step.js';

/** For a template, or one of its steps: when it comes in each task that uses it. */
export function templateCard(analysis: Analysis, template: TemplateSyntax, step: StepSyntax | undefined): Card {
  const { model } = analysis;
  const users = model.entries.filter(({ syntax }) => syntax.template?.text === template.name.text);
  const facts = users
    .slice(0, MOST_FACTS)
    .map((entry): Fact => [nameOf(model, entry.id), timesIn(analysis, entry, step)]);
  const name = writeName(template.name.text);
  return card(
    step === undefined ? name : `${step.kind === 'run' ? 'run' : 'idle period'} of ${name}`,
    `used by ${count(users.length, 'task')}`,
    facts,
  );
}

function timesIn({ model, schedule }: Analysis, entry: Entry, written: StepSyntax | undefined): string {
  if (!schedule.isPlaced(entry.id)) return 'pending';
  const timed = written && occurrencesOf(model, entry, written)[0];
  if (timed === undefined) return describeInterval(model, schedule.starts[entry.id], schedule.endOf(entry.id));
  const { step, index, start, end } = timed;
  const times = describeInterval(model, start, end);
  if (!stretches(step)) return times + endedSuffix(model, entry, index);
  const spare = step.max - (end - start);
  const more = spare > 0 && spare !== Infinity ? `, ${model.scale.duration(spare)} short of its longest` : '';
  return `${times}, ${model.scale.duration(end - start)} long${more}`;
}

/** For a task whose steps are written elsewhere: its runs, and its waits that stretch. */
export function stepsCard({ model, schedule }: Analysis, entry: Entry): Card {
  const { id, task } = entry;
  const shown = stepsOf(model, entry).filter(({ step }) => step.kind === 'run' || stretches(step));
  const facts = shown.slice(0, MOST_FACTS).map((timed): Fact => {
    const { step, index, start, end } = timed;
    const when = schedule.isPlaced(id) ? describeInterval(model, start, end) : describeOffset(model, timed);
    const range = stretches(step) ? ` (may last ${describeRange(model, step)})` : '';
    return [
      describeStep(model, id, index) + describeDemands(model, entry, step),
      when + range + endedSuffix(model, entry, index),
    ];
  });
  return card(nameOf(model, id), count(task.runs.length, 'run'), facts);
}
