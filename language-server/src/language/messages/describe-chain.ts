const LONGEST_CHAIN = 6;

/** `t3 → t4 → t1, which is blocked`. `names` begin with the task that pushes, and need not get as far as the `last`. */
export function describeChain(
  names: Iterable<{ name: string; linked: boolean }>,
  last: string,
  reason: string,
): string {
  const shown: string[] = [];
  let reached: string | undefined;
  for (const { name, linked } of names) {
    reached = shown.length > LONGEST_CHAIN ? undefined : name;
    if (reached === undefined) break;
    shown.push(linked ? `${name} (linked)` : name);
  }
  if (reached !== last) shown.push('…', last);
  return shown.length === 1 ? `it ${reason}` : `${shown.join(' → ')}, which ${reason}`;
}
