import type { InlayHint, Range } from 'vscode-languageserver';
import type { Analysis } from '../language/analysis.js';
import { describeLimit } from '../language/messages/describe-limit.js';
import { list } from '../language/messages/phrases.js';
import type { Model } from '../language/model/model.js';
import { lastFrom } from '../language/syntax/syntax.js';
import { lagLength, lagsInto } from '../scheduling/model/lag.js';
import type { TaskId } from '../scheduling/model/task.js';
import { KEEPS_ORDER } from './hovers/give.js';

export interface InlayHintSettings {
  readonly ends: boolean;
  readonly maxPostponement: boolean;
}

const MOST_WAITS = 3;

/** After each placed task, so that no hint pushes the text about. */
export function inlayHints(analysis: Analysis, range: Range, settings: InlayHintSettings): InlayHint[] {
  const { model, schedule } = analysis;
  const { entries, scale } = model;
  const [from, to] = [analysis.offset(range.start), analysis.offset(range.end)];
  const indexOf = (offset: number): number => lastFrom(entries, (entry) => entry.syntax, offset);
  const hints: InlayHint[] = [];
  for (const { id, syntax } of entries.slice(Math.max(0, indexOf(from)), indexOf(to) + 1)) {
    if (!schedule.isPlaced(id) || syntax.end < from || syntax.end > to) continue;
    const position = analysis.document.positionAt(syntax.end);
    if (settings.ends) hints.push({ position, label: `ends ${scale.time(schedule.endOf(id))}`, paddingLeft: true });
    const waits = settings.ends ? waitLengths(model, id) : undefined;
    if (waits !== undefined) hints.push({ position, label: `· waits ${waits}`, paddingLeft: true });
    const limit =
      settings.maxPostponement && schedule.firstMovablePart(id) >= 0
        ? describeLimit(model, analysis.slack(), id)
        : undefined;
    if (limit === undefined) continue;
    const label = `${settings.ends ? '· ' : ''}can give ${scale.duration(analysis.slack().amounts[id])}`;
    hints.push({ position, label, tooltip: `Maximum postponement: ${limit}. It ${KEEPS_ORDER}.`, paddingLeft: true });
  }
  return hints;
}

/** The lengths of a placed task's waits that stretch, which its `then` times do not show. */
function waitLengths(model: Model, id: TaskId): string | undefined {
  const waits = lagsInto(model.tasks, id).filter(({ kind }) => kind === 'wait');
  const lengths = waits.map((wait) => model.scale.duration(lagLength(model, wait) as number));
  return waits.length === 0 ? undefined : list(lengths, 'and', MOST_WAITS);
}
