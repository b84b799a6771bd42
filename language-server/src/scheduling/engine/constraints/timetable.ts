import { TRUE } from '../solver/bound.js';
import type { Inference, Premises, Reason } from '../solver/reason.js';
import type { Solver } from '../solver/solver.js';
import { type Trail, valueAt } from '../solver/trail.js';
import { allHold } from './block.js';
import { type Span, SpanRule } from './span.js';

/**
 * Between its latest start and its earliest end a use is under way for sure. Another that would overload the pool
 * there must keep clear. Each step is explained by one tick (Schutt, Feydy, Stuckey and Wallace, 2011).
 */
export class Timetable extends SpanRule {
  /** The sure load is `loads[index]` from `times[index]` until the next. */
  private readonly times: number[] = [];
  private readonly loads: number[] = [];
  private readonly sureFrom: Float64Array;
  private readonly sureUntil: Float64Array;
  private readonly reasons: Reason[];

  constructor(
    solver: Solver,
    spans: readonly Span[],
    private readonly capacity: number,
  ) {
    super(solver, spans);
    this.sureFrom = new Float64Array(spans.length);
    this.sureUntil = new Float64Array(spans.length);
    this.reasons = spans.map((span) => ({ explain: (inference, premises) => this.explain(span, inference, premises) }));
  }

  protected run(trail: Trail): boolean {
    const { spans, times, loads, capacity } = this;
    const count = this.buildProfile();
    let peak = 0;
    for (let index = 0; index < count; index++) {
      peak = Math.max(peak, loads[index]);
      if (peak <= capacity) continue;
      const tick = Math.floor((times[index] + times[index + 1] - 1) / 2);
      return trail.fail((premises) => this.explainLoad(tick, capacity, undefined, trail.size, premises));
    }
    for (let index = 0; index < spans.length; index++) {
      const span = spans[index];
      if (peak + span.amount <= capacity || !allHold(span.conditions)) continue;
      if (!this.pushStart(trail, index, count) || !this.pullEnd(trail, index, count)) return false;
    }
    return true;
  }

  /** Returns the number of its stretches. */
  private buildProfile(): number {
    const { spans, times, loads, sureFrom, sureUntil } = this;
    let count = 0;
    const stretchAt = (time: number): number => {
      let index = count;
      while (index > 0 && times[index - 1] > time) index--;
      if (index > 0 && times[index - 1] === time) return index - 1;
      for (let later = count++; later > index; later--) {
        times[later] = times[later - 1];
        loads[later] = loads[later - 1];
      }
      times[index] = time;
      loads[index] = index === 0 ? 0 : loads[index - 1];
      return index;
    };
    for (let index = 0; index < spans.length; index++) {
      const { start, end, offset, endOffset, amount, conditions } = spans[index];
      sureFrom[index] = offset - start.opposite.value;
      sureUntil[index] = allHold(conditions) ? end.value + endOffset : -Infinity;
      if (sureFrom[index] >= sureUntil[index]) continue;
      const first = stretchAt(sureFrom[index]);
      for (let stretch = stretchAt(sureUntil[index]) - 1; stretch >= first; stretch--) loads[stretch] += amount;
    }
    this.solver.budget.spend(2 * spans.length + ((count * (count + spans.length)) >> 4));
    return count - 1;
  }

  private pushStart(trail: Trail, index: number, count: number): boolean {
    const { times } = this;
    const { start, end, offset, endOffset } = this.spans[index];
    for (let stretch = 0; stretch < count && times[stretch] < end.value + endOffset; stretch++) {
      if (times[stretch + 1] <= start.value + offset || !this.excludes(stretch, index)) continue;
      while (start.value + offset < Math.min(times[stretch + 1], end.value + endOffset)) {
        const tick = Math.min(times[stretch + 1], end.value + endOffset) - 1;
        if (!trail.raise(start, tick + 1 - offset, this.reasons[index], tick)) return false;
      }
    }
    return true;
  }

  private pullEnd(trail: Trail, index: number, count: number): boolean {
    const { times } = this;
    const { start, end, offset, endOffset } = this.spans[index];
    for (let stretch = count - 1; stretch >= 0 && times[stretch + 1] > offset - start.opposite.value; stretch--) {
      if (times[stretch] >= endOffset - end.opposite.value || !this.excludes(stretch, index)) continue;
      while (endOffset - end.opposite.value > Math.max(times[stretch], offset - start.opposite.value)) {
        const tick = Math.max(times[stretch], offset - start.opposite.value);
        if (tick >= times[stretch + 1]) break;
        if (!trail.raise(end.opposite, endOffset - tick, this.reasons[index], tick)) return false;
      }
    }
    return true;
  }

  private excludes(stretch: number, index: number): boolean {
    const time = this.times[stretch];
    const isOwn = this.sureFrom[index] <= time && time < this.sureUntil[index];
    return !isOwn && this.loads[stretch] + this.spans[index].amount > this.capacity;
  }

  /** The detail is a tick that the use cannot hold. */
  private explain(span: Span, { bound, position, detail: tick }: Inference, premises: Premises): void {
    if (bound === span.start) premises.add(span.end, tick + 1 - span.endOffset);
    else premises.add(span.start.opposite, span.offset - tick);
    for (const condition of span.conditions) premises.add(condition, TRUE);
    this.explainLoad(tick, this.capacity - span.amount, span, position, premises);
  }

  /** That more than `most` units are taken at a tick. */
  private explainLoad(
    tick: number,
    most: number,
    except: Span | undefined,
    position: number,
    premises: Premises,
  ): void {
    let load = 0;
    for (const span of this.spans) {
      if (load > most) return;
      const { start, end, conditions } = span;
      const [startsBy, endsAfter] = [span.offset - tick, tick + 1 - span.endOffset];
      if (span === except || valueAt(start.opposite, position) < startsBy || valueAt(end, position) < endsAfter)
        continue;
      if (conditions.some((condition) => valueAt(condition, position) < TRUE)) continue;
      premises.add(start.opposite, startsBy);
      premises.add(end, endsAfter);
      for (const condition of conditions) premises.add(condition, TRUE);
      load += span.amount;
    }
  }
}
