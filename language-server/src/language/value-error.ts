import type { Flaw, FlawCode } from './syntax/syntax.js';

/** A written value that cannot be read. Whoever knows where it stands turns this into a located error. */
export class ValueError extends Error {
  constructor(
    message: string,
    readonly code: FlawCode = 'invalid-value',
    readonly lacks?: Flaw['lacks'],
  ) {
    super(message);
  }
}

/** For a value whose error is told elsewhere, or does not matter. */
export function orUndefined<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof ValueError) return undefined;
    throw error;
  }
}
