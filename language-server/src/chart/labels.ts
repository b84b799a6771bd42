// Names, each with the places at which it parts from the others of its kind. A cut that keeps those keeps them apart.
import { laneName, type Picture } from './picture.js';
import type { Label } from './text.js';

export function taskLabel({ tasks }: Picture, id: number): Label {
  return labelAmong(tasks, tasks[id].name, () => tasks.map(({ name }) => name));
}

export function laneLabel(picture: Picture, lane: number): Label {
  const { lanes } = picture;
  return labelAmong(lanes, laneName(picture, lane), () => lanes.map((each) => laneName(picture, each)));
}

export function stepLabel(steps: readonly { readonly label?: string }[], text: string): Label {
  return labelAmong(steps, text, () => steps.flatMap(({ label }) => label ?? []));
}

const known = new WeakMap<object, Map<string, number[]>>();

function labelAmong(group: object, text: string, texts: () => string[]): Label {
  const forks = (): number[] => {
    const all = known.get(group) ?? findForks(texts());
    known.set(group, all);
    return all.get(text) ?? [];
  };
  return { text, forks };
}

/** For each text, every offset at which another first differs from it, the last one first. */
function findForks(texts: string[]): Map<string, number[]> {
  const sorted = [...new Set(texts)].sort();
  const [above, below] = [forksFromEarlier(sorted), forksFromEarlier(sorted.toReversed()).reverse()];
  return new Map(sorted.map((text, at) => [text, [...new Set([...above[at], ...below[at]])].sort((a, b) => b - a)]));
}

/** In sorted order, a text shares no more with an earlier one than it shares with its neighbour. */
function forksFromEarlier(sorted: readonly string[]): number[][] {
  let forks: number[] = [];
  return sorted.map((text, at) => {
    if (at === 0) return forks;
    let shared = 0;
    while (text[shared] === sorted[at - 1][shared]) shared++;
    forks = [...forks.filter((fork) => fork < shared), shared];
    return forks;
  });
}
