/** What one file may hold. Each is checked before anything is expanded. */
export const LIMITS = {
  /** Bytes in a file, or characters in a text. */
  size: 100_000_000,
  /** Tasks and all other statements. */
  statements: 250_000,
  /** Runs of all tasks together, after `repeat` and templates. */
  runs: 2_000_000,
  /** Runs and idle periods, counted likewise. */
  steps: 4_000_000,
  resources: 1000,
  /** Units of one pool. */
  capacity: 10_000,
  /** Units that all steps take together, counted after `repeat` and templates. */
  units: 5_000_000,
  /** Resources that one step names. */
  demands: 50,
  /** Members of one choice. */
  members: 100,
  /** Choices that one body names. */
  choices: 100,
  /** Ways to make those choices of a body that share members. */
  modes: 10_000,
  /** Links of all tasks together. */
  links: 500_000,
  /** Closed periods, counted once for each resource that they close. */
  closures: 1_000_000,
  /** Closed periods that recur. */
  recurring: 1000,
  /** Braces within braces. */
  depth: 16,
  /** Characters in a name or a quoted text. The grammar's patterns hold this number too. */
  word: 10_000,
  /** Digits in one number. */
  digits: 40,
} as const;
