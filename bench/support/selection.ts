import { Random } from '../../language-server/src/scheduling/support/random.js';

export interface Selection {
  readonly only: RegExp;
  /** How many of each family. */
  readonly sample?: number;
  readonly seed: number;
  /** Put each file's tasks and resources in a random order. */
  readonly shuffle?: boolean;
}

/** The lists run from small to large, so a sample takes one at random from each of so many equal stretches. */
export function select<Item extends { readonly name: string; readonly text: string }>(
  items: readonly Item[],
  { only, sample = Infinity, seed, shuffle }: Selection,
): Item[] {
  const matching = items.filter(({ name }) => only.test(name));
  const count = Math.min(sample, matching.length);
  const random = new Random(seed);
  const edge = (stretch: number) => Math.floor((stretch * matching.length) / count);
  const chosen = Array.from({ length: count }, (_, index) => matching[random.int(edge(index), edge(index + 1) - 1)]);
  return shuffle ? chosen.map((item) => ({ ...item, text: shuffled(item.text, new Random(seed)) })) : chosen;
}

export function describeSelection({ only, sample, seed, shuffle }: Selection): string {
  const terms = [
    sample !== undefined && sample < Infinity && `a sample of ${sample}`,
    !only.test('') && `only ${only.source}`,
    shuffle && 'shuffled',
  ];
  return [`seed ${seed}`, ...terms.filter(Boolean)].join(', ');
}

/** Each statement must be one line. */
function shuffled(text: string, random: Random): string {
  const lines = text.split('\n');
  for (const keyword of ['resource ', 'task ']) {
    const places = [...lines.keys()].filter((place) => lines[place].startsWith(keyword));
    for (const [index, place] of places.entries()) {
      const other = places[random.int(0, index)];
      [lines[place], lines[other]] = [lines[other], lines[place]];
    }
  }
  return lines.join('\n');
}
