/** One thing that a schedule could stop asking for. */
export type Concession =
  /** A later deadline, or an earlier release. */
  | { readonly kind: 'deadline' | 'release'; readonly task: string; readonly by: number }
  /** A lower `min` or a higher `max`. `index` is among the task's `steps` for a wait, and its `after` for a link. */
  | {
      readonly kind: 'wait' | 'link';
      readonly task: string;
      readonly index: number;
      readonly bound: 'min' | 'max';
      readonly by: number;
      /** The task that a link comes from. */
      readonly after?: string;
    }
  /** More units. */
  | { readonly kind: 'capacity'; readonly resource: string; readonly by: number }
  /** Other members for the task's choices. */
  | { readonly kind: 'with'; readonly task: string; readonly with: readonly string[] }
  /** A task that is dropped leaves the scheduler, unless a link to a new task brings it back at another place. */
  | { readonly kind: 'unblock' | 'drop'; readonly task: string };
