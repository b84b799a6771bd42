// Which task of one picture is which of the next. An edit is taken to add or remove tasks in one place.

/** At index `at`, every list by task grows by so many items, or shrinks. */
export interface Growth {
  readonly at: number;
  readonly by: number;
}

type Named = readonly { readonly name: string }[];

export function growthBetween(old: Named, now: Named): Growth {
  const by = now.length - old.length;
  let at = 0;
  while (by !== 0 && at < old.length && at < now.length && old[at].name === now[at].name) at++;
  return { at, by };
}

/** A copy of an old list, by the new ids. */
export function grown<Item>(old: readonly Item[], { at, by }: Growth): (Item | undefined)[] {
  const head: (Item | undefined)[] = old.slice(0, at);
  return head.concat(new Array(Math.max(0, by)).fill(undefined), old.slice(at + Math.max(0, -by)));
}
