import type { TraceEntry } from '../scheduling/insert/outcome.js';
import { describeObstacle, nameOf } from './describe.js';
import type { Model } from './model.js';

/** One thing that IA1 or IA2 did, as a sentence. The timeline and `insert --explain` both say it so. */
export function explainStep(model: Model, step: TraceEntry): string {
  const { scale } = model;
  switch (step.kind) {
    case 'try':
      return `Try ${nameOf(model, step.task)} at ${scale.time(step.start)}.`;
    case 'postpone': {
      const move = `by ${scale.duration(step.to - step.from)}, from ${scale.time(step.from)} to ${scale.time(step.to)}`;
      return `Postpone ${nameOf(model, step.task)} ${move}, to clear ${nameOf(model, step.clears)}.`;
    }
    case 'fail':
      return `Give up this start: ${describeObstacle(model, step.obstacle)}.`;
  }
}
