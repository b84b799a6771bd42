import { excerpt } from '../../messages/phrases.js';
import { isEverydayWord } from '../../time/everyday.js';
import { opensStatement, opensStep } from '../grammar-states.js';
import { clauseOf, isInBody, onOneLine, phrase, type Read, type Scene, type Slip } from './slip.js';
import { isWaitWord } from './steps.js';

const FILLER = /^(for|by|from|at|on|of|is|about|around|approx|approximately|ca|exactly|before|[:=~.@])$/i;

const needsValue = (token: Read | undefined): boolean =>
  token?.state.needs !== undefined && token.state.takesAmount && !token.state.nameIsDue;

/** `run for 5min`, `due by 17:00` or `at: 5`. */
export function fillerWord(scene: Scene): Slip | undefined {
  const keyword = scene.before.at(-1);
  if (keyword === undefined || !needsValue(keyword)) return undefined;
  const words = phrase(scene, ({ text }) => FILLER.test(text));
  const value = scene.ahead[words.length];
  if (words.length === 0 || value?.kind !== 'AMOUNT') return undefined;
  const span = { start: words[0].start, end: words[words.length - 1].end };
  const said = excerpt(scene.source.slice(span.start, span.end));
  const edits = [{ start: keyword.end, end: value.start, text: ' ' }];
  const message = `${said} does not fit here. The value comes right after '${keyword.text}'.`;
  return { ...span, message, fixes: [{ title: `Remove ${said}`, edits, preferred: true }] };
}

/** `due tomorrow`, `idle overnight`, `at 9 o'clock`, or no value at all. Only the whole file can tell what would do. */
export function wordsForValue(scene: Scene): Slip | undefined {
  const { before, ahead, source } = scene;
  const trails =
    before.at(-1)?.kind === 'AMOUNT' &&
    ahead.length > 0 &&
    !isInBody(scene) &&
    (isEverydayWord(ahead[0].text) ||
      /^(o['’]clock|[ap]\.m\b)/i.test(source.slice(ahead[0].start, ahead[0].start + 8)));
  const keyword = before.at(trails ? -2 : -1);
  if (keyword === undefined || !needsValue(keyword)) return undefined;
  const follows = keyword.state.after('AMOUNT').keywords;
  const words = phrase(scene, (token, index) => {
    const { kind, text } = token;
    if (index === 0 && !onOneLine(scene, before[before.length - 1], token)) return false;
    if (kind === 'STRING') return index === 0 && keyword.kind !== 'origin' && !isInBody(scene);
    if (kind === 'now' || (kind === 'at' && index > 0 && isEverydayWord(ahead[index - 1].text))) return true;
    if (kind === '{' || kind === '}' || follows.has(kind) || opensStep(kind) || opensStatement(kind)) return false;
    return index === 0 || !isWaitWord(text);
  });
  const start = trails ? before[before.length - 1].start : (words[0]?.start ?? keyword.end);
  const span = { start, end: words.at(-1)?.end ?? start };
  const said = source.slice(span.start, span.end);
  const owner = keyword.kind === 'at' && before.at(-3)?.kind === 'ended' ? 'ended' : (clauseOf(scene) ?? keyword).kind;
  const told = said && {
    ...span,
    message: `${excerpt(said)} does not fit here. '${keyword.text}' needs ${keyword.state.needs}`,
  };
  return {
    ...told,
    wants: { keyword: keyword.kind, owner, words: said },
    lacks: owner === 'origin' ? 'date' : undefined,
    readAs: [{ ...span, text: said === '' ? ' 0 ' : '0' }],
  };
}
