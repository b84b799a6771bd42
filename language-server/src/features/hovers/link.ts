import type { Analysis } from '../../language/analysis.js';
import { describeInterval, describeLag, describeRange, nameOf } from '../../language/messages/describe.js';
import { type Lag, lagLength } from '../../scheduling/model/lag.js';
import { type Card, card, type Fact } from '../markdown.js';
import { describeRoom } from './give.js';

export function linkCard({ model, schedule }: Analysis, link: Lag): Card {
  const heading = describeLag(model, link);
  const range: Fact = ['Range', describeRange(model, link)];
  const length = lagLength(model, link);
  if (length === undefined) {
    const pending = nameOf(model, schedule.isPlaced(link.to) ? link.from : link.to);
    return card(heading, `${pending} is pending`, [range]);
  }
  const times = describeInterval(model, schedule.endOf(link.from), schedule.starts[link.to]);
  return card(heading, `${times}, ${model.scale.duration(length)} long`, [
    range,
    ['Can still give', describeRoom(model, link, length)],
  ]);
}
