import { excerpt } from '../../messages/phrases.js';
import { closest } from '../../messages/spelling.js';
import { UNITS } from '../../time/units.js';
import { IN_BODY, opensStep } from '../grammar-states.js';
import { quote } from '../names.js';
import { changeTo, type Fix } from '../syntax.js';
import { isInBody, onOneLine, phrase, type Read, type Scene, type Slip } from './slip.js';

const PLAIN_WAIT = /^(wait|waiting|pause|rest|delay|sleep|gap|break)$/i;
const WAIT =
  /^(incubat\w*|inc|hold|stand|sit|soak|dry|cool|chill|thaw|settle|leave|let|develop|equilibrate|block|recover\w*|grow|culture|cure|bake|observe)$/i;

export function isPlainWait(word: string): boolean {
  return PLAIN_WAIT.test(word);
}

export function isWaitWord(word: string): boolean {
  return PLAIN_WAIT.test(word) || WAIT.test(word);
}

/** `wait 30 min`, `incubate for 1 h` or `add antibody 5 min`, in place of `idle` or `run`. */
export function unknownStep(scene: Scene): Slip | undefined {
  const { before, ahead, source } = scene;
  const previous = before.at(-1);
  if (previous === undefined || !isInBody(scene) || !previous.state.keywords.has('run')) return undefined;
  const joins = ahead[0]?.kind === 'then' || ahead[0]?.kind === 'and';
  if (joins && opensStep(ahead[1]?.kind)) {
    const { start, end, text } = ahead[0];
    const fixes = [{ title: `Remove '${text}'`, edits: [{ start, end, text: '' }], preferred: true }];
    return { message: `Steps follow each other with no '${text}' between them.`, fixes };
  }
  const words = phrase(scene, ({ kind, text }, index) =>
    index === 0 ? kind === 'NAME' || joins : kind === 'NAME' || /^[:=]$/.test(text),
  );
  const verb = words[Number(joins)];
  if (verb === undefined) return undefined;
  const next = ahead[words.length];
  const last = words[words.length - 1];
  const isTimed = next?.kind === 'AMOUNT' && onOneLine(scene, last, next);
  const isWait = isWaitWord(verb.text);
  if (!isWait && (!isTimed || isMisspelt(scene, verb, next))) return undefined;
  if (!isWait && words.some(({ text }) => isPlainWait(text))) return undefined;
  const span = { start: words[0].start, end: (isTimed ? last : verb).end };
  const label = source.slice(verb.start, span.end).replace(/(\s+for)?[\s:=]*$/i, '');
  const space = /\s/.test(source[span.end] ?? ' ') ? '' : ' ';
  const plain = (keyword: string): Fix => ({ ...changeTo(span, keyword + space), title: `Change to ${keyword}` });
  const end = isTimed ? endOfStep(ahead.slice(words.length)) : undefined;
  const labelled = (keyword: string): Fix[] => {
    if (end === undefined) return [];
    const edits = [...plain(keyword).edits, { start: end, end, text: ` ${quote(label)}` }];
    return [{ title: `Change to ${keyword}, with the label ${quote(label)}`, edits }];
  };
  const subject = `${excerpt(label)} is not a step.`;
  if (isWait) {
    const fixes = [{ ...plain('idle'), preferred: true }, ...(PLAIN_WAIT.test(label) ? [] : labelled('idle'))];
    return { ...span, message: `${subject} A wait is written 'idle'.`, fixes };
  }
  return {
    ...span,
    message: `${subject} Work is written 'run', and a wait 'idle'. What it is goes in quotes after the length.`,
    fixes: ['run', 'idle'].map((keyword) => labelled(keyword)[0] ?? plain(keyword)),
    readAs: plain('run').edits,
  };
}

/** Whether the word is rather a keyword, a unit, or more of a resource's name. */
function isMisspelt(scene: Scene, verb: Read, length: Read): boolean {
  if (closest(verb.text, IN_BODY.keywords.keys()) !== undefined) return true;
  const previous = scene.before[scene.before.length - 1];
  if (!onOneLine(scene, previous, verb)) return false;
  if (previous.kind === 'NAME') return /^\d+$/.test(length.text);
  return /\d$/.test(previous.text) && verb.text.length > 4 && closestUnit(verb.text) !== undefined;
}

export function closestUnit(word: string): string | undefined {
  return closest(
    word,
    UNITS.flatMap(({ spellings }) => spellings),
  );
}

/** Where a label would go, given the tokens from a step's length on. Undefined if it has one, or that is unclear. */
function endOfStep(tokens: readonly Read[]): number | undefined {
  let state = IN_BODY.after('idle');
  let end: number | undefined;
  for (const token of tokens) {
    const isName = state.nameIsDue && (token.kind === 'NAME' || token.kind === 'STRING');
    const fits = isName || (token.kind === 'AMOUNT' ? state.takesAmount : state.keywords.has(token.kind));
    if (!fits || opensStep(token.kind)) return token.kind === 'STRING' || token.kind === 'UNKNOWN' ? undefined : end;
    [state, end] = [state.after(token.kind), token.end];
  }
  return end;
}
