import { list } from '../language/phrases.js';
import { ALL_RESOURCES } from '../scheduling/model/closures.js';
import type { TaskId } from '../scheduling/model/task.js';
import { durationLabel, intervalLabel, timeLabel } from './axis.js';
import type { Closed } from './closed-times.js';
import { bodyOf, laneName, lanesOf, type Picture } from './picture.js';
import type { Scene } from './scene.js';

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

/** All that a task's row shows, as sentences: for tooltips and screen readers. */
export function taskFacts(scene: Scene, id: TaskId): string[] {
  const { axis, tasks } = scene.picture;
  const { length, blocked, release, due, deadline, limit } = tasks[id];
  const terms = [
    scene.isPlaced(id)
      ? `From ${intervalLabel(axis, { start: scene.start(id), end: scene.end(id) })}`
      : `Pending, takes ${durationLabel(axis, length)}`,
    resources(scene.picture, lanesOf(scene.picture, id)),
    blocked && 'blocked',
    ...Object.entries({ release, due, deadline }).map(
      ([term, time]) => time !== undefined && `${term} ${timeLabel(axis, time)}`,
    ),
    overrun(scene, id)?.text,
  ];
  const sentence = `${terms.filter(Boolean).join(', ')}.`;
  return limit === undefined || scene.moves.size > 0 ? [sentence] : [sentence, limit];
}

/** `on washer and reader`, or nothing where the default resource is the only one. */
function resources(picture: Picture, lanes: readonly number[]): string | undefined {
  if (picture.lanes.length === 1 && picture.lanes[0].name === '') return undefined;
  const names = lanes.map((lane) => picture.lanes[lane].name || 'the default resource');
  return `on ${list(names, 'and')}`;
}

export function runFact(scene: Scene, id: TaskId, run: number): string {
  const { picture } = scene;
  const { runs, steps } = bodyOf(picture, id);
  const { start, end, lane, step } = runs[run];
  const from = scene.start(id);
  const what = [steps[step].label ?? `Run ${run + 1}`, resources(picture, [lane])].filter(Boolean).join(' ');
  const when = intervalLabel(picture.axis, { start: from + start, end: from + end });
  return `${what}: ${when} (${durationLabel(picture.axis, end - start)})`;
}

export function closedFact({ picture }: Scene, lane: number, period: Closed): string {
  const closed = lane === ALL_RESOURCES ? 'Closed' : `${laneName(picture, lane)} is closed`;
  if (period.blurred) return `${closed} at times. Zoom in to see when.`;
  return `${closed} from ${intervalLabel(picture.axis, period)}.`;
}
