import type { TraceEntry } from '../../scheduling/insert/outcome.js';
import type { Model } from '../model/model.js';
import { describeObstacle, nameOf } from './describe.js';

/** One thing that IA1 or IA2 did, as a sentence. The timeline and `insert --explain` both say it so. */
export function explainStep(model: Model, step: TraceEntry): string {
  const { scale } = model;
  switch (step.kind) {
    case 'try':
      return `Try ${nameOf(model, step.task)} at ${scale.time(step.start)}.`;
    case 'postpone': {
      const move = `by ${scale.duration(step.to - step.from)}, from ${scale.time(step.from)} to ${scale.time(step.to)}`;
      const isLater = step.placement !== undefined && step.placement.starts[0] !== step.to;
      const why = `${step.byLink ? 'keep its link with' : 'clear'} ${nameOf(model, step.clears)}`;
      return `Postpone ${isLater ? 'a later part of ' : ''}${nameOf(model, step.task)} ${move}, to ${why}.`;
    }
    case 'fail':
      return `Give up this start: ${describeObstacle(model, step.obstacle)}.`;
  }
}
