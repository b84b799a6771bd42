import { max, range } from 'd3-array';
import type { ResourceId } from '../scheduling/model/resource.js';
import { type Interval, merge } from '../scheduling/model/time.js';
import type { Load } from '../scheduling/occupancy/profile.js';
import { closedIn, closedOutIn } from './clashes.js';
import type { Closed } from './closed-times.js';
import { drawBars } from './draw-bars.js';
import { drawPeriod } from './draw-closed.js';
import { loadFact } from './facts.js';
import type { Frame } from './frame.js';
import { UNIT } from './head.js';
import { type Content, path, tag } from './markup.js';
import type { UnitRows } from './scene-lane.js';
import { box, colourOf } from './shapes.js';
import { isOpenIn, markOf } from './standing.js';
import { FONT } from './text.js';
import { clip, Track } from './track.js';

/** Between two heights. */
interface Band {
  readonly top: number;
  readonly bottom: number;
}

/** In pixels: the least height of a unit's line, with a number and without, and of a closed period in a profile. */
const LEAST = { numbered: 10, line: 5, closed: 3 } as const;

/** A line for each unit in use if they fit, or else a profile of the load. */
export function drawPool(frame: Frame, lane: ResourceId, load: Track<Load>, band: Band): Content {
  const units = frame.scene.lanes[lane].unitRows();
  const fits = units !== undefined && (band.bottom - band.top) / units.rows.length >= LEAST.line;
  return [
    fits ? drawUnits(frame, lane, units, band) : drawProfile(frame, lane, load, band),
    drawOverloads(frame, lane, load, band),
  ];
}

function partlyClosed(frame: Frame, lane: ResourceId): (Closed & { units: number })[] {
  return frame.closed(lane).flatMap(({ start, end, units }) => (units === undefined ? [] : { start, end, units }));
}

function drawUnits(frame: Frame, lane: ResourceId, { rows, closed }: UnitRows, { top, bottom }: Band): Content {
  const { window } = frame.view;
  const { capacity } = frame.scene.picture.resources[lane];
  const pitch = (bottom - top) / rows.length;
  const closures = partlyClosed(frame, lane).map((period) => {
    // Beyond the bars nothing is numbered, and the highest units are free to close.
    const [numbered] = closed.within(clip(period, window));
    return { period, units: numbered?.units ?? range(capacity - period.units, capacity) };
  });
  return rows.map(({ unit, bars }, row) => {
    const [above, y] = [top + row * pitch, top + (row + 0.5) * pitch];
    const height = Math.min(pitch - 2, UNIT.tallest);
    const here = closures.filter(({ units }) => units.includes(unit));
    return tag(
      'g',
      { class: 'unit' },
      row > 0 && tag('path', { class: 'seam', d: path`M${frame.left} ${above}H${frame.right}` }),
      pitch >= LEAST.numbered &&
        tag('text', { class: 'tiny muted', x: frame.left + 3, y: y + 3 }, unit < capacity ? `${unit + 1}` : '+'),
      here.map(({ period }) => [
        drawPeriod(frame, lane, period, above + 0.5, above + pitch - 0.5),
        pitch >= LEAST.numbered && wordsWithin(frame, period, y, 'muted', 'closed'),
      ]),
      drawBars(frame, lane, bars.pieces(window, frame.grain), { y, height, band: pitch }),
    );
  });
}

function wordsWithin(frame: Frame, { start, end }: Interval, y: number, kind: string, text: string): Content {
  const [left, right] = [Math.max(frame.x(start), frame.left), Math.min(frame.x(end), frame.right)];
  const place = { x: (left + right) / 2, y: y + 3.5, 'text-anchor': 'middle' };
  const fits = frame.view.measure(text, FONT.small) + 4 <= right - left;
  return fits && tag('text', { class: `small halo passive ${kind}`, ...place }, text);
}

