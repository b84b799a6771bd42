import { least } from 'd3-array';
import { buildPicture } from '../../chart/build-picture.js';
import { patchBetween } from '../../chart/patch.js';
import type { Picture } from '../../chart/picture.js';
import type { Analysis } from '../../language/analysis.js';
import { needsRepair } from '../../scheduling/insert/repair.js';
import type { Snapshot } from './protocol.js';

let picturesSent = 0;

/** The snapshots of one document. It remembers the last picture, so as to send only what has changed since. */
export class Snapshots {
  private last: { readonly serial: number; readonly picture: Picture; readonly isSound: boolean } | undefined;

  /** `since` is the serial number of the picture that the page has. */
  take(analysis: Analysis, since?: number): Snapshot {
    const { document, model } = analysis;
    const flaw = least(model.flaws, ({ start }) => start);
    const state = {
      version: document.version,
      needsRepair: flaw === undefined && needsRepair(analysis.schedule),
      flaw: flaw && { message: flaw.message, line: document.positionAt(flaw.start).line + 1, offset: flaw.start },
    };
    const base = this.last?.serial === since ? this.last : undefined;
    // While a line is half typed, the page goes on showing the last sound picture.
    if (flaw !== undefined && base?.isSound) return { ...state, serial: base.serial, since };
    const picture = buildPicture(analysis, this.last?.picture);
    const serial = ++picturesSent;
    this.last = { serial, picture, isSound: flaw === undefined };
    return base
      ? { ...state, serial, since, patch: patchBetween(base.picture, picture) }
      : { ...state, serial, picture };
  }
}
