import { distance } from 'fastest-levenshtein';

/** The candidate that a word is most likely a misspelling of, if any is close. */
export function closest(word: string, candidates: Iterable<string>): string | undefined {
  const lower = word.toLowerCase();
  let best: string | undefined;
  let least = Math.floor(word.length / 3) + 1.5;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) > least) continue;
    const other = candidate.toLowerCase();
    // Two letters that are swapped count as one slip, not two.
    const edits = distance(lower, other) - Number(lower !== other && letters(lower) === letters(other));
    if (edits < least && edits < Math.min(word.length, candidate.length)) [best, least] = [candidate, edits];
  }
  return best;
}

function letters(word: string): string {
  return [...word].sort().join('');
}

/** A sentence to end a message with, or nothing. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  const guess = closest(word, candidates);
  return guess === undefined ? '' : ` Did you mean '${guess}'?`;
}
