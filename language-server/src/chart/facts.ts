import { describeChain } from '../language/messages/describe-chain.js';
import { list } from '../language/messages/phrases.js';
import { writeName } from '../language/syntax/names.js';
import { ALL_RESOURCES } from '../scheduling/model/closures.js';
import type { Demand, ResourceId } from '../scheduling/model/resource.js';
import { memberFor, type TimedStep } from '../scheduling/model/solution.js';
import { stretches } from '../scheduling/model/step.js';
import type { TaskId } from '../scheduling/model/task.js';
import type { Interval } from '../scheduling/model/time.js';
import { durationLabel, intervalLabel, timeLabel } from './axis.js';
import type { Closed } from './closed-times.js';
import { laneName, type Picture, type PictureLink } from './picture.js';
import { misfit, rangeLabel } from './ranges.js';
import type { Scene } from './scene.js';
import { chainOf, leadingPart, linksOf, plannedEnd, resourcesOf, writtenStep } from './tasks.js';

/** A task's facts name so many of its waits, and of its links. */
const MOST_LISTED = 4;

/** By how much a task ends after its deadline, or else after its due time. */
export function overrun(scene: Scene, id: TaskId): { from: number; hard: boolean; text: string } | undefined {
  const { axis, tasks } = scene.picture;
  const { due = Infinity, deadline = Infinity } = tasks[id];
  const end = scene.end(id);
  const hard = end > deadline;
  const from = hard ? deadline : due;
  if (!scene.isPlaced(id) || end <= from) return undefined;
  return { from, hard, text: `${durationLabel(axis, end - from)} ${hard ? 'past its deadline' : 'late'}` };
}

export function waitFault({ picture }: Scene, { step, start, end }: TimedStep): string | undefined {
  return misfit(picture.axis, end - start, step);
}

/** `5 min too soon`. A link is judged once both its tasks are placed. */
export function linkFault(scene: Scene, id: TaskId, { after, min, max = Infinity }: PictureLink): string | undefined {
  if (!scene.isPlaced(id) || !scene.isPlaced(after)) return undefined;
  const gap = scene.start(id) - scene.end(after);
  if (gap < min) return `${durationLabel(scene.picture.axis, min - gap)} too soon`;
  return gap > max ? `${durationLabel(scene.picture.axis, gap - max)} too late` : undefined;
}

/** All that a task's row shows, as sentences: for tooltips and screen readers. */
export function taskFacts(scene: Scene, id: TaskId): string[] {
  const { picture } = scene;
  const { axis } = picture;
  const { blocked, release, due, deadline } = picture.tasks[id];
  const links = linksOf(picture, id);
  const { length, parts } = chainOf(picture, id);
  const taken = picture.resources.length === 1 ? [] : resourcesOf(picture, id, scene.placement(id));
  const term = (name: string, time: number | undefined) => time !== undefined && `${name} ${timeLabel(axis, time)}`;
  const terms = [
    scene.isPlaced(id)
      ? `From ${intervalLabel(axis, { start: scene.start(id), end: scene.end(id) })}`
      : `Pending, takes ${parts.length > 1 ? 'at least ' : ''}${durationLabel(axis, length)}`,
    onResources(
      picture,
      taken.map((resource) => ({ resource, amount: 1 })),
    ),
    blocked && (scene.start(id) < picture.now ? 'started' : 'blocked'),
    term('release', release),
    term('due', due),
    term('deadline', deadline),
    overrun(scene, id)?.text,
  ];
  const linkFacts = faultsFirst(
    links,
    (link) => linkFault(scene, id, link),
    (link) => linkFact(scene, id, link),
  );
  return [
    `${terms.filter(Boolean).join(', ')}.`,
    parts.length > 1 && waitsFact(scene, id),
    links.length > 0 && `Starts after ${linkFacts}.`,
    scene.moves.size === 0 && limitFact(scene, id),
  ].filter((fact) => typeof fact === 'string');
}

/** How far it can be postponed, and why no further. */
function limitFact(scene: Scene, id: TaskId): string | undefined {
  const { picture } = scene;
  const postponement = picture.postponements[id];
  if (postponement === 'none') return undefined;
  const can = leadingPart(picture, id) > 0 ? 'Its next part can' : 'Can';
  if (postponement === 'unlimited') return `${can} be postponed without limit.`;
  const { amount, limit, reason } = postponement;
  const nameOf = (task: TaskId): string => writeName(picture.tasks[task].name);
  function* names() {
    yield { name: nameOf(id), linked: false };
    for (const { to, push } of scene.pushes(id)) yield { name: nameOf(to), linked: push.linked === true };
  }
  const room = amount ? ` be postponed by ${durationLabel(picture.axis, amount)}` : 'not be postponed';
  return `${can}${room}: ${describeChain(names(), nameOf(id + limit), reason)}.`;
}

/** Lists a few of some items. Those that break a rule are never the ones left out. */
function faultsFirst<T>(items: readonly T[], fault: (item: T) => unknown, text: (item: T) => string): string {
  if (items.length <= MOST_LISTED) return list(items.map(text));
  const shown = [...items.filter(fault), ...items.filter((item) => !fault(item))].slice(0, MOST_LISTED);
  return list([...shown.map(text), `${items.length - MOST_LISTED} more`]);
}

