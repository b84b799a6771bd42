/** Where a task stands. */
export interface Placement {
  readonly start: number;
  /** The start of each part. Waits that stretch cut a task into parts. */
  readonly parts: readonly number[];
  /** The member that it takes for each of its choices. */
  readonly with: readonly string[];
}

/** Where some tasks stand, by name. */
export interface Placements {
  readonly starts: ReadonlyMap<string, number>;
  readonly parts: ReadonlyMap<string, readonly number[]>;
  readonly with: ReadonlyMap<string, readonly string[]>;
}
