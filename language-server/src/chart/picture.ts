// A schedule as plain data, ready to draw. It crosses from the server to the webview as JSON, so times are ticks
// and a bound that is absent is undefined, never infinite.
import type { Calendar } from '../language/time/calendar.js';
import type { Resource, ResourceId } from '../scheduling/model/resource.js';
import type { Placement } from '../scheduling/model/solution.js';
import type { Step } from '../scheduling/model/step.js';
import type { TaskId } from '../scheduling/model/task.js';
import type { Interval } from '../scheduling/model/time.js';
import type { Axis } from './axis.js';

/** Another task, as its id less that of the task which refers to it. So most edits leave the number as it is. */
export type RelativeId = number;

export interface PictureRange {
  readonly min: number;
  readonly max?: number;
}

/** A step as it is written, once, however often it is repeated. */
export interface PictureStep extends Pick<Step, 'kind' | 'demands'>, PictureRange {
  readonly label?: string;
}

export interface PictureBody {
  /** In the order of the text. */
  readonly steps: readonly PictureStep[];
  /** If some are repeated: by step of the task, its place among the written ones. */
  readonly order?: readonly number[];
  /**
   * By written step, where it starts and then where it ends. They count from the start of its task's text, so that no
   * edit elsewhere changes them. A template's steps have none.
   */
  readonly offsets?: readonly number[];
}

export interface PictureLink extends PictureRange {
  readonly after: TaskId;
}

/** The gap that closes first when a part is postponed towards its limit, and the part beyond that gap. */
export interface Push extends Interval {
  readonly fromPart: number;
  readonly to: RelativeId;
  readonly toPart: number;
  /** The gap is what a wait or a link can give. */
  readonly linked?: boolean;
}

/** How far a task can be postponed, and why no further. */
export interface Postponement {
  /** Of the first part that can move. */
  readonly amount: number;
  readonly pushes: readonly Push[];
  /** The task at the end of its pushes. */
  readonly limit: RelativeId;
  /** What stops that one, as in `is blocked`. */
  readonly reason: string;
  /** Its own next closed period is what limits it. */
  readonly closes?: boolean;
}

/** A pending one stands as early as it may, with its shortest waits, and has only the members that it requires. */
export interface PictureTask extends Placement {
  readonly name: string;
  readonly pending: boolean;
  /** Its own, or the place of its template. */
  readonly body: PictureBody | number;
  /** No part can move: it is marked so, or all have started. */
  readonly blocked: boolean;
  /** The runs whose real end is on record, and how long they took. Its body has them as planned. */
  readonly ended?: readonly { readonly step: number; readonly length: number }[];
  readonly release?: number;
  readonly due?: number;
  readonly deadline?: number;
  readonly links?: readonly (PictureRange & { readonly after: RelativeId })[];
}

interface Figure {
  readonly name: string;
  readonly value: string;
}

export interface PictureResource extends Resource {
  /** Empty for the default resource. */
  readonly name: string;
  readonly utilisation: string;
  /** Of a pool, the most units that are taken at once. */
  readonly peak?: number;
  /** Of a pool, the most units that one period closes, short of all. */
  readonly mostClosed?: number;
}

export interface Picture {
  readonly axis: Axis;
  readonly now: number;
  /** Whether some task clashes, with another or with a closed period: one that needs repair, and one that does not. */
  readonly clashes?: { readonly open: boolean; readonly settled: boolean };
  /** By id. */
  readonly resources: readonly PictureResource[];
  /** The resources that have a lane. A choice has none: it shows on its members'. */
  readonly lanes: readonly ResourceId[];
  readonly closed: Pick<Calendar, 'once' | 'weekly'>;
  /** Those that are used, in file order. */
  readonly templates: readonly PictureBody[];
  /** By task, in file order. */
  readonly tasks: readonly PictureTask[];
  /** By task. None is defined for a pending task, nor for any while a broken rule is yet to be mended. */
  readonly postponements: readonly (Postponement | 'unlimited' | 'none')[];
  /** By task, where its text starts and ends. An edit moves these for many tasks of which nothing else changes. */
  readonly sources: { readonly starts: readonly number[]; readonly ends: readonly number[] };
  readonly summary: readonly Figure[];
}

export function laneName({ resources, lanes }: Picture, lane: ResourceId): string {
  return resources[lane].name || (lanes.length === 1 ? 'Resource' : 'Default resource');
}

/** New places, to be shown over the present ones. A start alone keeps the task's waits and members. */
export type Moves = readonly (readonly [TaskId, Placement | number])[];

/** A part of the flexibility graph. Arcs name each node by its first task. The closed periods are the node `CLOSED`. */
export interface GraphPicture {
  readonly nodes: readonly (readonly TaskId[])[];
  readonly arcs: readonly { readonly from: TaskId; readonly to: TaskId; readonly gap: number }[];
  /** What is left out, and why. */
  readonly note?: string;
}