function waitsFact(scene: Scene, id: TaskId): string {
  const { axis } = scene.picture;
  const waits = scene.steps(id).waits.items.flatMap(({ timed }) => (stretches(timed.step) ? timed : []));
  const text = (wait: TimedStep): string =>
    scene.isPlaced(id)
      ? `${durationLabel(axis, wait.end - wait.start)} (${rangeAndFault(scene, wait)})`
      : rangeLabel(axis, wait.step);
  return `Waits ${faultsFirst(waits, (wait) => waitFault(scene, wait), text)}.`;
}

function rangeAndFault(scene: Scene, wait: TimedStep): string {
  const fault = waitFault(scene, wait);
  return `${fault ? `${fault} for ` : ''}${rangeLabel(scene.picture.axis, wait.step)}`;
}

/** `mix by 5 min (0 to 60 min)`. */
function linkFact(scene: Scene, id: TaskId, link: PictureLink): string {
  const { axis, tasks } = scene.picture;
  const [{ name }, range] = [tasks[link.after], rangeLabel(axis, link)];
  if (!scene.isPlaced(id) || !scene.isPlaced(link.after)) return `${name} by ${range}`;
  const fault = linkFault(scene, id, link);
  const gap = durationLabel(axis, scene.start(id) - scene.end(link.after));
  return `${name} by ${gap} (${fault ? `${fault} for ` : ''}${range})`;
}

/** `me and 2 of washer`. */
function listDemands({ resources }: Picture, demands: readonly Demand[]): string {
  const name = ({ resource, amount }: Demand): string =>
    `${amount > 1 ? `${amount} of ` : ''}${resources[resource].name || 'the default resource'}`;
  return list(demands.map(name));
}

/** `on washer and reader`, or nothing where the default resource is the only one. */
function onResources(picture: Picture, demands: readonly Demand[]): string | undefined {
  return picture.resources.length === 1 || demands.length === 0 ? undefined : `on ${listDemands(picture, demands)}`;
}

/** What a step takes, with the task's members for its choices. */
export function demandsOf(scene: Scene, id: TaskId, { step }: TimedStep): readonly Demand[] {
  const chain = chainOf(scene.picture, id);
  if (chain.choices.length === 0) return step.demands;
  const placement = scene.placement(id);
  return step.demands.map(({ resource, amount }) => ({ resource: memberFor(chain, placement, resource), amount }));
}

export function heldBy(scene: Scene, id: TaskId, wait: TimedStep): string {
  return listDemands(scene.picture, demandsOf(scene, id, wait));
}

export function stepFact(scene: Scene, id: TaskId, timed: TimedStep): string {
  const { picture } = scene;
  const { step, index, start, end } = timed;
  const name =
    writtenStep(picture, id, index).label ??
    (step.kind === 'run' ? `Run ${chainOf(picture, id).runs.findIndex((run) => run.step === index) + 1}` : 'Wait');
  const what = [name, onResources(picture, demandsOf(scene, id, timed))].filter(Boolean).join(' ');
  const range = stretches(step) ? `; ${waitFault(scene, timed) ? '' : 'may last '}${rangeAndFault(scene, timed)}` : '';
  return `${what}: ${intervalLabel(picture.axis, timed)} (${durationLabel(picture.axis, end - start)}${range}${endedFact(picture, id, timed)})`;
}

function endedFact(picture: Picture, id: TaskId, timed: TimedStep): string {
  const planned = plannedEnd(picture, id, timed);
  if (planned === undefined) return '';
  if (planned === timed.end) return '; ended on time';
  const by = durationLabel(picture.axis, Math.abs(timed.end - planned));
  return `; ended ${by} ${timed.end > planned ? 'late' : 'early'}, planned until ${timeLabel(picture.axis, planned)}`;
}

export function cleanupFact({ picture }: Scene, lane: ResourceId, cleanup: Interval): string {
  return `Cleanup of ${laneName(picture, lane)} from ${intervalLabel(picture.axis, cleanup)}.`;
}

export function closedFact({ picture }: Scene, lane: ResourceId, period: Closed): string {
  const closed = lane === ALL_RESOURCES ? 'Closed' : `${laneName(picture, lane)} is closed`;
  if (period.blurred) return `${closed} at times. Zoom in to see when.`;
  const when = intervalLabel(picture.axis, period);
  if (period.units === undefined) return `${closed} from ${when}.`;
  return `${laneName(picture, lane)} has ${period.units} of ${picture.resources[lane].capacity} closed from ${when}.`;
}

/** `taken` is the most at once. */
export function loadFact({ picture }: Scene, lane: ResourceId, when: Interval, taken: number, open?: number): string {
  const { capacity } = picture.resources[lane];
  const among = open === undefined || open === capacity ? `of ${capacity} taken` : `taken, and ${open} open,`;
  return `${laneName(picture, lane)} has ${taken} ${among} from ${intervalLabel(picture.axis, when)}.`;
}

/** What a lane's name stands for. */
export function laneFact(picture: Picture, lane: ResourceId): string {
  const { capacity, cleanup, peak, utilisation } = picture.resources[lane];
  return [
    `${laneName(picture, lane)}: taken for ${utilisation} of its open time`,
    capacity > 1 && `at most ${peak} of ${capacity} at once`,
    cleanup > 0 && `cleanup ${durationLabel(picture.axis, cleanup)}`,
  ]
    .filter(Boolean)
    .join(', ');
}
