import type { Analysis } from '../../language/analysis.js';
import { describeInterval } from '../../language/messages/describe.js';
import { closedEnds, recurs } from '../../language/model/read-closed.js';
import type { ClosedSyntax } from '../../language/syntax/syntax.js';
import { orUndefined } from '../../language/value-error.js';
import { type Card, card } from '../markdown.js';

/** Of a period that happens once: its two ends, which a date alone does not show. */
export function closedCard({ model }: Analysis, closed: ClosedSyntax): Card | undefined {
  if (recurs(closed)) return undefined;
  const [start, end] = closedEnds(closed).map((word) => word && orUndefined(() => model.scale.ticks(word.text)));
  if (start === undefined || end === undefined || end <= start) return undefined;
  return card('Closed', `${describeInterval(model, start, end)}, ${model.scale.duration(end - start)} long`, []);
}
