/** The least whole number above `fails` that works. `works` does, and so does every number above one that does. */
export function leastThatWorks(fails: number, works: number, test: (value: number) => boolean): number {
  let [low, high] = [fails, works];
  while (high - low > 1) {
    const middle = low + Math.floor((high - low) / 2);
    if (test(middle)) high = middle;
    else low = middle;
  }
  return high;
}
