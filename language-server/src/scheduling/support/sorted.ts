/** The index of the first item that passes a test which all after it pass too, or the length. */
export function firstWhere<T>(items: readonly T[], passes: (item: T) => boolean): number {
  let low = 0;
  for (let high = items.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (passes(items[middle])) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** A stable sort in place. For a few items, or ones that are nearly in order, it is many times as quick as `sort`. */
export function sortAgain<T>(items: T[], compare: (a: T, b: T) => number): void {
  for (let index = 1, moves = 0; index < items.length; index++) {
    const item = items[index];
    let place = index;
    for (; place > 0 && compare(items[place - 1], item) > 0; place--) items[place] = items[place - 1];
    items[place] = item;
    moves += index - place;
    if (moves > 16 * index + 64) return void items.sort(compare);
  }
}
