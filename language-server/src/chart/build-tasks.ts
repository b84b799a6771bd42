import type { Analysis } from '../language/analysis.js';
import type { Body, Entry } from '../language/model/model.js';
import type { Span } from '../language/syntax/syntax.js';
import { endOf, type Placement, placementAt } from '../scheduling/model/solution.js';
import type { TaskId } from '../scheduling/model/task.js';
import type { Schedule } from '../scheduling/occupancy/schedule.js';
import { type Growth, grown } from './growth.js';
import type { Picture, PictureBody, PictureStep, PictureTask } from './picture.js';
import { knownChains } from './tasks.js';

/** Whatever equals its counterpart in the `earlier` picture is that very object. */
export function buildTasks(
  { model, schedule }: Analysis,
  earlier?: { readonly picture: Picture; readonly growth: Growth },
): Pick<Picture, 'templates' | 'tasks'> {
  const bodies = [...model.templates.values()];
  const places = new Map(bodies.map((body, place) => [body, place]));
  const oldTasks = earlier && grown(earlier.picture.tasks, earlier.growth);
  const oldChains = earlier && grown(knownChains(earlier.picture), earlier.growth);
  const placements = drawnPlacements(schedule);
  const tasks = model.entries.map((entry) => {
    const { id, task } = entry;
    const old = oldTasks?.[id];
    const template = places.get(entry.body);
    // A task that was read again has neither its old self nor its old starts.
    const isUnedited = old !== undefined && (oldChains?.[id] === task || old.starts === placements[id].starts);
    const hasSameBody = template === undefined || old?.body === template;
    if (isUnedited && hasSameBody && standsAlike(old, schedule, id, placements[id])) return old;
    return kept(old, pictureTask(schedule, entry, placements[id], template));
  });
  return {
    templates: kept(
      earlier?.picture.templates,
      bodies.map((body) => pictureBody(body)),
    ),
    tasks,
  };
}

function kept<Data>(old: Data | undefined, now: Data): Data {
  return old !== undefined && JSON.stringify(old) === JSON.stringify(now) ? old : now;
}

/** Of a task whose own text is unchanged: all that the present and the other tasks have a say in. */
function standsAlike(old: PictureTask, schedule: Schedule, id: TaskId, { starts }: Placement): boolean {
  const { links } = schedule.tasks[id];
  return (
    (old.starts === starts || old.starts[0] === starts[0]) &&
    old.blocked === schedule.firstMovablePart(id) < 0 &&
    (old.links === undefined || old.links.every(({ after }, place) => id + after === links[place].after))
  );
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

/** `from` is the start of its task's text. A template has none. */
function pictureBody({ chain, stepSyntax }: Body, from?: number): PictureBody {
  const repeats = stepSyntax.some(({ start }, index) => index > 0 && start <= stepSyntax[index - 1].start);
  const written = repeats ? [...new Set(stepSyntax)] : stepSyntax;
  const places = repeats ? new Map(written.map((syntax, place) => [syntax, place])) : undefined;
  const order = places && stepSyntax.map((syntax) => places.get(syntax) as number);
  const offsets = from === undefined ? undefined : offsetsOf(written, from);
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

function pictureTask(
  schedule: Schedule,
  entry: Entry,
  placement: Placement,
  template: number | undefined,
): PictureTask {
  const { id, name, task } = entry;
  return {
    name,
    pending: !schedule.isPlaced(id),
    starts: placement.starts,
    members: placement.members,
    body: template ?? pictureBody(entry.body, entry.syntax.start),
    blocked: schedule.firstMovablePart(id) < 0,
    ended: task.ended.length === 0 ? undefined : task.ended.map(({ step }) => ({ step, length: task.steps[step].min })),
    release: finite(task.release),
    due: finite(task.due),
    deadline: finite(task.deadline),
    links:
      task.links.length === 0
        ? undefined
        : task.links.map(({ after, min, max }) => ({ after: after - id, min, max: finite(max) })),
  };
}