/** The stretches in view. Those too narrow to tell apart are one, as high as the highest. */
function coarseLoad({ view, grain }: Frame, load: Track<Load>): Load[] {
  const stretches: { start: number; end: number; amount: number }[] = [];
  for (const { start, end, amount } of load.within(view.window)) {
    const last = stretches.at(-1);
    if (last && (end - last.start <= 2 * grain || (last.end === start && last.amount === amount))) {
      last.end = end;
      last.amount = Math.max(last.amount, amount);
    } else stretches.push({ start, end, amount });
  }
  return stretches;
}

function drawProfile(frame: Frame, lane: ResourceId, load: Track<Load>, { top, bottom }: Band): Content {
  const { scene, view } = frame;
  const { capacity, peak = 0 } = scene.picture.resources[lane];
  const stretches = coarseLoad(frame, load);
  // The load of a pool that is never near full would be a flat line against its capacity.
  const ceiling = Math.max(1, max(stretches, ({ amount }) => amount) ?? 0, peak, Math.min(capacity, 2 * peak));
  const y = (amount: number): number => bottom - ((bottom - top) * Math.min(amount, ceiling)) / ceiling;
  const column = ({ start, end, amount }: Load) => {
    const height = Math.max(1, bottom - y(amount));
    return { x: frame.x(start), y: bottom - height, width: Math.max(1, frame.x(end) - frame.x(start)), height };
  };
  const task = view.selection?.task;
  const own = task === undefined ? [] : scene.lanes[lane].bars.within(view.window).filter((bar) => bar.task === task);
  return [
    partlyClosed(frame, lane).map((period) =>
      drawPeriod(frame, lane, period, top, Math.max(top + LEAST.closed, y(capacity - period.units))),
    ),
    stretches.map((stretch) =>
      frame.telling(loadFact(scene, lane, stretch, stretch.amount), 'rect', { class: 'load', ...column(stretch) }),
    ),
    task !== undefined &&
      tag(
        'g',
        { class: colourOf(task) },
        new Track(own)
          .pieces(view.window, frame.grain)
          .map((piece) =>
            tag('rect', { class: 'run passive', ...column({ amount: piece.item?.amount ?? 1, ...piece }) }),
          ),
      ),
    ceiling > capacity && tag('path', { class: 'capacity', d: path`M${frame.left} ${y(capacity)}H${frame.right}` }),
    tag('text', { class: 'tiny muted halo', x: frame.left + 3, y: top + 9 }, `${ceiling}`),
  ];
}

/** A frame around the whole pool, which leaves its holders to be seen, and by how many it is over. */
function drawOverloads(frame: Frame, lane: ResourceId, load: Track<Load>, { top, bottom }: Band): Content {
  const { scene, view, grain } = frame;
  const { capacity } = scene.picture.resources[lane];
  const all = merge([...scene.lanes[lane].overloads.within(view.window), ...closedOutIn(frame, lane, view.window)]);
  return new Track(all).pieces(view.window, grain).map((piece) => {
    const worst = worstIn(frame, lane, load, piece, capacity);
    const isOpen = isOpenIn(scene, lane, piece);
    const shape = box(
      markOf('overload', isOpen),
      frame.x(piece.start),
      frame.x(piece.end),
      (top + bottom) / 2,
      bottom - top,
    );
    return [
      frame.telling(loadFact(scene, lane, worst, worst.taken, worst.open), 'g', {}, shape),
      wordsWithin(frame, piece, top + 6, isOpen ? 'strong error' : 'strong muted', `+${worst.taken - worst.open}`),
    ];
  });
}

/** The first stretch in which a pool is furthest over what is open. */
function worstIn(frame: Frame, lane: ResourceId, load: Track<Load>, interval: Interval, capacity: number) {
  let worst = { ...interval, taken: 0, open: Infinity };
  for (const stretch of load.within(interval)) {
    const when = clip(stretch, interval);
    for (const { start, end, units = capacity } of [{ ...when, units: 0 }, ...closedIn(frame, lane, when)]) {
      const [taken, open] = [stretch.amount, capacity - units];
      if (taken - open > worst.taken - worst.open) worst = { start, end, taken, open };
    }
  }
  return worst;
}
