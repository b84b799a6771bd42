import type { Analysis } from '../language/analysis.js';
import { describeLimit } from '../language/messages/describe-limit.js';
import type { Body, Entry } from '../language/model/model.js';
import type { Span, StepSyntax } from '../language/syntax/syntax.js';
import type { PartArc } from '../scheduling/explain/part-graph.js';
import { DEFAULT_RESOURCE, type ResourceId } from '../scheduling/model/resource.js';
import { endOf, type Placement, placementAt } from '../scheduling/model/solution.js';
import type { TaskId } from '../scheduling/model/task.js';
import type { Schedule } from '../scheduling/occupancy/schedule.js';
import { type Axis, durationLabel } from './axis.js';
import type { Picture, PictureBody, PictureStep, PictureTask, Push } from './picture.js';
import { extent, summarise } from './summary.js';

export function buildPicture(analysis: Analysis): Picture {
  const { entries, calendar, now } = analysis.model;
  const axis = axisOf(analysis);
  const bodies: PictureBody[] = [];
  const places = new Map<Body, number>();
  const placements = drawnPlacements(analysis.schedule);
  const tasks = entries.map((entry) => {
    const { body, syntax, id } = entry;
    const place = places.get(body) ?? bodies.push(pictureBody(body, syntax.template !== undefined)) - 1;
    places.set(body, place);
    return pictureTask(analysis, axis, entry, placements[id], place);
  });
  const closed = { once: calendar.once, weekly: calendar.weekly };
  const lanes = lanesFor(analysis, bodies);
  const needsRepair = Array.from(analysis.schedule.clashing, (id) => analysis.schedule.mendable.has(id));
  const clashes =
    needsRepair.length === 0 ? undefined : { open: needsRepair.includes(true), settled: needsRepair.includes(false) };
  return { axis, now, clashes, closed, lanes, bodies, tasks, ...summarise(analysis, axis, lanes, closed) };
}

function axisOf({ model: { scale }, schedule }: Analysis): Axis {
  const { tick, unit, clock } = scale;
  const { start, end } = extent(schedule);
  return {
    tick: [String(tick.numerator), String(tick.denominator)],
    unit: unit?.symbol,
    mixed: clock !== undefined || !scale.takesBare,
    clock: clock && {
      zone: clock.zone.id,
      origin: String(clock.origin),
      dated: [start, end].some((time) => scale.time(time).includes(' ')),
    },
  };
}

/** Beside named resources, the default one gets a lane only if something runs on it. */
function lanesFor({ model: { resourceNames }, schedule }: Analysis, bodies: readonly PictureBody[]): ResourceId[] {
  const named = [...resourceNames.keys()].filter((id) => id !== DEFAULT_RESOURCE && !schedule.resource(id).members);
  const takesDefault = ({ demands }: PictureStep): boolean =>
    demands.some(({ resource }) => resource === DEFAULT_RESOURCE);
  return named.length === 0 || bodies.some(({ steps }) => steps.some(takesDefault))
    ? [DEFAULT_RESOURCE, ...named]
    : named;
}

/** A pending task follows the tasks that it is linked after, if they are placed or stand above it. */
function drawnPlacements(schedule: Schedule): Placement[] {
  const drawn: Placement[] = [];
  for (const [id, task] of schedule.tasks.entries()) {
    const start = task.links.reduce((earliest, { after, min }) => {
      const before = schedule.placements[after] ?? drawn[after];
      return before === undefined ? earliest : Math.max(earliest, endOf(schedule.tasks[after], before) + min);
    }, schedule.earliestStart(id));
    drawn.push(schedule.placements[id] ?? placementAt(task, start, task.requiredMembers));
  }
  return drawn;
}

const finite = (time: number): number | undefined => (Number.isFinite(time) ? time : undefined);
const spanOf = ({ start, end }: Span): Span => ({ start, end });

function pictureBody({ chain, stepSyntax }: Body, shared: boolean): PictureBody {
  const steps: PictureStep[] = [];
  const places = new Map<StepSyntax, number>();
  const order = chain.steps.map(({ kind, min, max, demands }, index) => {
    const syntax = stepSyntax[index];
    const place =
      places.get(syntax) ??
      steps.push({ kind, min, max: finite(max), demands, label: syntax.label, source: spanOf(syntax) }) - 1;
    places.set(syntax, place);
    return place;
  });
  // The copy sheds the spare room of an array that has grown.
  return { steps: steps.slice(), order: order.length > steps.length ? order : undefined, shared };
}

function pictureTask(analysis: Analysis, axis: Axis, entry: Entry, placement: Placement, body: number): PictureTask {
  const { schedule } = analysis;
  const { id, name, syntax, task } = entry;
  const pending = !schedule.isPlaced(id);
  // Until a broken rule is mended there is no order to keep, so no postponement is defined.
  const { maxPostponement, pushes, closes, limit } =
    pending || schedule.mendable.size > 0 ? NOT_DEFINED : postponement(analysis, axis, id);
  return {
    name,
    source: spanOf(syntax),
    pending,
    starts: placement.starts,
    members: placement.members,
    body,
    blocked: schedule.firstMovablePart(id) < 0,
    ended: task.ended.length === 0 ? undefined : task.ended.map(({ step }) => ({ step, length: task.steps[step].min })),
    release: finite(task.release),
    due: finite(task.due),
    deadline: finite(task.deadline),
    links:
      task.links.length === 0 ? undefined : task.links.map(({ after, min, max }) => ({ after, min, max: finite(max) })),
    maxPostponement,
    pushes,
    closes,
    limit,
  };
}

type Postponement = Pick<PictureTask, 'maxPostponement' | 'pushes' | 'closes' | 'limit'>;

const NOT_DEFINED: Postponement = {};

function postponement({ model, schedule, slack }: Analysis, axis: Axis, id: TaskId): Postponement {
  const pushes = schedule.tasks[id].parts.flatMap((_, part) => {
    const [arc] = slack().path(id, part);
    return arc === undefined ? [] : pushOf(schedule, arc);
  });
  const can = schedule.firstMovablePart(id) > 0 ? 'Its next part can' : 'Can';
  const reason = describeLimit(model, slack(), id);
  if (reason === undefined) return { limit: `${can} be postponed without limit.` };
  const amount = slack().amounts[id];
  const room = amount === 0 ? `${can}not be postponed` : `${can} be postponed by ${durationLabel(axis, amount)}`;
  const limit = slack().limit(id);
  return {
    maxPostponement: amount,
    pushes: pushes.length === 0 ? undefined : pushes.slice(),
    closes: (limit?.kind === 'closed' && limit.task === id) || undefined,
    limit: `${room}: ${reason}.`,
  };
}

function pushOf({ tasks, placements }: Schedule, { from, fromPart, to, toPart, slot, next, bound }: PartArc): Push {
  const startOf = (id: TaskId, part: number): number => (placements[id] as Placement).starts[part];
  const endAt = (id: TaskId, part: number): number => startOf(id, part) + tasks[id].parts[part].length;
  // A wait or link at its longest pulls what lies before it.
  const [start, end] =
    bound === 'longest'
      ? [startOf(from, fromPart), endAt(to, toPart)]
      : [slot?.end ?? endAt(from, fromPart), next?.start ?? startOf(to, toPart)];
  return { fromPart, to, toPart, start, end };
}
