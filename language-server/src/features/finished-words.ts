/** Editors match no more of a word than this. */
const LONGEST = 128;

/**
 * The words that need no completing. While an editor shows a suggestion, Enter accepts it and starts no line, so
 * none may show once such a word has been typed.
 */
export class FinishedWords {
  private readonly words: ReadonlySet<string>;
  private readonly beginnings = new Set<string>();

  constructor(words: readonly string[]) {
    this.words = new Set(words.map((word) => word.toLowerCase()));
    for (const word of this.words) {
      for (let end = 1; end <= Math.min(word.length, LONGEST); end++) this.beginnings.add(word.slice(0, end));
    }
  }

  /**
   * As much of a label as matches no finished word that `typed` can grow into. An editor narrows its list without
   * asking again, to the items that hold the typed letters in order, so this takes the item out at the very keystroke.
   */
  filterText(label: string, typed: string): string {
    const seed = (typed || label[0]).toLowerCase();
    const matched = new Set(['']);
    for (let end = 0; end < Math.min(label.length, LONGEST); end++) {
      for (const earlier of [...matched]) {
        const longer = earlier + label[end].toLowerCase();
        const canBeTyped = longer.startsWith(seed) || seed.startsWith(longer);
        if (!canBeTyped || !this.beginnings.has(longer)) continue;
        if (longer.length > seed.length && this.words.has(longer)) return label.slice(0, end);
        matched.add(longer);
      }
    }
    return label;
  }
}
