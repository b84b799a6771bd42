/** SVG or HTML that is safe to show. Only `tag` makes it, and `tag` escapes every string, so a name stays text. */
class Markup {
  constructor(private readonly source: string) {}

  toString(): string {
    return this.source;
  }
}

export type { Markup };
export type Content = Markup | string | false | undefined | readonly Content[];
export type Attributes = Record<string, string | number | boolean | undefined>;

export function tag(name: string, attributes: Attributes = {}, ...content: Content[]): Markup {
  const { open, close } = wordsOf(name);
  let source = open;
  let isFirst = true;
  for (const key in attributes) {
    const value = attributes[key];
    if (value === undefined) continue;
    const { first, later } = wordsOf(key);
    source += (isFirst ? first : later) + (typeof value === 'number' ? round(value) : escaped(`${value}`));
    isFirst = false;
  }
  return new Markup(source + (isFirst ? '>' : '">') + write(content) + close);
}

const words = new Map<string, Record<'open' | 'close' | 'first' | 'later', string>>();

/** A name with its punctuation, as a tag's or an attribute's. A large chart costs by the strings that it joins. */
function wordsOf(name: string) {
  let known = words.get(name);
  if (known === undefined) {
    known = { open: `<${name}`, close: `</${name}>`, first: ` ${name}="`, later: `" ${name}="` };
    words.set(name, known);
  }
  return known;
}

export function write(content: Content): string {
  if (content instanceof Markup) return content.toString();
  if (typeof content === 'string') return escaped(content);
  let source = '';
  if (content) for (const each of content) if (each) source += write(each);
  return source;
}

/** The content of each of a list of items. */
export type Each = <Item>(items: readonly Item[], draw: (item: Item) => Content) => Content;

/** No text can hold it, once escaped. */
const GAP = '\0';

/** In characters. */
const PIECE = 1 << 16;

/** The markup piece by piece. The items of a list are drawn only as their turn comes, so that none is kept for long. */
export function* inPieces(draw: (each: Each) => Markup): Generator<string> {
  const lists: { readonly length: number; readonly at: (index: number) => Content }[] = [];
  const whole = draw((items, drawItem) => {
    lists.push({ length: items.length, at: (index) => drawItem(items[index]) });
    return new Markup(`${GAP}${lists.length - 1}${GAP}`);
  });
  let piece = '';
  for (const [place, part] of `${whole}`.split(GAP).entries()) {
    const list = place % 2 === 0 ? undefined : lists[Number(part)];
    if (list === undefined) piece += part;
    for (let index = 0; list !== undefined && index < list.length; index++) {
      piece += write(list.at(index));
      if (piece.length < PIECE) continue;
      yield piece;
      piece = '';
    }
  }
  yield piece;
}

export function classes(...names: (string | false | undefined)[]): string {
  return names.filter(Boolean).join(' ');
}

/** A template for the `d` of a path. */
export function path(parts: TemplateStringsArray, ...numbers: number[]): string {
  let source = parts[0];
  for (let index = 0; index < numbers.length; index++) source += round(numbers[index]) + parts[index + 1];
  return source;
}

const DECIMALS = Array.from({ length: 100 }, (_, hundredths) => `${hundredths / 100}`.slice(1));

/** To two decimals. Writing a whole number is several times as quick as writing a float. */
function round(pixels: number): string {
  const hundredths = Math.round(pixels * 100);
  if (!(hundredths >= 0 && hundredths < 2 ** 31)) return `${hundredths / 100}`;
  return ((hundredths / 100) | 0) + DECIMALS[hundredths % 100];
}

const MAY_NEED_ESCAPE = /[^\n !#-%'-;=?-~\u00A0-\uD7FF]/;

/** XML has no way to write control characters or half a surrogate pair. */
function escaped(text: string): string {
  if (!MAY_NEED_ESCAPE.test(text)) return text;
  return text
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/[^\P{Cc}\t\n\r]|[\p{Cs}\uFFFE\uFFFF]/gu, '\uFFFD');
}
