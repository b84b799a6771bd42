import { getSystemErrorMap } from 'node:util';

export const EXIT = {
  /** Done, or no errors. */
  done: 0,
  /** The schedule has errors, or no place was found. */
  failed: 1,
  /** A wrong call, or a file that cannot be read or written. */
  usage: 2,
} as const;

export type ExitCode = (typeof EXIT)[keyof typeof EXIT];

/** Ends a command with its message and `EXIT.usage`. */
export class UsageError extends Error {}

/** The system's words for an error, without its code and path. */
export function reasonOf(error: unknown): string {
  const { errno, message } = error as NodeJS.ErrnoException;
  return (errno === undefined ? undefined : getSystemErrorMap().get(errno)?.[1]) ?? message;
}
