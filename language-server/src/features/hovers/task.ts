import type { Analysis } from '../../language/analysis.js';
import { describeInterval, listNames, nameOf } from '../../language/describe.js';
import { describeLimit } from '../../language/describe-limit.js';
import { describeDelay, type Entry } from '../../language/model.js';
import { freeSlack, pushedAtOnce, type Slack } from '../../scheduling/explain/slack.js';
import { exactDelay } from '../../scheduling/model/objective.js';
import type { TaskId } from '../../scheduling/model/task.js';
import { type Card, card, type Fact } from '../markdown.js';

/** More tasks than a hover would name. */
const MOST_NAMES = 50;

export function taskCard(analysis: Analysis, { id, task }: Entry): Card {
  const { model, schedule } = analysis;
  const { scale } = model;
  const name = nameOf(model, id);
  if (!schedule.isPlaced(id)) {
    const facts: Fact[] = [['Earliest start', scale.time(schedule.earliestStart(id))]];
    if (task.deadline !== Infinity) facts.push(['Latest start', scale.time(schedule.latestStart(id))]);
    return card(name, `pending, ${scale.duration(task.length)} long`, facts);
  }
  const [start, end] = [schedule.starts[id], schedule.endOf(id)];
  const facts: Fact[] = [['Maximum postponement', describeSlack(analysis, analysis.slack(), id)]];
  if (!schedule.isBlocked(id)) facts.push(...movementFacts(analysis, id));
  const delay = exactDelay(task, model.placements[id]);
  if (delay > 0n) facts.push(['Adds to the delay', describeDelay(model, delay)]);
  if (schedule.clashing.size > 0) facts.push(['Note', 'the schedule has overlaps, which count as gaps of zero']);
  return card(name, `${describeInterval(model, start, end)}, ${scale.duration(end - start)} long`, facts);
}

function movementFacts(analysis: Analysis, id: TaskId): Fact[] {
  const { model, schedule } = analysis;
  const free = freeSlack(schedule, id);
  const facts: Fact[] = [
    ['Without pushing anything', free === Infinity ? 'no limit' : model.scale.duration(free)],
    ['Before a task becomes late, or later', describeSlack(analysis, analysis.harmlessSlack(), id)],
  ];
  const groups = analysis.rigidGroups();
  const pushed = pushedAtOnce(schedule, id, MOST_NAMES);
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

function describeSlack({ model }: Analysis, slack: Slack, id: TaskId): string {
  const limit = describeLimit(model, slack, id);
  return limit === undefined ? 'no limit' : `${model.scale.duration(slack.amounts[id])} (${limit})`;
}
