import type { Fix, Span } from '../../language/syntax/syntax.js';

export type HintCode = 'elapsed-time' | 'start-of-day' | 'one-chain' | 'decimal-comma';

/** Text that is legal, but may not mean what its writer thinks. */
export interface Hint extends Span {
  readonly code: HintCode;
  readonly message: string;
  readonly fixes: readonly Fix[];
}
