import { count } from '../../messages/phrases.js';
import { isInBody, lineFrom, type Scene, type Slip } from './slip.js';
import { unquotedName } from './words.js';

const NOUN = '(?:times|samples?|copies|replicates?|repeats?|count)';
const MARK = new RegExp(
  String.raw`^(?:[([]?(?:(?:[x×*]|${NOUN}|n *=) *(\d+)(?: times)?|(\d+) *(?:[x×]|${NOUN})|1 *(?:\.{2,3}|[-–]|to) *(\d+))[)\]]?|\[(\d+)\])(?=[\s{]|$)`,
  'i',
);

/** `task sample x8`, `task 8 samples`, or `repeat 8 {` round a task. */
export function sampleCount(scene: Scene): Slip | undefined {
  const { before, ahead } = scene;
  const [opener, name] = before;
  if (ahead.length === 0 || isInBody(scene) || !/^(task|template)$/.test(opener?.kind ?? 'task')) return undefined;
  const slip = (start: number, length: number, samples: number): Slip | undefined => {
    if (samples < 1) return undefined;
    const message = `For ${count(samples, 'sample')}, put the steps in a template, and give each sample a task that 'uses' it. Each can then move on its own. In an editor, the quick-fix writes them.`;
    const span = { start, end: start + length };
    const fixes = (before.length === 2 ? unquotedName(scene) : undefined)?.fixes.map((fix) => ({
      ...fix,
      preferred: false,
    }));
    return { ...span, message, samples, fixes, readAs: opener === undefined ? [] : [{ ...span, text: ' ' }] };
  };
  const line = lineFrom(scene, ahead[0].start);
  const wrapping = opener === undefined ? /^repeat +(\d+)(?: times)?\s*\{$/i.exec(scene.source.slice(0, 40)) : null;
  if (wrapping !== null) return slip(0, wrapping[0].length, Number(wrapping[1]));
  const mark = MARK.exec(line);
  if (mark !== null && !(before.length === 2 && /^\d+$/.test(name.text)))
    return slip(ahead[0].start, mark[0].length, Number(mark.slice(1).find(Boolean)));
  const leading = before.length === 2 ? /^(\d+)(?: *[x×*](?= +\p{L})|(?= +\p{L}+s(?![\p{L}\d-])))/iu : undefined;
  const number = leading?.exec(lineFrom(scene, name.start));
  return number ? slip(name.start, number[0].length, Number(number[1])) : undefined;
}
