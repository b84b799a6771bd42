// The few words at the end of a row.

import { count, list } from '../language/messages/phrases.js';
import type { Placement } from '../scheduling/model/solution.js';
import type { TaskId } from '../scheduling/model/task.js';
import { durationLabel, timeLabel } from './axis.js';
import { linkFault, overrun, waitFault } from './facts.js';
import type { Picture } from './picture.js';
import type { Scene } from './scene.js';
import { isOpenLink, isOpenWait } from './standing.js';
import { linksOf, postponementOf } from './tasks.js';

export interface Note {
  readonly text: string;
  readonly kind: 'error' | 'warning' | 'accent' | 'muted';
}

/** What matters most about the task's place, if anything does. */
export function noteOf(scene: Scene, id: TaskId): Note | undefined {
  const { picture } = scene;
  const { pending, members } = picture.tasks[id];
  const [late, fault, moved] = [overrun(scene, id), brokenRange(scene, id), scene.moves.get(id)];
  const note = (kind: Note['kind'], ...words: (string | false | undefined)[]): Note | undefined => {
    const text = words.filter(Boolean).join(', ');
    return text === '' ? undefined : { text, kind };
  };
  const move = moved && describeMove(picture, id, moved);
  if (fault || late)
    return note(fault?.isOpen || late?.hard ? 'error' : late ? 'warning' : 'muted', move, fault?.text, late?.text);
  if (move) return note('accent', move);
  if (pending) return note('accent', 'pending');
  const amount = scene.moves.size === 0 && postponementOf(picture, id)?.amount;
  const room = amount ? `+${durationLabel(picture.axis, amount)}` : '';
  return note('muted', memberNames(picture, members), room);
}

/** By how much a move lengthens the wait before a later part. */
export function stretchOf(before: Placement, after: Placement, part: number): number {
  return after.starts[part] - after.starts[part - 1] - (before.starts[part] - before.starts[part - 1]);
}

export function signed({ axis }: Picture, ticks: number): string {
  return `${ticks < 0 ? '−' : '+'}${durationLabel(axis, Math.abs(ticks))}`;
}

function memberNames({ resources }: Picture, members: Placement['members']): string {
  return members.length === 0 ? '' : `on ${list(members.map((member) => resources[member].name))}`;
}

function describeMove(picture: Picture, id: TaskId, after: Placement): string {
  const before = picture.tasks[id];
  if (before.pending)
    return `at ${timeLabel(picture.axis, after.starts[0])} ${memberNames(picture, after.members)}`.trimEnd();
  const shift = after.starts[0] - before.starts[0];
  const stretches = after.starts.map((_, part) => part > 0 && stretchOf(before, after, part)).filter(Boolean);
  const changed = after.members.filter((member, choice) => member !== before.members[choice]);
  return [
    shift !== 0 && `moves ${durationLabel(picture.axis, Math.abs(shift))}${shift < 0 ? ' earlier' : ''}`,
    stretches.length === 1 && `wait ${signed(picture, Number(stretches[0]))}`,
    stretches.length > 1 && `${count(stretches.length, 'wait')} change`,
    changed.length > 0 && `now ${memberNames(picture, changed)}`,
  ]
    .filter(Boolean)
    .join(', ');
}

/** The first of the task's waits and links that is outside its range. One that can be mended comes before any other. */
export function brokenRange(scene: Scene, id: TaskId): { text: string; isOpen: boolean } | undefined {
  const { starts } = scene.picture.tasks[id];
  const faults = [];
  for (const { timed } of starts.length > 1 ? scene.steps(id).waits.items : []) {
    const fault = waitFault(scene, timed);
    if (fault) faults.push({ text: `wait ${fault}`, isOpen: isOpenWait(scene, id, timed) });
  }
  for (const link of linksOf(scene.picture, id)) {
    const fault = linkFault(scene, id, link);
    if (fault)
      faults.push({
        text: `${fault} after ${scene.picture.tasks[link.after].name}`,
        isOpen: isOpenLink(scene, id, link),
      });
  }
  return faults.find(({ isOpen }) => isOpen) ?? faults[0];
}
