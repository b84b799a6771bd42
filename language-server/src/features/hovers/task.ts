import type { Analysis } from '../../language/analysis.js';
import { describeInterval, describeStep, listNames, nameOf, waitBefore } from '../../language/messages/describe.js';
import { describeDelay, type Entry } from '../../language/model/model.js';
import { freeSlack, pushedAtOnce } from '../../scheduling/explain/first-pushes.js';
import { exactDelay } from '../../scheduling/model/objective.js';
import type { TaskId } from '../../scheduling/model/task.js';
import { type Card, card, type Fact } from '../markdown.js';
import { endedFacts } from './ended.js';
import { describeSlack, KEEPS_ORDER } from './give.js';

/** More tasks than a hover would name. */
const MOST_NAMES = 50;

export function taskCard(analysis: Analysis, entry: Entry): Card {
  const { id, task } = entry;
  const { model, schedule } = analysis;
  const { scale } = model;
  const name = nameOf(model, id);
  if (!schedule.isPlaced(id)) return pendingCard(analysis, id);
  const [start, end] = [schedule.starts[id], schedule.endOf(id)];
  const facts: Fact[] = [['Maximum postponement', describeSlack(model, analysis.slack(), id)]];
  const part = schedule.firstMovablePart(id);
  if (part >= 0 && analysis.slack().amounts[id] !== Infinity) facts.push(['That limit', KEEPS_ORDER]);
  if (part > 0)
    facts.push(['Under way', `it can move from ${describeStep(model, id, waitBefore(model, id, part) + 1)} on`]);
  facts.push(
    ...endedFacts(
      model,
      entry,
      task.ended.map(({ step }) => step),
    ),
  );
  if (part >= 0) facts.push(...movementFacts(analysis, id));
  const delay = exactDelay(task, model.placements[id]);
  if (delay > 0n) facts.push(['Adds to the delay', describeDelay(model, delay)]);
  if (schedule.clashing.size > 0) facts.push(['Note', 'the schedule has overlaps, which count as gaps of zero']);
  else if (schedule.violating.size > 0) facts.push(['Note', 'a wait or a link of the schedule is outside its range']);
  return card(name, `${describeInterval(model, start, end)}, ${scale.duration(end - start)} long`, facts);
}

function pendingCard({ model, schedule }: Analysis, id: TaskId): Card {
  const { scale } = model;
  const { parts, length } = model.tasks[id];
  let [earliest, latest] = [schedule.earliestStart(id), schedule.latestStart(id)];
  // A placed task may yet be postponed, so a link to one bounds the start only from below, unless that task is fixed.
  for (const { after, min, max } of model.tasks[id].links.filter((link) => schedule.isPlaced(link.after))) {
    earliest = Math.max(earliest, schedule.endOf(after) + min);
    if (schedule.firstMovablePart(after) < 0) latest = Math.min(latest, schedule.endOf(after) + max);
  }
  const facts: Fact[] = [['Earliest start', scale.time(earliest)]];
  if (latest !== Infinity) facts.push(['Latest start', scale.time(latest)]);
  const others = schedule.groupOf(id).filter((other) => other !== id);
  if (others.length > 0) facts.push(['Inserted together with', listNames(model, others)]);
  return card(
    nameOf(model, id),
    `pending, ${parts.length > 1 ? 'at least ' : ''}${scale.duration(length)} long`,
    facts,
  );
}

function movementFacts(analysis: Analysis, id: TaskId): Fact[] {
  const { model } = analysis;
  const free = freeSlack(analysis.graph(), id);
  const facts: Fact[] = [
    ['Without pushing anything', free === Infinity ? 'no limit' : model.scale.duration(free)],
    ['Before a task becomes late, or later', describeSlack(model, analysis.harmlessSlack(), id)],
  ];
  const groups = analysis.rigidGroups();
  const pushed = pushedAtOnce(analysis.graph(), id, MOST_NAMES);
  const bound = pushed.filter((other) => groups[other] === groups[id]);
  const others = pushed.filter((other) => groups[other] !== groups[id]);
  // Past the most, nobody has counted them.
  const names = (ids: TaskId[]): string =>
    pushed.length < MOST_NAMES
      ? listNames(model, ids)
      : `${ids
          .slice(0, 6)
          .map((other) => nameOf(model, other))
          .join(', ')} and others`;
  if (bound.length > 0) facts.push(['Moves with', names(bound)]);
  if (others.length > 0) facts.push(['Pushes at once', names(others)]);
  return facts;
}
