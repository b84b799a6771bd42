import type { Analysis } from '../language/analysis.js';
import { describeLimit } from '../language/describe-limit.js';
import type { Body, Entry } from '../language/model.js';
import type { Span, StepSyntax } from '../language/syntax.js';
import { ALL_RESOURCES } from '../scheduling/model/closures.js';
import type { TaskId } from '../scheduling/model/task.js';
import type { Schedule } from '../scheduling/occupancy/schedule.js';
import { type Axis, durationLabel } from './axis.js';
import type { Link, Picture, PictureBody, PictureStep, PictureTask } from './picture.js';
import { extent, summarise } from './summary.js';

export function buildPicture(analysis: Analysis): Picture {
  const { entries, resourceNames: resources, calendar, now } = analysis.model;
  const axis = axisOf(analysis);
  const owners = new Map(entries.map((entry) => [entry.body, entry]));
  const places = new Map([...owners.keys()].map((body, place) => [body, place]));

  // Beside named resources, the default one gets a lane only if something runs on it.
  const usesDefault = [...owners.keys()].some(({ chain }) => chain.uses.some(({ resource }) => resource === 0));
  const skipped = usesDefault || resources.length === 1 ? 0 : 1;
  const toLane = <Period extends { resource: number }>(period: Period): Period =>
    period.resource === ALL_RESOURCES ? period : { ...period, resource: period.resource - skipped };
  const closed = { once: calendar.once.map(toLane), weekly: calendar.weekly.map(toLane) };
  return {
    axis,
    now,
    closed,
    bodies: [...owners].map(([body, { syntax }]) => pictureBody(body, skipped, syntax.template !== undefined)),
    tasks: entries.map((entry) => pictureTask(analysis, axis, entry, places.get(entry.body) ?? 0)),
    ...summarise(analysis, axis, [...resources.keys()].slice(skipped), closed),
  };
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

const finite = (time: number): number | undefined => (Number.isFinite(time) ? time : undefined);
const spanOf = ({ start, end }: Span): Span => ({ start, end });

/** `skipped` is the number of resources before the first that has a lane. */
function pictureBody({ chain, stepSyntax }: Body, skipped: number, shared: boolean): PictureBody {
  const steps: PictureStep[] = [];
  const places = new Map<StepSyntax, number>();
  const timed = chain.runs.map(({ offset, endOffset, step: index }) => {
    const [syntax, lane] = [stepSyntax[index], chain.steps[index].demands[0].resource - skipped];
    const step = places.get(syntax) ?? steps.push({ lane, label: syntax.label, source: spanOf(syntax) }) - 1;
    places.set(syntax, step);
    return { start: offset, end: endOffset, lane, step };
  });
  return { runs: timed, steps, shared };
}

function pictureTask(analysis: Analysis, axis: Axis, { id, name, syntax, task }: Entry, body: number): PictureTask {
  const { schedule } = analysis;
  const pending = !schedule.isPlaced(id);
  return {
    name,
    source: spanOf(syntax),
    pending,
    start: pending ? schedule.earliestStart(id) : schedule.starts[id],
    length: task.length,
    body,
    blocked: schedule.isBlocked(id),
    release: finite(task.release),
    due: finite(task.due),
    deadline: finite(task.deadline),
    // Runs that overlap have no order, so no postponement is defined.
    ...(pending || schedule.clashing.size > 0 ? {} : postponement(analysis, axis, id)),
  };
}

function postponement({ model, schedule, slack }: Analysis, axis: Axis, id: TaskId): Partial<PictureTask> {
  const reason = describeLimit(model, slack(), id);
  if (reason === undefined) return { limit: 'Can be postponed without limit.' };
  const amount = slack().amounts[id];
  const room = amount === 0 ? 'Cannot be postponed' : `Can be postponed by ${durationLabel(axis, amount)}`;
  const limit = slack().limit(id);
  return {
    maxPostponement: amount,
    pushes: link(schedule, id, slack().chain(id, 1)[1]),
    closes: (limit?.kind === 'closed' && limit.task === id) || undefined,
    limit: `${room}: ${reason}.`,
  };
}

function link(schedule: Schedule, from: TaskId, task: TaskId | undefined): Link | undefined {
  let least: Link | undefined;
  for (const { end, next } of schedule.slots[from]) {
    if (next === undefined || next.task !== task) continue;
    if (least === undefined || next.start - end < least.end - least.start)
      least = { task, start: end, end: next.start };
  }
  return least;
}
