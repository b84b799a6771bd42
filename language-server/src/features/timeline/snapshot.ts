import { least } from 'd3-array';
import { buildPicture } from '../../chart/build-picture.js';
import type { Analysis } from '../../language/analysis.js';
import { needsRepair } from '../../scheduling/insert/repair.js';
import type { Snapshot } from './protocol.js';

export function snapshot(analysis: Analysis): Snapshot {
  const { document, model } = analysis;
  const flaw = least(model.flaws, ({ start }) => start);
  return {
    version: document.version,
    picture: buildPicture(analysis),
    needsRepair: flaw === undefined && needsRepair(analysis.schedule),
    flaw: flaw && { message: flaw.message, line: document.positionAt(flaw.start).line + 1, offset: flaw.start },
  };
}
