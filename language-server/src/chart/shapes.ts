// The marks of a drawing, which its legend shares. Each kind has a shape or a pattern of its own, besides its colour.
import type { TaskId } from '../scheduling/model/task.js';
import { type Attributes, type Content, type Markup, path, tag } from './markup.js';
import { TASK_COLOURS } from './style.js';

export const BAR_HEIGHT = 14;
/** From the middle of a row's bars to the marks under them. */
export const BELOW_BARS = 10;

export function colourOf(id: TaskId): string {
  return `c${id % TASK_COLOURS.length}`;
}

/** Between two x, around the height y. */
export function box(kind: string, from: number, to: number, y: number, height = BAR_HEIGHT, more?: Attributes): Markup {
  const width = Math.max(1.5, to - from);
  const thin = width < 4;
  const shape = {
    class: thin ? `${kind} thin` : kind,
    x: from,
    y: y - height / 2,
    width,
    height,
    rx: thin ? undefined : 2.5,
  };
  return tag('rect', more === undefined ? shape : { ...shape, ...more });
}

const stroke = (kind: string, d: string): Markup => tag('path', { class: kind, d });

export const idle = (from: number, to: number, y: number) => stroke('idle', path`M${from} ${y}H${to}`);
export const due = (x: number, y: number) => stroke('due', path`M${x} ${y - 5}l5 5-5 5-5-5z`);
export const deadline = (x: number, y: number) => stroke('bound', path`M${x - 4} ${y - 7}h4v14h-4`);
export const release = (x: number, y: number) => stroke('bound', path`M${x + 4} ${y - 7}h-4v14h4`);
export const nowLine = (x: number, top: number, bottom: number) => stroke('now', path`M${x} ${top}V${bottom}`);

/** A flag over a run's planned end, which points to the real one. */
export function ended(planned: number, real: number, y: number): Markup {
  return stroke('ended', path`M${planned} ${y + BAR_HEIGHT / 2}V${y - BAR_HEIGHT / 2 - 2}H${real}`);
}

export function tail(from: number, to: number, y: number): Content {
  return [stroke('tail', path`M${from} ${y}H${to}`), stroke('tail-end', path`M${to} ${y - 4}v8`)];
}

/** A bracket under the times that a range allows. With no end, it trails off. */
export function allowed(from: number, to: number | undefined, y: number): Markup {
  const rest = to === undefined ? path`h7m2 0h2m2 0h2` : path`H${to}v-3`;
  return stroke('allowed', path`M${from} ${y - 2}v3` + rest);
}

/** A wedge that runs out as the unit becomes free. */
export function cleanup(from: number, to: number, y: number, height: number): Markup {
  return stroke('cleanup', path`M${from} ${y - height / 2}L${Math.max(to, from + 1.5)} ${y + height / 2}H${from}z`);
}

/** A wavy line, as under a warning in the text. */
export function lateness(from: number, to: number, y: number): Markup {
  const waves = Math.max(1, Math.round((to - from) / 5));
  const half = Math.max(3, to - from) / waves / 2;
  return stroke('late', path`M${from} ${y + 1}` + path`l${half}-2 ${half} 2`.repeat(waves));
}

export function lock(x: number, y: number): Markup {
  return stroke('lock', path`M${x} ${y - 1}h8v6h-8zM${x + 1.5} ${y - 1}v-2a2.5 2.5 0 0 1 5 0v2`);
}

/** Points to a task that is out of view. */
export function chevron(x: number, y: number, direction: 1 | -1): Markup {
  return stroke('chevron', path`M${x - 2 * direction} ${y - 4}l${4 * direction} 4 ${-4 * direction} 4`);
}

export function arrow(d: string, kind: 'push' | 'arc' | 'link' | 'broken-link'): Markup {
  return tag('path', { class: kind, d, 'marker-end': `url(#${kind}-head)` });
}

/** What the other shapes refer to. A page needs them once. */
export function definitions(): Markup {
  const hatch = (id: string, angle: number): Markup =>
    tag(
      'pattern',
      { id, width: 5, height: 5, patternUnits: 'userSpaceOnUse', patternTransform: `rotate(${angle})` },
      stroke(id, 'M2.5 0v5'),
    );
  const head = (id: string): Markup =>
    tag(
      'marker',
      { id, markerWidth: 7, markerHeight: 7, refX: 6, refY: 3.5, orient: 'auto', markerUnits: 'userSpaceOnUse' },
      stroke(id, 'M0 0l7 3.5-7 3.5z'),
    );
  const closed = tag(
    'pattern',
    { id: 'closed-dots', width: 6, height: 6, patternUnits: 'userSpaceOnUse' },
    tag('rect', { class: 'closed-ground', width: 6, height: 6 }),
    [1.5, 4.5].map((at) => tag('circle', { class: 'closed-dot', cx: at, cy: at, r: 0.7 })),
  );
  return tag(
    'defs',
    {},
    closed,
    hatch('blocked-hatch', 45),
    hatch('overlap-hatch', -45),
    hatch('settled-hatch', -45),
    ['push', 'arc', 'link', 'broken-link'].map((kind) => head(`${kind}-head`)),
  );
}
