/** A resource's index among those of its schedule. */
export type ResourceId = number;

/** A pool of equal units, or a choice among other resources. */
export interface Resource {
  readonly capacity: number;
  /** How long a unit stays taken after a task gives it back. */
  readonly cleanup: number;
  /** Of a choice, which has no units of its own. */
  readonly members?: readonly ResourceId[];
}

/** So many units of a resource, or of whichever member of a choice the task takes. */
export interface Demand {
  readonly resource: ResourceId;
  readonly amount: number;
}

/** One unit and no cleanup: the paper's machine. */
export const MACHINE: Resource = { capacity: 1, cleanup: 0 };

/** What a run that names no resource takes. */
export const DEFAULT_RESOURCE: ResourceId = 0;

/** A resource that the list does not reach is a plain machine. */
export function resourceAt(resources: readonly Resource[], id: ResourceId): Resource {
  return id < resources.length ? resources[id] : MACHINE;
}
