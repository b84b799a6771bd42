/** The width of a text in pixels, at a font size. */
export type Measure = (text: string, size: number) => number;

export const FONT = { name: 12, small: 10.5 } as const;

const WIDTHS: readonly (readonly [RegExp, number])[] = [
  [/[ .,:;'!|()[\]fijlrtI-]/, 0.34],
  [/[mwMW@%…]/, 0.95],
  [/[a-z\d]/, 0.57],
  [/[\0-\u052f]/, 0.74],
];

const emsOf = (character: string): number => WIDTHS.find(([kind]) => kind.test(character))?.[1] ?? 1.15;
const ASCII_EMS = Array.from({ length: 128 }, (_, code) => emsOf(String.fromCharCode(code)));

/** For where there is no font to ask. It errs on the wide side for the fonts that the SVG names. */
export const estimateWidth: Measure = (text, size) => {
  let ems = 0;
  for (const character of text) ems += ASCII_EMS[character.charCodeAt(0)] ?? emsOf(character);
  return ems * size;
};

/** A text that must not be mistaken for others. */
export interface Label {
  readonly text: string;
  /** The offsets at which it differs from them, the most telling first. Asked for only if it must be cut. */
  readonly forks: () => readonly number[];
}

/** Fewer characters than this say nothing. */
const SHORTEST_CUT = 6;
const LONGEST = 120;
/** How far the word around a fork is kept on each side. */
const WORD_REACH = 10;

/** The text, or its most telling parts with ellipses for the rest, or nothing: whichever fits. */
export function fitText(label: string | Label, width: number, size: number, measure: Measure): string {
  if (width < size / 2) return '';
  const text = typeof label === 'string' ? label : label.text;
  if (text.length <= LONGEST && measure(text, size) <= width) return text;
  if (text.length <= SHORTEST_CUT) return '';
  const offsets = byWorth(text, typeof label === 'string' ? [] : label.forks());
  let fitting = '';
  for (let least = SHORTEST_CUT, most = offsets.length; least <= most; ) {
    const count = (least + most) >> 1;
    const cut = keep(text, offsets.slice(0, count));
    if (measure(cut, size) <= width) [fitting, least] = [cut, count + 1];
    else most = count - 1;
  }
  return fitting;
}

/**
 * The offsets to keep, in order: the forks and their words, then by turns the beginning and what leads up to the most
 * telling fork. If that is in the first word, the end stands in for it.
 */
function byWorth(text: string, forks: readonly number[]): number[] {
  const inWord = (offset: number): boolean => /[\p{L}\p{N}\p{M}]/u.test(text.charAt(offset));
  const kept = new Set([...forks, 0]);
  const wordStarts = forks.map((fork) => {
    let start = fork;
    while (fork - start < WORD_REACH && inWord(start - 1)) start--;
    if (start === 0) return start;
    for (let offset = fork - 1; offset >= start; offset--) kept.add(offset);
    for (let offset = fork + 1; offset - fork <= WORD_REACH && inWord(offset); offset++) kept.add(offset);
    return start;
  });
  const anchor = wordStarts[0] || text.length;
  for (let step = 0; step < Math.min(anchor, LONGEST); step++) kept.add(step).add(anchor - 1 - step);
  for (let step = 0; step < LONGEST; step++) kept.add(anchor + step);
  return [...kept].filter((offset) => offset < text.length).slice(0, LONGEST);
}

/** An accent, or the second half of a character, which cannot be parted from what is before it. */
const ATTACHED = /[\p{M}\uDC00-\uDFFF]/u;

/** The characters at these offsets, with an ellipsis for each gap. */
function keep(text: string, offsets: number[]): string {
  const pieces: [number, number][] = [[0, 0]];
  for (const offset of [...offsets.sort((a, b) => a - b), text.length]) {
    let [start, end] = [offset, offset + 1];
    while (start > 0 && ATTACHED.test(text.charAt(start))) start--;
    while (ATTACHED.test(text.charAt(end))) end++;
    const last = pieces[pieces.length - 1];
    // An ellipsis is no narrower than one character.
    if (start <= last[1] + 1) last[1] = end;
    else pieces.push([start, end]);
  }
  return pieces.map((piece) => text.slice(...piece).trim()).join('…');
}
