import { writeName } from '../syntax/names.js';
import {
  type Flaw,
  type FlawCode,
  flawAt,
  type PropertySyntax,
  property,
  type Span,
  type Word,
} from '../syntax/syntax.js';
import { ValueError } from '../value-error.js';

/** Gathers the errors of a file, so that reading can go on past each. */
export class Flaws {
  readonly all: Flaw[];

  constructor(found: readonly Flaw[]) {
    this.all = [...found];
  }

  add(span: Span, code: FlawCode, message: string, related?: Flaw['related']): void {
    this.all.push(flawAt(span, code, message, related));
  }

  /** Reports the second of two things that may stand only once. */
  duplicate(span: Span, first: Span, code: FlawCode, message: string): void {
    this.add(span, code, message, { start: first.start, end: first.end, message: 'The first is here.' });
  }

  /** Reports each property that stands a second time. */
  duplicateProperties(owner: Word, properties: readonly PropertySyntax<string>[]): void {
    for (const each of properties) {
      const first = property({ properties }, each.key) ?? each;
      if (first !== each) this.twice(owner, each.key, each, first);
    }
  }

  twice(owner: Word, keyword: string, span: Span, first: Span): void {
    this.duplicate(span, first, 'duplicate-property', `${writeName(owner.text)} has '${keyword}' twice. Remove one.`);
  }

  refuse(span: Span, { code, message, lacks }: ValueError, fixes?: Flaw['fixes']): void {
    this.all.push({ ...flawAt(span, code, message), lacks, fixes });
  }

  /** The first that lies within a span. */
  within({ start, end }: Span): Flaw | undefined {
    return this.all.find((flaw) => start <= flaw.start && flaw.end <= end);
  }

  /** The word's value, or undefined once its error is recorded. */
  read<T>(word: Word, reader: (text: string) => T): T | undefined {
    try {
      return reader(word.text);
    } catch (error) {
      if (!(error instanceof ValueError)) throw error;
      this.refuse(word, error);
      return undefined;
    }
  }
}
