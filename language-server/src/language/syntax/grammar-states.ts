/** What may come next at each point of a sentence, worked out from poly.langium. */

import { GrammarAST } from 'langium';
import type { PolyKeywordNames } from '../generated/ast.js';
import { PolyGrammar } from '../generated/grammar.js';

export type Keyword = Exclude<PolyKeywordNames, '{' | '}'>;

export type TokenKind = PolyKeywordNames | 'NAME' | 'STRING' | 'AMOUNT' | 'COMMENT' | 'UNKNOWN';

/** A keyword at one place in the grammar, with the help from its doc comment. */
export interface KeywordUse {
  readonly meaning: string;
  /** What must come right after it, and an example. */
  readonly needs: string | undefined;
  /** It is the key of a property, which may stand once. */
  readonly isProperty: boolean;
}

/** What a name stands for: `task`, `template`, `resource`, `unit` or `day`. */
export interface NameUse {
  readonly of: string;
  readonly declares: boolean;
}

/** A token at one place in the grammar, or, without a kind, a junction that takes none. */
interface Point {
  readonly kind?: string;
  readonly keyword?: KeywordUse;
  readonly name?: NameUse;
  readonly next: Point[];
}

/** The grammar as a graph. A rule is copied for each call, but for a call from within itself, so depth is not counted. */
class Graph {
  readonly tokens: Point[] = [];
  readonly start: Point;
  private readonly open = new Map<GrammarAST.ParserRule, { entry: Point; exit: Point }>();
  private ruleName = '';

  constructor({ rules }: GrammarAST.Grammar) {
    this.start = this.call(rules.filter(GrammarAST.isParserRule).filter(({ entry }) => entry)[0], { next: [] });
  }

  private call(rule: GrammarAST.ParserRule, next: Point): Point {
    const outer = this.open.get(rule);
    outer?.exit.next.unshift(next);
    if (outer !== undefined) return outer.entry;
    const [entry, exit]: Point[] = [{ next: [] }, { next: [next] }];
    const caller = this.ruleName;
    this.open.set(rule, { entry, exit });
    this.ruleName = rule.name;
    entry.next.push(this.repeated(rule.definition, exit));
    this.ruleName = caller;
    this.open.delete(rule);
    return entry;
  }

  private repeated(element: GrammarAST.AbstractElement, next: Point, feature = ''): Point {
    const { cardinality } = element;
    const exit: Point = { next: [next] };
    const entry = this.once(element, exit, feature);
    if (cardinality === '*' || cardinality === '+') exit.next.unshift(entry);
    return cardinality === '*' || cardinality === '?' ? { next: [entry, next] } : entry;
  }

  private once(element: GrammarAST.AbstractElement, next: Point, feature: string): Point {
    if (GrammarAST.isAction(element)) return next;
    if (GrammarAST.isAssignment(element)) return this.repeated(element.terminal, next, element.feature);
    if (GrammarAST.isGroup(element))
      return element.elements.reduceRight((rest, each) => this.repeated(each, rest), next);
    if (GrammarAST.isAlternatives(element))
      return { next: element.elements.map((each) => this.repeated(each, next, feature)) };
    if (GrammarAST.isKeyword(element))
      return this.token({ kind: element.value, keyword: keywordUse(element, feature), next: [next] });
    const rule = GrammarAST.isRuleCall(element) ? element.rule.ref : undefined;
    if (rule === undefined) throw new Error(`The scanner cannot follow a grammar with ${element.$type}.`);
    if (GrammarAST.isParserRule(rule)) return this.call(rule, next);
    const declares = feature === 'name';
    const of = declares ? this.ruleName.replace('Statement', '').toLowerCase() : feature.replace(/s$/, '');
    return this.token({ kind: rule.name, name: rule.name === 'NAME' ? { of, declares } : undefined, next: [next] });
  }

  private token(point: Point): Point {
    this.tokens.push(point);
    return point;
  }
}

function keywordUse(keyword: GrammarAST.Keyword & { $comment?: string }, feature: string): KeywordUse | undefined {
  if (!/^\p{L}/u.test(keyword.value)) return undefined;
  const [meaning, needs] = (keyword.$comment ?? '').slice(3, -2).trim().split(' @needs ');
  return { meaning, needs, isProperty: feature === 'key' };
}

const graph = new Graph(PolyGrammar());
const states = new Map<string, GrammarState>();

/** A point in a sentence. Each is made once, when it is first reached, so a step costs one look-up. */
export class GrammarState {
  /** Those that may come next, in the grammar's order. */
  readonly keywords = new Map<string, KeywordUse>();
  /** What a name here would stand for. */
  readonly name: NameUse | undefined;
  /** No keyword fits here, so any word is a name. */
  readonly nameIsDue: boolean;
  readonly takesAmount: boolean;
  /** Of the keyword that was just read. */
  readonly needs: string | undefined;
  private readonly expected: readonly Point[];
  private readonly steps = new Map<TokenKind, GrammarState>();

  /** `read` are the places at which the last token may have stood. */
  constructor(read: readonly Point[]) {
    const reached = new Set<Point>();
    const visit = (point: Point): void => {
      if (reached.has(point)) return;
      reached.add(point);
      if (point.kind === undefined) point.next.forEach(visit);
    };
    for (const { next } of read) next.forEach(visit);
    this.expected = [...reached];
    for (const { kind, keyword } of reached)
      if (kind && keyword && !this.keywords.has(kind)) this.keywords.set(kind, keyword);
    this.name = this.expected.find(({ name }) => name)?.name;
    this.nameIsDue = this.name !== undefined && this.keywords.size === 0;
    this.takesAmount = this.expected.some(({ kind }) => kind === 'AMOUNT');
    this.needs = read[0]?.keyword?.needs;
  }

  after(kind: TokenKind): GrammarState {
    let state = this.steps.get(kind);
    if (state === undefined) {
      state = this.step(kind);
      this.steps.set(kind, state);
    }
    return state;
  }

  /** Past a mistake, the next keyword or brace says where the sentence stands. */
  private step(kind: TokenKind): GrammarState {
    const isOfKind = (point: Point): boolean => point.kind === kind;
    const fitting = this.expected.filter(isOfKind);
    const anchors = isKeyword(kind) || kind === '{' || kind === '}';
    const read = fitting.length === 0 && anchors ? graph.tokens.filter(isOfKind) : fitting;
    const key = read.map((point) => graph.tokens.indexOf(point)).join();
    const state = states.get(key) ?? new GrammarState(read);
    states.set(key, state);
    return state;
  }
}

export const START = new GrammarState([{ next: [graph.start] }]);

const keywords = new Set(graph.tokens.flatMap(({ kind, keyword }) => (kind && keyword ? kind : [])));

export const KEYWORDS = [...keywords] as Keyword[];

export function isKeyword(word: string): word is Keyword {
  return keywords.has(word);
}

export function opensStatement(kind: string): boolean {
  return START.keywords.has(kind);
}

export const IN_BODY = START.after('{');

export function opensStep(kind: string): boolean {
  return IN_BODY.keywords.has(kind);
}
