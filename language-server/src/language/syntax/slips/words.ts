import { excerpt } from '../../messages/phrases.js';
import { closest } from '../../messages/spelling.js';
import { opensStep, START, type TokenKind } from '../grammar-states.js';
import { quote } from '../names.js';
import { changeTo, type Fix } from '../syntax.js';
import { isInBody, lineFrom, onOneLine, type Scene, type Slip } from './slip.js';
import { closestUnit, isPlainWait } from './steps.js';

/** A keyword with a slip of the finger, where what follows suits that keyword. */
export function misspeltKeyword({ before, ahead: [found, next] }: Scene): Slip | undefined {
  if (found?.kind !== 'NAME') return undefined;
  const state = before.at(-1)?.state ?? START;
  const suits = (keyword: string): boolean => {
    const then = state.after(keyword as TokenKind);
    if (next?.kind === 'AMOUNT') return then.takesAmount;
    return then.nameIsDue
      ? next?.kind === 'NAME' || (next?.kind === 'STRING' && keyword.length > 3)
      : then.needs === undefined;
  };
  const guess = closest(found.text, [...state.keywords.keys()].filter(suits));
  // Any short word is close to some short keyword.
  if (guess === undefined || (guess.length < 4 && closest(guess, [found.text]) === undefined)) return undefined;
  return { fixes: [{ ...changeTo(found, guess), preferred: true }] };
}

export function misspeltUnit(scene: Scene): Slip | undefined {
  const [previous, found] = [scene.before.at(-1), scene.ahead[0]];
  if (previous?.kind !== 'AMOUNT' || !/\d$/.test(previous.text) || found?.kind !== 'NAME') return undefined;
  const unit = onOneLine(scene, previous, found) ? closestUnit(found.text) : undefined;
  return unit === undefined ? undefined : { fixes: [changeTo(found, unit)] };
}

/** `resource plate reader` or `task Lot#4`, where it is declared or where it is used. */
export function unquotedName(scene: Scene): (Slip & { fixes: Fix[] }) | undefined {
  const { before, ahead } = scene;
  const [previous, found] = [before.at(-1), ahead[0]];
  if (previous === undefined || found === undefined) return undefined;
  const [lead, first] = previous.state.nameIsDue ? [previous, found] : [before.at(-2), previous];
  if (!lead?.state.nameIsDue || !/^(task|template|resource)$/.test(lead.state.name?.of ?? '')) return undefined;
  if (first.kind === 'STRING' || (first === found && found.kind !== 'UNKNOWN')) return undefined;
  const follows = lead.state.after('NAME').keywords;
  const [line] = lineFrom(scene, first.start).split(/[{}"“”„;]|\s#(?!\d)/);
  const words = [...line.matchAll(/\S+/g)];
  const ends = (word: string): boolean =>
    (follows.has(word) && word !== 'unit') || opensStep(word) || (isInBody(scene) && isPlainWait(word));
  const count = words.findIndex(([word], index) => index > 0 && ends(word.toLowerCase()));
  const name = line.slice(0, words[count]?.index).replace(/[\s,]+$/, '');
  const span = { start: first.start, end: first.start + name.length };
  // `on 2 pool` lacks an 'of', and `on a or b` is no name.
  const isOther =
    (/^(on|and)$/.test(lead.kind) && /^\d+\s/.test(name)) ||
    (!lead.state.name?.declares && /^[a-z]/.test(found.kind)) ||
    /^\S+:$/.test(name);
  if (span.end <= found.start || isOther) return undefined;
  const odd = /[^\p{L}\p{N}\p{M}_\s-]/u.exec(name)?.[0];
  const cause = /\s/.test(name)
    ? 'spaces'
    : odd === undefined
      ? `${excerpt(name[0])} first`
      : odd === "'"
        ? 'an apostrophe'
        : excerpt(odd);
  const edits = [{ ...span, text: quote(name) }];
  const quoting = { title: `Change to ${quote(name)}`, edits, everywhere: true };
  // Whether `after mix 5` lacks a 'by' or quotes, this statement cannot tell.
  if (lead.kind === 'after' && found.kind === 'AMOUNT' && first.end < found.start)
    return { fixes: [changeTo(found, `by ${found.text} or more`), quoting], readAs: [] };
  return {
    ...span,
    message: `A name with ${cause} needs quotes: ${quote(name)}`,
    fixes: [{ ...quoting, preferred: true }],
  };
}

/** `# note`. */
export function hashComment(scene: Scene): Slip | undefined {
  const [found] = scene.ahead;
  if (found?.text !== '#') return undefined;
  // The note may hold keywords and braces, so what follows it cannot be read as this statement.
  return { fixes: [{ ...changeTo(found, '//'), preferred: true }], readAs: isInBody(scene) ? undefined : [] };
}
