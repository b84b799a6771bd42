// The part of a drawing that stays while the rows scroll: the axis, and a lane for each resource that there is room for.
import { range, sum } from 'd3-array';
import type { ResourceId } from '../scheduling/model/resource.js';
import type { Picture } from './picture.js';
import { MOST_UNITS } from './scene-lane.js';

/** In pixels. */
const HEAD = { axis: 28, dates: 16, lane: 40, slimLane: 26, note: 18, margin: 6 } as const;
/** Of one unit of a pool, in pixels. A profile is as high as so many units. */
export const UNIT = { tallest: 16, least: 7, inProfile: 3, margin: 6 } as const;
/** More lanes than this are slim. */
const MOST_FULL = 3;
/** The lanes take up to this share of a view's height, and up to the larger one to show the units of pools. */
const SHARE = { lanes: 0.4, units: 0.48 } as const;

export class Head {
  /** Where the lanes begin. */
  readonly top: number;
  /** Of a single machine. */
  readonly laneHeight: number;
  readonly height: number;
  /** Whether some lanes are left out, which a line below the others says. */
  readonly partial: boolean;
  /** By lane that is drawn. */
  readonly places: readonly { readonly middle: number; readonly height: number }[];

  /** Where the lanes scroll within `viewHeight`, all are of one height, so that the rows below stay still. */
  constructor(picture: Picture, lanes: readonly ResourceId[], viewHeight = Infinity) {
    this.top = HEAD.axis + (picture.axis.clock ? HEAD.dates : 0);
    this.laneHeight = laneHeight(picture);
    this.partial = lanes.length < picture.lanes.length;
    const heightsAt = (unit: number): number[] =>
      lanes.map((lane) => Math.max(this.laneHeight, unit * unitsHigh(picture, lane) + UNIT.margin));
    const scrolls = this.partial && viewHeight < Infinity;
    const unit = range(UNIT.tallest, UNIT.least - 1, -1).find(
      (each) => sum(heightsAt(each)) <= SHARE.units * viewHeight,
    );
    let y = this.top;
    this.places = heightsAt(scrolls ? 0 : (unit ?? 0)).map((height) => {
      y += height;
      return { middle: y - height / 2 + 2, height };
    });
    this.height = y + (this.partial ? HEAD.note : 0) + HEAD.margin;
  }
}

function laneHeight({ lanes }: Picture): number {
  return lanes.length > MOST_FULL ? HEAD.slimLane : HEAD.lane;
}

/** It is taken from the picture and not from a scene, so that no lane changes its height during a drag. */
function unitsHigh({ resources }: Picture, lane: ResourceId): number {
  const { capacity, peak = 0, mostClosed = 0 } = resources[lane];
  const inUse = Math.max(peak, Math.min(capacity, peak + mostClosed));
  return inUse > MOST_UNITS ? UNIT.inProfile : inUse;
}

/** How many lanes a view of this height shows. */
export function laneRoom(picture: Picture, height: number): number {
  return Math.min(picture.lanes.length, Math.max(MOST_FULL, Math.floor((SHARE.lanes * height) / laneHeight(picture))));
}

/** `room` lanes, in order: the `wanted` ones, in all places but one if need be, and then those from the `first` on. */
export function lanesInView(
  { lanes }: Picture,
  room: number,
  first: number,
  wanted: readonly ResourceId[],
): ResourceId[] {
  const shown = new Set(wanted.slice(0, Math.max(0, room - 1)));
  for (let place = first; place < lanes.length && shown.size < room; place++) shown.add(lanes[place]);
  for (let place = lanes.length - 1; place >= 0 && shown.size < room; place--) shown.add(lanes[place]);
  return [...shown].sort((a, b) => a - b);
}
