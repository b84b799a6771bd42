import { writeSync } from 'node:fs';

/** Waiting on a cell that nobody changes is the one way to sleep without leaving the call. */
const NEVER_CHANGES = new Int32Array(new SharedArrayBuffer(4));

/**
 * Writes every byte, or throws. A nearly full disk takes part of a write and reports no error, and Node's own
 * standard streams take that for success. `onWritten` is told the count so far.
 */
export function writeFully(
  descriptor: number,
  bytes: Uint8Array,
  position?: number,
  onWritten?: (count: number) => void,
): void {
  for (let done = 0; done < bytes.length; ) {
    try {
      done += writeSync(descriptor, bytes, done, bytes.length - done, position === undefined ? null : position + done);
      onWritten?.(done);
    } catch (error) {
      if (codeOf(error) !== 'EAGAIN') throw error;
      Atomics.wait(NEVER_CHANGES, 0, 0, 1);
    }
  }
}

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException).code;
}
