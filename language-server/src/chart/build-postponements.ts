import type { Analysis } from '../language/analysis.js';
import { describeStop } from '../language/messages/describe-limit.js';
import type { PartArc } from '../scheduling/explain/part-graph.js';
import type { Slack } from '../scheduling/explain/slack.js';
import type { Placement } from '../scheduling/model/solution.js';
import type { TaskId } from '../scheduling/model/task.js';
import type { Schedule } from '../scheduling/occupancy/schedule.js';
import type { Picture, Postponement, Push } from './picture.js';

type Postponements = Picture['postponements'];

const NO_PUSHES: readonly Push[] = [];

/** Each that equals its `earlier` one is that one. */
export function buildPostponements(
  analysis: Analysis,
  earlier?: readonly (Postponements[number] | undefined)[],
): Postponements {
  const { schedule } = analysis;
  // Until a broken rule is mended there is no order to keep.
  if (schedule.mendable.size > 0) return new Array(schedule.tasks.length).fill('none');
  const slack = analysis.slack();
  return schedule.tasks.map((_, id) => {
    if (!schedule.isPlaced(id)) return 'none';
    const [postponement, old] = [postponementOf(analysis, slack, id), earlier?.[id]];
    if (postponement === undefined) return 'unlimited';
    return typeof old === 'object' && samePostponement(old, postponement) ? old : postponement;
  });
}

function postponementOf({ model, schedule }: Analysis, slack: Slack, id: TaskId): Postponement | undefined {
  const limit = slack.limit(id);
  if (limit === undefined) return undefined;
  const pushes: Push[] = [];
  for (let part = 0; part < schedule.tasks[id].parts.length; part++) {
    const arc = slack.firstArc(id, part);
    if (arc !== undefined) pushes.push(pushOf(schedule, arc));
  }
  return {
    amount: slack.amounts[id],
    // The copy sheds the spare room of an array that has grown.
    pushes: pushes.length === 0 ? NO_PUSHES : pushes.slice(),
    limit: limit.task - id,
    reason: describeStop(model, limit, () => slack.lastArc(id)),
    closes: (limit.kind === 'closed' && limit.task === id) || undefined,
  };
}

function pushOf(
  { tasks, placements }: Schedule,
  { from, fromPart, to, toPart, slot, next, lag, bound }: PartArc,
): Push {
  const startOf = (id: TaskId, part: number): number => (placements[id] as Placement).starts[part];
  const endAt = (id: TaskId, part: number): number => startOf(id, part) + tasks[id].parts[part].length;
  // A wait or link at its longest pulls what lies before it.
  const [start, end] =
    bound === 'longest'
      ? [startOf(from, fromPart), endAt(to, toPart)]
      : [slot?.end ?? endAt(from, fromPart), next?.start ?? startOf(to, toPart)];
  return { fromPart, to: to - from, toPart, start, end, linked: lag && true };
}

function samePostponement(a: Postponement, b: Postponement): boolean {
  const isSameEnd = a.amount === b.amount && a.limit === b.limit && a.reason === b.reason && a.closes === b.closes;
  return (
    isSameEnd && a.pushes.length === b.pushes.length && a.pushes.every((push, place) => samePush(push, b.pushes[place]))
  );
}

function samePush(a: Push, b: Push): boolean {
  const isSameArc = a.fromPart === b.fromPart && a.to === b.to && a.toPart === b.toPart;
  return isSameArc && a.start === b.start && a.end === b.end && a.linked === b.linked;
}
