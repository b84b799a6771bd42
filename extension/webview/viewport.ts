import { tickLength } from '../../language-server/src/chart/axis.js';
import { gutterWidth, SIZE } from '../../language-server/src/chart/frame.js';
import { Head, laneRoom, lanesInView } from '../../language-server/src/chart/head.js';
import { fitWindow } from '../../language-server/src/chart/scene.js';
import { lanesOf } from '../../language-server/src/chart/tasks.js';
import type { TaskId } from '../../language-server/src/scheduling/model/task.js';
import type { Interval } from '../../language-server/src/scheduling/model/time.js';
import { element } from './dom.js';
import { host, type Saved } from './host.js';
import type { Store } from './store.js';
import { measure } from './theme.js';

/** The narrowest window in ticks, and the widest as a multiple of the one that fits. */
const ZOOM = { least: 2, most: 20 };
/** A schedule of more than `most` tasks is a blur when fitted, so it opens on its first rows. */
const OPENING = { most: 60, shown: 15 };
const SAVE_AFTER_MS = 300;

/** Which part of the timeline is in view. Rows scroll as any page does. */
export class Viewport {
  readonly scroller = element('timeline');
  width = 0;
  height = 0;
  gutter = 0;
  /** How far the lanes are scrolled, in lanes, where there is no room for all. */
  private firstLane = 0;
  private fitted: Interval = { start: 0, end: 1 };
  /** In the file's unit, since an edit may change the length of a tick. Absent while the view fits the schedule. */
  private range: Saved['range'];
  private uri: string | undefined;
  private readonly others = new Map<string, Saved>();
  private saving: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly store: Store) {
    const saved = host.getState();
    if (saved !== undefined) this.others.set(saved.uri, saved);
    new ResizeObserver(() => this.resize()).observe(this.scroller);
    this.scroller.addEventListener('scroll', () => this.moved());
  }

  get window(): Interval {
    const tick = tickLength(this.store.picture.axis);
    return this.range === undefined ? this.fitted : { start: this.range[0] / tick, end: this.range[1] / tick };
  }

  get ticksPerPixel(): number {
    return (this.window.end - this.window.start) / (this.width - this.gutter);
  }

  get head(): Head {
    return new Head(this.store.picture, this.lanes, this.height);
  }

  /** Those of the selected task are always among them. */
  get lanes(): number[] {
    const { picture, selection } = this.store;
    const wanted = selection === undefined ? [] : lanesOf(picture, selection.task);
    return lanesInView(picture, laneRoom(picture, this.height), Math.round(this.firstLane), wanted);
  }

  scrollLanes(lanes: number): void {
    const { picture, selection } = this.store;
    const room = laneRoom(picture, this.height);
    const taken = selection === undefined ? 0 : Math.min(room - 1, lanesOf(picture, selection.task).length);
    this.firstLane = Math.max(0, Math.min(picture.lanes.length - room + taken, this.firstLane + lanes));
    this.store.changed();
  }

  /** `x` is a pointer's place in the page. */
  timeAt(x: number): number {
    return this.window.start + (x - this.scroller.getBoundingClientRect().left - this.gutter) * this.ticksPerPixel;
  }

  /** Takes in a new picture. Each file keeps its own zoom and scroll. */
  update(): void {
    const { picture } = this.store;
    const { uri } = this.store.text;
    this.fitted = fitWindow(picture);
    this.resize();
    if (uri === this.uri) return;
    this.uri = uri;
    this.firstLane = 0;
    const saved = this.others.get(uri) ?? { uri, scroll: 0 };
    this.range = saved.range;
    this.scroller.scrollTop = saved.scroll;
    // At once: with no file saved, a reload would close the timeline.
    clearTimeout(this.saving);
    host.setState(saved);
    if (!this.others.has(uri) && picture.tasks.length > OPENING.most) this.fitTasks([...Array(OPENING.shown).keys()]);
  }

  fit(): void {
    this.range = undefined;
    this.moved();
  }

  fitTasks(ids: readonly TaskId[]): void {
    const { start, end } = fitWindow(this.store.picture, ids);
    this.show(start, end);
  }

  zoomBy(factor: number, about = (this.window.start + this.window.end) / 2): void {
    const { start, end } = this.window;
    // Far from zero, floats cannot tell the edges of a narrow window apart.
    const least = Math.max(ZOOM.least, Math.abs(about) * 1e-12);
    const most = Math.max(end - start, ZOOM.most * (this.fitted.end - this.fitted.start));
    const share = Math.max(least, Math.min(most, (end - start) / factor)) / (end - start);
    this.show(about + (start - about) * share, about + (end - about) * share);
  }

  panBy(pixels: number): void {
    const ticks = pixels * this.ticksPerPixel;
    this.show(this.window.start + ticks, this.window.end + ticks);
  }

  /** Scrolls to a task's row, and pans to the interval unless some of it is in view. */
  reveal(id: TaskId, { start, end }: Interval): void {
    const { scroller, window } = this;
    const rows = this.height - this.head.height;
    scroller.scrollTop = Math.min(id * SIZE.row, Math.max(scroller.scrollTop, (id + 1) * SIZE.row - rows));
    if (end > window.start && start < window.end) return;
    const span = window.end - window.start;
    const from = start - Math.max(span / 10, (span - (end - start)) / 2);
    this.show(from, from + span);
  }

  show(start: number, end: number): void {
    const tick = tickLength(this.store.picture.axis);
    this.range = [start * tick, end * tick];
    this.moved();
  }

  private moved(): void {
    this.store.changed();
    if (this.uri === undefined || this.store.tab !== 'timeline') return;
    const saved = { uri: this.uri, range: this.range, scroll: this.scroller.scrollTop };
    this.others.set(this.uri, saved);
    clearTimeout(this.saving);
    this.saving = setTimeout(() => host.setState(saved), SAVE_AFTER_MS);
  }

  private resize(): void {
    this.width = Math.max(200, this.scroller.clientWidth);
    this.height = this.scroller.clientHeight;
    this.gutter = gutterWidth(this.store.picture, this.width, measure);
    element('extent').style.height = `${this.head.height + this.store.picture.tasks.length * SIZE.row + 4}px`;
    this.store.changed();
  }
}
