// A schedule as plain data, ready to draw. It crosses from the server to the webview as JSON, so times are ticks
// and a bound that is absent is undefined, never infinite.
import type { Span } from '../language/syntax.js';
import type { Calendar } from '../language/time/calendar.js';
import type { TaskId } from '../scheduling/model/task.js';
import type { Interval } from '../scheduling/model/time.js';
import type { Axis } from './axis.js';

/** Its times count from the start of its task. */
export interface PictureRun extends Interval {
  readonly lane: number;
  /** Which of its body's steps it came from. */
  readonly step: number;
}

/** A `run` as it is written, once, however often it is repeated. */
export interface PictureStep {
  readonly lane: number;
  readonly label?: string;
  readonly source: Span;
}

export interface PictureBody {
  readonly runs: readonly PictureRun[];
  /** In the order of the text. */
  readonly steps: readonly PictureStep[];
  /** It is written in a template, and not in its tasks. */
  readonly shared: boolean;
}

/** The gap that closes first when a task is postponed towards its limit. */
export interface Link extends Interval {
  readonly task: TaskId;
}

export interface PictureTask {
  readonly name: string;
  readonly source: Span;
  readonly pending: boolean;
  /** For a pending task, the earliest that is allowed. */
  readonly start: number;
  readonly length: number;
  /** Its place among the picture's bodies. */
  readonly body: number;
  /** Marked so, or already under way. */
  readonly blocked: boolean;
  readonly release?: number;
  readonly due?: number;
  readonly deadline?: number;
  readonly maxPostponement?: number;
  readonly pushes?: Link;
  /** Its own next closed period is what limits it. */
  readonly closes?: boolean;
  /** How far it can be postponed and why no further, as a sentence. */
  readonly limit?: string;
}

interface Figure {
  readonly name: string;
  readonly value: string;
}

interface PictureLane {
  /** Empty for the default resource. */
  readonly name: string;
  readonly utilisation: string;
}

export interface Picture {
  readonly axis: Axis;
  readonly now: number;
  readonly lanes: readonly PictureLane[];
  /** Each names its resource by its lane. */
  readonly closed: Pick<Calendar, 'once' | 'weekly'>;
  readonly bodies: readonly PictureBody[];
  /** By task, in file order. */
  readonly tasks: readonly PictureTask[];
  readonly summary: readonly Figure[];
}

export function bodyOf({ bodies, tasks }: Picture, id: TaskId): PictureBody {
  return bodies[tasks[id].body];
}

/** The lanes that a task runs on, in the order in which it reaches them. */
export function lanesOf(picture: Picture, id: TaskId): number[] {
  return [...new Set(bodyOf(picture, id).steps.map(({ lane }) => lane))];
}

export function laneName({ lanes }: Picture, lane: number): string {
  return lanes[lane].name || (lanes.length === 1 ? 'Resource' : 'Default resource');
}

/** New starts, to be shown over the present ones. */
export type Moves = readonly (readonly [TaskId, number])[];

/** A part of the flexibility graph. Arcs name each node by its first task. The closed periods are the node `CLOSED`. */
export interface GraphPicture {
  readonly nodes: readonly (readonly TaskId[])[];
  readonly arcs: readonly { readonly from: TaskId; readonly to: TaskId; readonly gap: number }[];
  /** What is left out, and why. */
  readonly note?: string;
}
