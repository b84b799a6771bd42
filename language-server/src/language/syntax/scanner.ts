import { PolyTerminals } from '../generated/ast.js';
import { LIMITS } from '../model/limits.js';
import { monthNumber } from '../time/date-time.js';
import { findUnit } from '../time/units.js';
import { type GrammarState, isKeyword, KEYWORDS, type Keyword, START, type TokenKind } from './grammar-states.js';
import type { Span } from './syntax.js';

export interface Token extends Span {
  readonly kind: TokenKind;
  /** Where the sentence stands once this is read. */
  readonly state: GrammarState;
}

const sticky = (pattern: RegExp): RegExp => new RegExp(pattern.source, `${pattern.flags}y`);
const SPACE = sticky(PolyTerminals.SPACE);
const NAME = sticky(PolyTerminals.NAME);
const AMOUNT = sticky(PolyTerminals.AMOUNT);
const STRING = sticky(PolyTerminals.STRING);
const LINE_COMMENT = sticky(PolyTerminals.LINE_COMMENT);
const UNCLOSED_STRING = /["“”„][^\r\n{}]*/y;
const CHARACTER = /./suy;

/** By the code of their first letter. */
const KEYWORDS_FROM = Array.from({ length: 128 }, (_, code) => KEYWORDS.filter((word) => word.charCodeAt(0) === code));

const [BLANK, NEWLINE, COMMA, SEMICOLON, ZERO, NINE, TILDE] = Array.from(' \n,;09~', (each) => each.charCodeAt(0));

const isPlainSpace = (code: number): boolean => code === BLANK || code === NEWLINE;
const isDigit = (code: number): boolean => code >= ZERO && code <= NINE;

export function isValueWord(word: string): boolean {
  return findUnit(word) !== undefined || monthNumber(word) > 0 || /^(?:am|pm|z|utc)$/i.test(word);
}

/**
 * Splits any text into tokens, comments included, in linear time. The grammar's patterns decide, but a large file is
 * mostly lower-case keywords and whole numbers between plain spaces, and those are told without one.
 */
export class Scanner {
  private state = START;
  private nameEnd = -1;
  /** Without this, each of many unclosed comments would search the whole text for its end. */
  private noCommentEndsAfter = Infinity;

  constructor(
    private readonly text: string,
    private offset = 0,
  ) {}

  next(): Token | undefined {
    this.skipSpace();
    const start = this.offset;
    if (start >= this.text.length) return undefined;
    const kind = this.read();
    if (kind !== 'COMMENT') this.state = this.state.after(kind);
    if (kind === 'NAME') this.nameEnd = this.offset;
    return { kind, start, end: this.offset, state: this.state };
  }

  /** The next token that is no comment. */
  nextWord(): Token | undefined {
    let token = this.next();
    while (token?.kind === 'COMMENT') token = this.next();
    return token;
  }

  /** Goes back to just after a keyword that it gave. */
  backTo({ end, state }: Token): void {
    this.offset = end;
    this.state = state;
    this.nameEnd = -1;
  }

  private read(): TokenKind {
    const { text, offset } = this;
    const first = text[offset];
    if (first === '{' || first === '}') {
      this.offset++;
      return first;
    }
    if (first === '/') return this.readComment();
    if (this.state.nameIsDue) {
      if (this.state.takesAmount && this.readCount()) return 'AMOUNT';
      if (this.match(NAME)) return 'NAME';
    }
    const keyword = this.plainKeyword();
    if (keyword !== undefined && keyword !== 'unit') {
      this.offset += keyword.length;
      return keyword;
    }
    if (this.matchPlainNumber() || this.match(AMOUNT)) return this.readRestOfAmount();
    if (this.match(NAME)) {
      const word = text.slice(offset, this.offset).toLowerCase();
      if (isKeyword(word)) return word === 'unit' && this.continuesName(offset) ? 'NAME' : word;
      return monthNumber(word) > 0 ? this.readRestOfAmount() : 'NAME';
    }
    if (this.match(STRING)) return 'STRING';
    if (!this.match(UNCLOSED_STRING)) this.match(CHARACTER);
    return 'UNKNOWN';
  }

  /** `2` is a legal name, so where one is due it is a number only if the next word says so, as in `on 2 of a`. */
  private readCount(): boolean {
    const start = this.offset;
    if (!this.match(AMOUNT)) return false;
    const end = this.offset;
    do this.skipSpace();
    while (this.text[this.offset] === '/' && this.readComment() === 'COMMENT');
    const word = this.offset;
    const counts =
      this.match(NAME) && this.state.after('AMOUNT').keywords.has(this.text.slice(word, this.offset).toLowerCase());
    this.offset = counts ? end : start;
    return counts;
  }

  /** In `resource cooling unit`, no unit follows. As a keyword, the word would take the next line for its own. */
  private continuesName(start: number): boolean {
    if (this.text[start - 1] !== ' ' || this.nameEnd !== start - 1) return false;
    const end = this.offset;
    do this.skipSpace();
    while (this.text[this.offset] === '/' && this.readComment() === 'COMMENT');
    const word = this.offset;
    const setsUnit = this.match(NAME) && findUnit(this.text.slice(word, this.offset)) !== undefined;
    this.offset = end;
    return !setsUnit;
  }

  /** Takes in the further pieces of a value such as `1 h 30 min` or `28 March 2027 9:30 pm`. */
  private readRestOfAmount(): TokenKind {
    for (let end = this.offset; ; end = this.offset) {
      this.skipSpace();
      const start = this.offset;
      const joins =
        this.plainKeyword() === undefined &&
        this.text[start] !== '{' &&
        this.text[start] !== '}' &&
        (this.match(AMOUNT) || (this.match(NAME) && isValueWord(this.text.slice(start, this.offset))));
      if (joins) continue;
      this.offset = end;
      return 'AMOUNT';
    }
  }

  private readComment(): TokenKind {
    if (this.match(LINE_COMMENT)) return 'COMMENT';
    const opens = this.text[this.offset + 1] === '*';
    const close = opens && this.offset < this.noCommentEndsAfter ? this.text.indexOf('*/', this.offset + 2) : -1;
    if (close >= 0) {
      this.offset = close + 2;
      return 'COMMENT';
    }
    if (opens) this.noCommentEndsAfter = Math.min(this.noCommentEndsAfter, this.offset);
    this.offset += opens ? 2 : 1;
    return 'UNKNOWN';
  }

  private plainKeyword(): Keyword | undefined {
    const { text, offset } = this;
    const candidates = offset < text.length ? KEYWORDS_FROM[text.charCodeAt(offset)] : undefined;
    if (candidates === undefined) return undefined;
    for (const word of candidates) {
      const end = offset + word.length;
      if (end >= text.length || !isPlainSpace(text.charCodeAt(end))) continue;
      let same = 1;
      while (same < word.length && text.charCodeAt(offset + same) === word.charCodeAt(same)) same++;
      if (same === word.length) return word;
    }
    return undefined;
  }

  private matchPlainNumber(): boolean {
    const { text, offset } = this;
    const last = Math.min(text.length - 1, offset + LIMITS.digits);
    let end = offset;
    while (end < last && isDigit(text.charCodeAt(end))) end++;
    if (end === offset || !isPlainSpace(text.charCodeAt(end))) return false;
    this.offset = end;
    return true;
  }

  private skipSpace(): void {
    const { text } = this;
    for (; this.offset < text.length; this.offset++) {
      const code = text.charCodeAt(this.offset);
      if (code > BLANK && code <= TILDE && code !== COMMA && code !== SEMICOLON) return;
      if (!isPlainSpace(code)) break;
    }
    while (this.match(SPACE) && /[\s\u200B;,]/.test(this.text[this.offset] ?? ''));
  }

  private match(pattern: RegExp): boolean {
    pattern.lastIndex = this.offset;
    if (!pattern.test(this.text)) return false;
    this.offset = pattern.lastIndex;
    return true;
  }
}

export function* tokens(text: string, from = 0): Generator<Token> {
  const scanner = new Scanner(text, from);
  for (let token = scanner.next(); token !== undefined; token = scanner.next()) yield token;
}
