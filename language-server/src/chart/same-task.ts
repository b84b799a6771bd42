import type { PictureLink, PictureTask, Push } from './picture.js';

/** Whether two tasks are drawn and described alike. It runs for each task at each edit, so every field is spelled out. */
export function sameTask(a: PictureTask, b: PictureTask): boolean {
  return (
    a === b ||
    (a.name === b.name &&
      a.pending === b.pending &&
      a.body === b.body &&
      a.blocked === b.blocked &&
      a.release === b.release &&
      a.due === b.due &&
      a.deadline === b.deadline &&
      a.maxPostponement === b.maxPostponement &&
      a.closes === b.closes &&
      sameLimit(a.limit, b.limit) &&
      sameItems(a.starts, b.starts, Object.is) &&
      sameItems(a.members, b.members, Object.is) &&
      sameItems(a.pushes, b.pushes, samePush) &&
      sameItems(a.links, b.links, sameLink) &&
      sameItems(a.ended, b.ended, (one, other) => one.step === other.step && one.length === other.length))
  );
}

function sameItems<Item>(
  a: readonly Item[] | undefined,
  b: readonly Item[] | undefined,
  same: (a: Item, b: Item) => boolean,
): boolean {
  if (a === b || a === undefined || b === undefined) return a === b;
  return a.length === b.length && a.every((item, index) => same(item, b[index]));
}

function sameLimit(a: PictureTask['limit'], b: PictureTask['limit']): boolean {
  return typeof a === 'object' && typeof b === 'object' ? a.task === b.task && a.reason === b.reason : a === b;
}

function samePush(a: Push, b: Push): boolean {
  return (
    a.fromPart === b.fromPart &&
    a.to === b.to &&
    a.toPart === b.toPart &&
    a.start === b.start &&
    a.end === b.end &&
    a.linked === b.linked
  );
}

function sameLink(a: PictureLink, b: PictureLink): boolean {
  return a.after === b.after && a.min === b.min && a.max === b.max;
}
