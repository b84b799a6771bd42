import type { Analysis } from '../language/analysis.js';
import { DEFAULT_RESOURCE, type ResourceId } from '../scheduling/model/resource.js';
import type { Task } from '../scheduling/model/task.js';
import type { Interval } from '../scheduling/model/time.js';
import type { Axis } from './axis.js';
import { buildPostponements } from './build-postponements.js';
import { buildTasks } from './build-tasks.js';
import { grown, growthBetween } from './growth.js';
import type { Picture } from './picture.js';
import { extent, summarise } from './summary.js';
import { shareChains } from './tasks.js';

/** With the picture of a `previous` version of the text, the two share all that has not changed. */
export function buildPicture(analysis: Analysis, previous?: Picture): Picture {
  const { model, schedule } = analysis;
  const { entries, calendar, now } = model;
  const span = extent(schedule);
  const axis = axisOf(analysis, span);
  const earlier = previous && { picture: previous, growth: growthBetween(previous.tasks, entries) };
  const closed = { once: calendar.once, weekly: calendar.weekly };
  const lanes = lanesFor(analysis);
  const needsRepair = Array.from(schedule.clashing, (id) => schedule.mendable.has(id));
  const clashes =
    needsRepair.length === 0 ? undefined : { open: needsRepair.includes(true), settled: needsRepair.includes(false) };
  const picture = {
    axis,
    now,
    clashes,
    closed,
    lanes,
    ...buildTasks(analysis, earlier),
    postponements: buildPostponements(analysis, earlier && grown(earlier.picture.postponements, earlier.growth)),
    sources: { starts: entries.map(({ syntax }) => syntax.start), ends: entries.map(({ syntax }) => syntax.end) },
    ...summarise(analysis, span, axis, lanes, closed),
  };
  shareChains(picture, [...model.tasks]);
  return picture;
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

/** Beside named resources, the default one gets a lane only if something runs on it, or is yet to. */
function lanesFor(analysis: Analysis): ResourceId[] {
  const { model, schedule } = analysis;
  const named = [...model.resourceNames.keys()].filter(
    (id) => id !== DEFAULT_RESOURCE && !schedule.resource(id).members,
  );
  const takesDefault = ({ uses }: Task): boolean => uses.some(({ resource }) => resource === DEFAULT_RESOURCE);
  const hasDefault =
    named.length === 0 ||
    schedule.lanes[DEFAULT_RESOURCE]?.first !== undefined ||
    analysis.pending().some((id) => takesDefault(model.tasks[id]));
  return hasDefault ? [DEFAULT_RESOURCE, ...named] : named;
}
