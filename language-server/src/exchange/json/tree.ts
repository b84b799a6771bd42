import { printParseErrorCode, visit } from 'jsonc-parser';
import { excerpt } from '../../language/messages/phrases.js';
import { LIMITS } from '../../language/model/limits.js';
import { ConversionError } from '../format.js';

/** A JSON value with its line. A number keeps its digits, and keys are in lower case. */
export type JsonNode = { readonly line: number } & (
  | { readonly kind: 'string' | 'number' | 'boolean' | 'null'; readonly text: string }
  | { readonly kind: 'list'; readonly items: JsonNode[] }
  | { readonly kind: 'object'; readonly fields: Map<string, JsonNode> }
);

/** Each brace of the language is a list and an object, a task is three levels down, and a step's counts two more. */
const DEEPEST = 2 * LIMITS.depth + 5;

/** Takes comments and trailing commas too, as people who edit JSON write them. */
export function parseTree(text: string): JsonNode {
  const top: JsonNode[] = [];
  const open: JsonNode[] = [];
  let key = '';
  const add = (node: JsonNode): void => {
    const parent = open.at(-1);
    if (parent?.kind !== 'object') (parent?.kind === 'list' ? parent.items : top).push(node);
    else if (parent.fields.has(key)) throw new ConversionError(`${excerpt(key)} stands twice. Remove one.`, node.line);
    else parent.fields.set(key, node);
  };
  const begin = (node: JsonNode): void => {
    add(node);
    if (open.push(node) > DEEPEST)
      throw new ConversionError(`Steps may be nested at most ${LIMITS.depth} deep.`, node.line);
  };
  visit(
    text,
    {
      onObjectBegin: (_offset, _length, line) => begin({ kind: 'object', fields: new Map(), line: line + 1 }),
      onArrayBegin: (_offset, _length, line) => begin({ kind: 'list', items: [], line: line + 1 }),
      onObjectEnd: () => open.pop(),
      onArrayEnd: () => open.pop(),
      onObjectProperty(name) {
        key = name.trim().toLowerCase();
      },
      onLiteralValue(value: unknown, offset, length, line) {
        const kind = value === null ? 'null' : (typeof value as 'string' | 'number' | 'boolean');
        add({ kind, text: typeof value === 'string' ? value : text.slice(offset, offset + length), line: line + 1 });
      },
      onError(code, offset, length, line) {
        const cause = printParseErrorCode(code)
          .replace(/\B[A-Z]/g, ' $&')
          .toLowerCase();
        const place = length === 0 ? 'the end' : excerpt(text.slice(offset, offset + length));
        throw new ConversionError(`This is not valid JSON: ${cause} at ${place}.`, line + 1);
      },
    },
    { allowTrailingComma: true },
  );
  return top[0];
}
