import { excerpt, list } from '../../language/messages/phrases.js';
import type { Cell } from '../cell.js';
import { ConversionError } from '../format.js';
import { type RawRange, splitRange } from '../values/ranges.js';
import { plainValue } from '../values/text.js';
import type { JsonNode } from './tree.js';

/** The fields of one object. An unknown key is an error, since a misspelt deadline must not vanish. */
export class Fields<Key extends string> {
  readonly line: number;
  private readonly nodes: ReadonlyMap<string, JsonNode>;

  constructor(
    node: JsonNode,
    private readonly what: string,
    keys: readonly Key[],
  ) {
    if (node.kind !== 'object') throw new ConversionError(`${what} must be an object.`, node.line);
    this.line = node.line;
    this.nodes = node.fields;
    for (const [key, { line }] of node.fields) {
      if (keys.includes(key as Key)) continue;
      throw new ConversionError(`${what} has no field ${excerpt(key)}. It takes ${list(keys, 'and', Infinity)}.`, line);
    }
  }

  has(key: Key): boolean {
    return this.get(key) !== undefined;
  }

  /** Exactly as written. */
  text(key: Key): Cell | undefined {
    const node = this.get(key);
    return node && textOf(node, `'${key}'`);
  }

  value(key: Key): Cell | undefined {
    const node = this.get(key);
    const cell = node && plainOf(node, `'${key}'`);
    return cell?.text ? cell : undefined;
  }

  list(key: Key): JsonNode[] {
    const node = this.get(key);
    if (node === undefined || node.kind === 'list') return node?.items ?? [];
    throw new ConversionError(`'${key}' must be a list.`, node.line);
  }

  /** The items of a list, of which one alone needs no brackets. */
  oneOrMore(key: Key): JsonNode[] {
    const node = this.get(key);
    return node === undefined || node.kind === 'list' ? this.list(key) : [node];
  }

  /** `{ "min": 30, "max": 45 }`, or one value, or a range in words. */
  range(key: Key): RawRange | undefined {
    const node = this.get(key);
    if (node?.kind === 'list')
      throw new ConversionError(`'${key}' must be a duration, or a range such as { "min": 30, "max": 45 }.`, node.line);
    if (node?.kind !== 'object') {
      const cell = this.value(key);
      return cell && splitRange(cell);
    }
    const range: Fields<'min' | 'max'> = new Fields(node, 'A range', ['min', 'max']);
    const max = range.has('max') ? (range.value('max') ?? range.lacks("a value for 'max', or no 'max'")) : undefined;
    return { min: range.value('min') ?? range.lacks("a 'min'"), max };
  }

  lacks(need: string): never {
    throw new ConversionError(`${this.what} needs ${need}.`, this.line);
  }

  private get(key: Key): JsonNode | undefined {
    const node = this.nodes.get(key);
    return node?.kind === 'null' ? undefined : node;
  }
}

export function textOf(node: JsonNode, what: string): Cell {
  if ('text' in node && node.kind !== 'null')
    return { text: node.text, line: node.line, exact: node.kind === 'number' };
  throw new ConversionError(`${what} must be a string or a number.`, node.line);
}

export function plainOf(node: JsonNode, what: string): Cell {
  const cell = textOf(node, what);
  return { ...cell, text: plainValue(cell.text) };
}
