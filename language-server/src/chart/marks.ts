// Where the axis is marked. The number of marks depends on the width alone, whatever the span.
import { range } from 'd3-array';
import { scaleLinear } from 'd3-scale';
import type { Interval } from '../scheduling/model/time.js';
import { type Axis, clockOf, durationLabel, instantAt, onCalendar, roundStep, tickLength } from './axis.js';
import { clockMarks } from './clock-marks.js';

export interface AxisMark {
  readonly time: number;
  readonly label: string;
}

export interface Marks {
  readonly marks: readonly AxisMark[];
  /** Whether each label names the day, month or year that begins at its mark, and so stands after it. */
  readonly leading?: boolean;
  /** On a clock, the starts of the days, months or years that hold the marks. The first may lie before the window. */
  readonly periods: readonly (AxisMark & { readonly short: string })[];
}

/** The least room for a mark, in pixels. */
const MARK_SPACING = 56;
const LABEL_GAP = 18;

/** Round times whose labels do not touch. */
export function axisMarks(axis: Axis, window: Interval, width: number, measure: (text: string) => number): Marks {
  const clock = clockOf(axis);
  // Beyond the years that can be written, the time since the origin is all there is to tell.
  const middle = clock ? instantAt(axis, clock, (window.start + window.end) / 2) : 0;
  const hasDates = clock !== undefined && middle === onCalendar(middle);
  const pixels = width / (window.end - window.start);
  for (let count = Math.floor(width / MARK_SPACING); count >= 1; count = Math.floor(count * 0.75)) {
    const found = hasDates
      ? clockMarks(axis, clock, window, count)
      : { marks: (axis.mixed ? durationMarks : numberMarks)(axis, window, count), periods: [] };
    const { marks } = found;
    const isClear = ({ time, label }: AxisMark, index: number): boolean =>
      index === 0 ||
      (measure(label) + measure(marks[index - 1].label)) / 2 + LABEL_GAP <= (time - marks[index - 1].time) * pixels;
    if (marks.every(isClear)) return found;
  }
  return { marks: [], periods: [] };
}

function numberMarks(axis: Axis, { start, end }: Interval, count: number): AxisMark[] {
  const length = tickLength(axis);
  const scale = scaleLinear().domain([start * length, end * length]);
  const format = scale.tickFormat(count, ',~f');
  return scale.ticks(count).map((amount) => ({ time: amount / length, label: format(amount) }));
}

function durationMarks(axis: Axis, { start, end }: Interval, count: number): AxisMark[] {
  const step = roundStep(axis, (end - start) / count);
  return range(Math.ceil(start / step) * step, end, step).map((time) => ({ time, label: durationLabel(axis, time) }));
}
