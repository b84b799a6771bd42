/** Texts are compared so many characters at a time, which is far quicker than one by one. */
const STRIDE = 2048;

/** How many characters two texts share at their start, and how many more at their end. */
export function sharedEnds(a: string, b: string): { head: number; tail: number } {
  const shorter = Math.min(a.length, b.length);
  const head = sharedLength(shorter, (from, to) => a.slice(from, to) === b.slice(from, to));
  const tail = sharedLength(
    shorter - head,
    (from, to) => a.slice(a.length - to, a.length - from) === b.slice(b.length - to, b.length - from),
  );
  return { head, tail };
}

function sharedLength(most: number, isShared: (from: number, to: number) => boolean): number {
  let length = 0;
  for (let stride = STRIDE; stride >= 1; stride >>= 1)
    while (length + stride <= most && isShared(length, length + stride)) length += stride;
  return length;
}
