import { type Bound, TRUE } from '../solver/bound.js';
import { listen, type Premises, type Propagator, type Reason } from '../solver/reason.js';
import type { Solver } from '../solver/solver.js';
import { type Trail, valueAt } from '../solver/trail.js';
import { allHold, type Block } from './block.js';

/** A use that starts at `start + offset` and takes at least `length`. It is over by `end + endOffset`. */
interface Job {
  readonly start: Bound;
  readonly offset: number;
  readonly end: Bound;
  readonly endOffset: number;
  readonly length: number;
  readonly conditions: readonly Bound[];
  /** As of this run. An absent job has no length then. */
  from: number;
  until: number;
  work: number;
  /** The work from this one on, in order of start, of those that must end within the window. */
  rest: number;
}

/**
 * On a resource of one unit: the uses within a window must fit into it, and one more that would not fit in with them
 * comes after them all (Carlier and Pinson, 1989; in the quadratic form of Nuijten, 1994).
 */
export function addEdgeFinding(solver: Solver, blocks: readonly Block[]): void {
  for (const backward of [false, true]) {
    const jobs = blocks.flatMap((block) => jobsOf(block, backward)).filter(({ length }) => length > 0);
    if (jobs.length > 2) new EdgeFinding(solver, jobs);
  }
}

/** With `backward`, time runs the other way. */
function jobsOf({ start, end, intervals, conditions, leastGap }: Block, backward: boolean): Job[] {
  return Array.from({ length: intervals.length / 3 }, (_, index) => {
    const [offset, endOffset] = intervals.slice(3 * index, 3 * index + 2);
    return {
      start: backward ? end.opposite : start,
      offset: backward ? -endOffset : offset,
      end: backward ? start.opposite : end,
      endOffset: backward ? -offset : endOffset,
      length: leastGap + endOffset - offset,
      conditions,
      from: 0.5,
      until: 0.5,
      work: 0.5,
      rest: 0.5,
    };
  });
}

/** It is costly, so a change only puts it on the solver's agenda. */
class EdgeFinding implements Propagator {
  private isDue = false;

  constructor(
    private readonly solver: Solver,
    private readonly jobs: Job[],
  ) {
    const alarm: Propagator = { propagate: () => this.wake() };
    const bounds = jobs.flatMap(({ start, end, conditions }) => [
      start,
      start.opposite,
      end,
      end.opposite,
      ...conditions,
    ]);
    for (const bound of new Set(bounds)) listen(bound, alarm);
    this.wake();
  }

  propagate(trail: Trail): boolean {
    this.isDue = false;
    const { jobs } = this;
    // The order changes little from one run to the next, which suits an insertion sort.
    for (let index = 0; index < jobs.length; index++) {
      const job = jobs[index];
      job.from = job.start.value + job.offset;
      job.until = job.endOffset - job.end.opposite.value;
      job.work = allHold(job.conditions) ? job.length : 0;
      let place = index;
      for (; place > 0 && jobs[place - 1].from > job.from; place--) jobs[place] = jobs[place - 1];
      jobs[place] = job;
    }
    this.solver.budget.spend(jobs.length + ((jobs.length * jobs.length) >> 2));
    for (const { until, work } of jobs) if (work > 0 && until !== Infinity && !this.filter(trail, until)) return false;
    return true;
  }

  private wake(): true {
    if (!this.isDue) this.solver.agenda.push(this);
    this.isDue = true;
    return true;
  }

  /** For the windows that close at `until`. */
  private filter(trail: Trail, until: number): boolean {
    const { jobs } = this;
    let [rest, end, first] = [0, -Infinity, 0];
    for (let index = jobs.length - 1; index >= 0; index--) {
      const job = jobs[index];
      if (job.until <= until && job.work > 0) {
        rest += job.work;
        if (job.from + rest > end) {
          end = job.from + rest;
          first = index;
        }
      }
      job.rest = rest;
    }
    if (end > until) {
      const { from } = jobs[first];
      return trail.fail((premises) => this.explainWindow(from, from, end - 1, undefined, trail.size, premises));
    }
    let [most, opening] = [-Infinity, 0];
    for (const job of jobs) {
      if (job.from >= end) break;
      if (job.work === 0) continue;
      const isInside = job.until <= until;
      if (job.from + job.rest > most) {
        most = job.from + job.rest;
        opening = job.from;
      }
      if (isInside || most + job.work <= until || job.start.value + job.offset >= end) continue;
      const reason = this.after(job, Math.min(opening, jobs[first].from), jobs[first].from, until, opening);
      if (!trail.raise(job.start, end - job.offset, reason)) return false;
    }
    return true;
  }

  /** The job cannot be over by `until`, since it starts from `opening` on. So it follows all from `from` on. */
  private after(job: Job, least: number, from: number, until: number, opening: number): Reason {
    return {
      explain: ({ position }, premises) => {
        premises.add(job.start, opening - job.offset);
        for (const condition of job.conditions) premises.add(condition, TRUE);
        this.explainWindow(least, Math.max(from, opening), until, job, position, premises);
      },
    };
  }

  /** Which jobs lay within a window, and which of them within the later part that opens at `inner`. */
  private explainWindow(
    from: number,
    inner: number,
    until: number,
    except: Job | undefined,
    position: number,
    premises: Premises,
  ): void {
    for (const job of this.jobs) {
      const { start, offset, end, endOffset, conditions } = job;
      const least = valueAt(start, position) + offset;
      if (job === except || least < from || valueAt(end.opposite, position) < endOffset - until) continue;
      if (conditions.some((condition) => valueAt(condition, position) < TRUE)) continue;
      premises.add(start, (least >= inner ? inner : from) - offset);
      premises.add(end.opposite, endOffset - until);
      for (const condition of conditions) premises.add(condition, TRUE);
    }
  }
}
