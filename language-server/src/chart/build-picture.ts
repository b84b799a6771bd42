import type { Analysis } from '../language/analysis.js';
import { describeStop } from '../language/messages/describe-limit.js';
import type { Body, Entry } from '../language/model/model.js';
import { asFirstRead } from '../language/syntax/shift.js';
import type { Span } from '../language/syntax/syntax.js';
import type { PartArc } from '../scheduling/explain/part-graph.js';
import type { Chain } from '../scheduling/model/chain.js';
import { DEFAULT_RESOURCE, type ResourceId } from '../scheduling/model/resource.js';
import { endOf, type Placement, placementAt } from '../scheduling/model/solution.js';
import type { TaskId } from '../scheduling/model/task.js';
import type { Interval } from '../scheduling/model/time.js';
import type { Schedule } from '../scheduling/occupancy/schedule.js';
import type { Axis } from './axis.js';
import type { Picture, PictureBody, PictureStep, PictureTask, Push } from './picture.js';
import { sameTask } from './same-task.js';
import { extent, summarise } from './summary.js';
import { knownChains, shareChains } from './tasks.js';

/** `previous`, of an earlier version of the text, saves only time. */
export function buildPicture(analysis: Analysis, previous?: Picture): Picture {
  const { entries, calendar, now } = analysis.model;
  const span = extent(analysis.schedule);
  const axis = axisOf(analysis, span);
  const earlier = previous && new EarlierPicture(previous, entries.length);
  const [bodies, chains]: [PictureBody[], Chain[]] = [[], []];
  const templates = new Map<Body, number>();
  const placements = drawnPlacements(analysis.schedule);
  const tasks = entries.map((entry) => {
    const { body, id } = entry;
    const isShared = asFirstRead(entry.syntax).template !== undefined;
    const place = (isShared ? templates.get(body) : undefined) ?? bodies.length;
    if (place === bodies.length) {
      // A chain says nothing of labels, and a template's may have changed.
      bodies.push((isShared ? undefined : earlier?.bodyOf(id, body.chain)) ?? pictureBody(entry));
      chains.push(body.chain);
      if (isShared) templates.set(body, place);
    }
    const task = pictureTask(analysis, entry, placements[id], place);
    return earlier?.sameAs(id, task) ?? task;
  });
  const sources = { starts: entries.map(({ syntax }) => syntax.start), ends: entries.map(({ syntax }) => syntax.end) };
  const closed = { once: calendar.once, weekly: calendar.weekly };
  const lanes = lanesFor(analysis, bodies);
  const needsRepair = Array.from(analysis.schedule.clashing, (id) => analysis.schedule.mendable.has(id));
  const clashes =
    needsRepair.length === 0 ? undefined : { open: needsRepair.includes(true), settled: needsRepair.includes(false) };
  const picture = {
    axis,
    now,
    clashes,
    closed,
    lanes,
    bodies,
    tasks,
    sources,
    ...summarise(analysis, span, axis, lanes, closed),
  };
  shareChains(picture, chains);
  return picture;
}

/** What is taken over from an earlier picture need not be kept twice, nor compared again. */
class EarlierPicture {
  private readonly chains: readonly (Chain | undefined)[];
  private readonly growth: number;

  constructor(
    private readonly picture: Picture,
    count: number,
  ) {
    this.chains = knownChains(picture);
    this.growth = count - picture.tasks.length;
  }

  /** A task has kept its number, or else its place from the end. */
  bodyOf(id: TaskId, chain: Chain): PictureBody | undefined {
    return this.bodyIfOf(id, chain) ?? this.bodyIfOf(id - this.growth, chain);
  }

  sameAs(id: TaskId, task: PictureTask): PictureTask | undefined {
    const old = this.picture.tasks.at(id);
    return old !== undefined && sameTask(old, task) ? old : undefined;
  }

  private bodyIfOf(id: TaskId, chain: Chain): PictureBody | undefined {
    const place = this.picture.tasks.at(id)?.body;
    return place !== undefined && this.chains[place] === chain ? this.picture.bodies[place] : undefined;
  }
}

function axisOf({ model: { scale } }: Analysis, { start, end }: Interval): Axis {
  const { tick, unit, clock } = scale;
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
  const drawn = [...schedule.placements];
  schedule.tasks.forEach((task, id) => {
    if (drawn[id] !== undefined) return;
    const start = task.links.reduce((earliest, { after, min }) => {
      const before = drawn[after];
      return before === undefined ? earliest : Math.max(earliest, endOf(schedule.tasks[after], before) + min);
    }, schedule.earliestStart(id));
    drawn[id] = placementAt(task, start, task.requiredMembers);
  });
  return drawn as Placement[];
}

const finite = (time: number): number | undefined => (Number.isFinite(time) ? time : undefined);

function pictureBody({ body: { chain, stepSyntax }, syntax: owner }: Entry): PictureBody {
  const repeats = stepSyntax.some(({ start }, index) => index > 0 && start <= stepSyntax[index - 1].start);
  const written = repeats ? [...new Set(stepSyntax)] : stepSyntax;
  const places = repeats ? new Map(written.map((syntax, place) => [syntax, place])) : undefined;
  const order = places && stepSyntax.map((syntax) => places.get(syntax) as number);
  const offsets = owner.template ? undefined : offsetsOf(written, owner.start);
  // Most steps of a large file have nothing to add, and need no copy.
  if (
    order === undefined &&
    chain.steps.every(({ max }, index) => max < Infinity && stepSyntax[index].label === undefined)
  )
    return { steps: chain.steps, order, offsets };
  const steps: PictureStep[] = [];
  chain.steps.forEach(({ kind, min, max, demands }, index) => {
    steps[order?.[index] ?? index] ??= { kind, min, max: finite(max), demands, label: stepSyntax[index].label };
  });
  return { steps, order, offsets };
}

function offsetsOf(spans: readonly Span[], from: number): number[] {
  const offsets = new Array<number>(2 * spans.length);
  spans.forEach(({ start, end }, place) => {
    offsets[2 * place] = start - from;
    offsets[2 * place + 1] = end - from;
  });
  return offsets;
}

function pictureTask(analysis: Analysis, entry: Entry, placement: Placement, body: number): PictureTask {
  const { schedule } = analysis;
  const { id, name, task } = entry;
  const pending = !schedule.isPlaced(id);
  // Until a broken rule is mended there is no order to keep, so no postponement is defined.
  const { maxPostponement, pushes, closes, limit } =
    pending || schedule.mendable.size > 0 ? NOT_DEFINED : postponement(analysis, id);
  return {
    name,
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

const NOT_DEFINED: Postponement = {
  maxPostponement: undefined,
  pushes: undefined,
  closes: undefined,
  limit: undefined,
};

function postponement({ model, schedule, slack }: Analysis, id: TaskId): Postponement {
  const limit = slack().limit(id);
  if (limit === undefined) return { ...NOT_DEFINED, limit: 'none' };
  const pushes: Push[] = [];
  for (let part = 0; part < schedule.tasks[id].parts.length; part++) {
    const arc = slack().firstArc(id, part);
    if (arc !== undefined) pushes.push(pushOf(schedule, arc));
  }
  return {
    maxPostponement: slack().amounts[id],
    pushes: pushes.length === 0 ? undefined : pushes.slice(),
    closes: (limit.kind === 'closed' && limit.task === id) || undefined,
    limit: { task: limit.task, reason: describeStop(model, limit, slack().lastArc(id)) },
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
  return { fromPart, to, toPart, start, end, linked: lag && true };
}
