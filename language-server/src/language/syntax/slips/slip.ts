import type { Edit } from '../../edits/edits.js';
import type { Token } from '../scanner.js';
import type { Flaw, Word } from '../syntax.js';

/** The text of a keyword is in lower case. */
export type Read = Token & Word;

/** Where the parser stopped in one statement. Comments are left out. */
export interface Scene {
  readonly source: string;
  readonly before: readonly Read[];
  /** From the token that does not fit. Empty at the statement's end. */
  readonly ahead: readonly Read[];
}

/** A mistake that is understood. What it leaves out is as for any syntax error there. */
export interface Slip extends Partial<Omit<Flaw, 'code'>> {
  /** The edits with which reading goes on. Those of the first fix, unless given. */
  readonly readAs?: readonly Edit[];
}

export function isInBody({ before }: Scene): boolean {
  return before.some(({ kind }) => kind === '{');
}

/** The keyword that the mistake belongs to. */
export function clauseOf({ before }: Scene): Read | undefined {
  return before.findLast(({ kind }) => /^[a-z{}]/.test(kind) && !/^(and|of|or|to)$/.test(kind));
}

export function onOneLine({ source }: Scene, first: Read, second: Read): boolean {
  return !/[\r\n]/.test(source.slice(first.end, second.start));
}

/** The tokens from the mistake on that stand on its line, for as long as each passes. */
export function phrase(scene: Scene, passes: (token: Read, index: number) => boolean): Read[] {
  const { ahead } = scene;
  const end = ahead.findIndex(
    (token, index) => !passes(token, index) || (index > 0 && !onOneLine(scene, ahead[index - 1], token)),
  );
  return ahead.slice(0, end < 0 ? undefined : end);
}

/** The longest that a name, a value or a mark is looked at. */
const LONGEST_SLIP = 200;

/** What is left of the line from an offset. */
export function lineFrom({ source }: Scene, offset: number): string {
  return source.slice(offset, offset + LONGEST_SLIP).split(/[\r\n]|\/[/*]/)[0];
}
