/** `1 task`, `2 tasks`. */
export function count(amount: number, noun: string): string {
  return `${amount.toLocaleString('en-US')} ${noun}${amount === 1 ? '' : 's'}`;
}

/** `a`, `a and b`, `a, b and c`; past `most` items, `a, b and 7 more`. */
export function list(items: readonly string[], conjunction = 'and', most = 6): string {
  const shown = items.length > most + 1 ? [...items.slice(0, most), `${items.length - most} more`] : items;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown.at(-1)}`;
}

const LONGEST_QUOTE = 40;

/** Text from the file, for a message: on one line, and cut if long. */
export function excerpt(text: string): string {
  const line = text.slice(0, 4 * LONGEST_QUOTE).replace(/\s+/g, ' ');
  const characters = [...line];
  return `'${characters.length > LONGEST_QUOTE ? `${characters.slice(0, LONGEST_QUOTE).join('')}…` : line}'`;
}
