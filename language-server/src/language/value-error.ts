import type { FlawCode } from './syntax/syntax.js';

/** A written value that cannot be read. Whoever knows where it stands turns this into a located error. */
export class ValueError extends Error {
  constructor(
    message: string,
    readonly code: FlawCode = 'invalid-value',
  ) {
    super(message);
  }
}
