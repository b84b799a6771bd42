import { type ScaleLinear, scaleLinear } from 'd3-scale';
import type { TaskId } from '../scheduling/model/task.js';
import type { Interval } from '../scheduling/model/time.js';
import type { Closed } from './closed-times.js';
import { Head } from './head.js';
import { type Attributes, type Content, type Markup, tag } from './markup.js';
import { laneName, type Picture } from './picture.js';
import type { PushFrom, Scene } from './scene.js';
import { FONT, type Measure } from './text.js';

/** In pixels. */
export const SIZE = { row: 36, padding: 12, nameIndent: 28, lock: 18, share: 32 } as const;

/** From the top of a row. Words stand on a line of their own above the bars, so that no mark can cover them. */
export const ROW = { words: 11.5, middle: 23 } as const;

/** Runs that start within so many pixels of each other are drawn as one. */
const GRAIN = 2;
/** Shapes are cut off this far outside the plot, since renderers fail on huge coordinates. */
const BLEED = 40;

export interface Selection {
  readonly task: TaskId;
  /** Among the task's steps, after `repeat`. */
  readonly step?: number;
  /** Each task of the chain that limits it, and the one before it in the chain. */
  readonly chain?: ReadonlyMap<TaskId, TaskId | undefined>;
  readonly pushes?: readonly PushFrom[];
  /** It is being moved to where it cannot go. */
  readonly refused?: boolean;
}

/** Which part of a scene to draw, and how large. */
export interface View {
  readonly width: number;
  /** Enough for every row, unless given. */
  readonly height?: number;
  /** The width of the names. */
  readonly gutter: number;
  readonly window: Interval;
  readonly scroll?: number;
  /** The tasks that get a row: all, unless given. */
  readonly rows?: readonly TaskId[];
  /** The lanes that are drawn: all, unless given. */
  readonly lanes?: readonly number[];
  readonly selection?: Selection;
  readonly measure: Measure;
  /** Its rows are the options of a list box, and the page shows the tooltips. */
  readonly interactive?: boolean;
}

/** Wide enough for the longest name, up to a share of the width. */
export function gutterWidth(picture: Picture, width: number, measure: Measure): number {
  const widthOf = (names: string[]): number =>
    Math.max(
      0,
      ...names
        .sort((a, b) => b.length - a.length)
        .slice(0, 20)
        .map((name) => measure(name, FONT.name)),
    );
  const tasks = widthOf(picture.tasks.map(({ name }) => name)) + SIZE.nameIndent + SIZE.lock;
  // A lane's name is bold, and its utilisation stands beside it.
  const lanes = 1.1 * widthOf(picture.lanes.map((lane) => laneName(picture, lane))) + SIZE.padding;
  const widest = Math.max(tasks, lanes + (picture.lanes.length > 1 ? SIZE.share + SIZE.padding : SIZE.padding));
  return Math.ceil(Math.min(widest + 4, Math.max(110, 0.3 * width), 300));
}

/** The geometry of one drawing. */
export class Frame {
  readonly head: Head;
  readonly lanes: readonly number[];
  readonly height: number;
  readonly left: number;
  readonly right: number;
  /** In ticks. */
  readonly grain: number;
  private readonly scale: ScaleLinear<number, number>;
  private readonly closedByLane = new Map<number, Closed[]>();

  constructor(
    readonly scene: Scene,
    readonly view: View,
  ) {
    const { window, gutter, width } = view;
    this.lanes = view.lanes ?? scene.picture.lanes;
    this.head = new Head(scene.picture, this.lanes, view.height);
    this.height = view.height ?? this.head.height + this.rowCount() * SIZE.row + 4;
    this.left = gutter;
    this.right = width;
    this.grain = (GRAIN * (window.end - window.start)) / (this.right - this.left);
    const bleed = (BLEED * this.grain) / GRAIN;
    this.scale = scaleLinear([window.start - bleed, window.end + bleed], [this.left - BLEED, this.right + BLEED]).clamp(
      true,
    );
  }

  x(time: number): number {
    return this.scale(time);
  }

  shows(time: number): boolean {
    return time >= this.view.window.start && time <= this.view.window.end;
  }

  /** The periods in view that close this lane alone, or `ALL_RESOURCES`. */
  closed(lane: number): Closed[] {
    const periods = this.closedByLane.get(lane) ?? this.scene.closed.within(lane, this.view.window, this.grain);
    this.closedByLane.set(lane, periods);
    return periods;
  }

  /** A shape with a tooltip, which a page shows itself. */
  telling(fact: string, name: string, attributes: Attributes, ...content: Content[]): Markup {
    return this.view.interactive
      ? tag(name, { ...attributes, 'data-fact': fact }, content)
      : tag(name, attributes, tag('title', {}, fact), content);
  }

  rowCount(): number {
    return (this.view.rows ?? this.scene.picture.tasks).length;
  }

  rowTop(row: number): number {
    return this.head.height + row * SIZE.row - (this.view.scroll ?? 0);
  }

  rowsInView(): { id: TaskId; top: number }[] {
    const rows = [];
    const first = Math.max(0, Math.floor((this.view.scroll ?? 0) / SIZE.row));
    for (let row = first; row < this.rowCount() && this.rowTop(row) < this.height; row++) {
      rows.push({ id: this.view.rows?.[row] ?? row, top: this.rowTop(row) });
    }
    return rows;
  }
}
