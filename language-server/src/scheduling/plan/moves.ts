import { anneal } from './anneal.js';
import { beam } from './beam.js';
import type { Bounds } from './bounds.js';
import { construct, randomRule } from './construct.js';
import type { Draft } from './draft.js';
import type { Effort } from './effort.js';
import { proveInfeasible, proveOptimal } from './prove.js';
import { reinsert } from './reinsert.js';
import { resequence, rowsOf } from './resequence.js';
import { Slide } from './slide.js';
import { Walk } from './walk.js';
import { MOST_RUNS, Window } from './window.js';

/** One way to improve a draft. */
export interface Move {
  /** Its claim on the work, as the draft now stands. Zero where it does not apply. */
  share(): number;
  run(): unknown;
}

/** The most tasks that each search takes on at once, and the most that are likely to be proved. */
const MOST = { proved: 16, exact: 48, annealed: 200, beamed: 3000 };

/** The beam compares each new task with its neighbours run by run. */
const MOST_RUNS_PER_BEAMED_TASK = 60;
const MOST_WIDTH = 20_000;

/** The moves of one search, and what they remember. They look at the shape of a problem, and never at which one it is. */
export class Moves {
  /** Tasks whose deadlines are proved not to be all possible. */
  hopeless: readonly number[];
  private readonly all: number[];
  private readonly withDeadlines: number[];
  private readonly runs: number;
  private whole: Window | undefined = undefined;
  private walk: Walk | undefined = undefined;
  private width = 4;
  private proofWork = 200_000;
  private rows: number[][] = [];
  private rowsSeen: readonly number[] | undefined = undefined;

  constructor(
    private readonly draft: Draft,
    private readonly bounds: Bounds,
    private readonly effort: Effort,
  ) {
    this.hopeless = bounds.hopeless;
    this.all = [...draft.ids.keys()];
    this.withDeadlines = this.all.filter((index) => draft.tasks[index].deadline !== Infinity);
    this.runs = draft.runsOf(this.all);
  }

  /** Of several searches side by side, one `proves`. */
  list(proves: boolean): Move[] {
    const { draft, effort, all } = this;
    const [small, annealable] = [this.fits(all, MOST.exact), this.fits(all, MOST.annealed)];
    const beamable = all.length <= MOST.beamed && this.runs <= MOST_RUNS_PER_BEAMED_TASK * all.length;
    const provable = (): boolean => proves && this.canProve();
    const slide = new Slide(draft, effort);
    const move = (share: Move['share'], run: Move['run']): Move => ({ share, run });
    // biome-ignore format: it is a table
    return [
      move(() => (small ? 0.1 : 1), () => draft.offer(construct(draft, randomRule(draft, effort), effort))),
      move(() => (this.isLate() ? 0.3 : 0), () => reinsert(draft, effort)),
      move(() => (this.isLate() ? 200 * this.shareInRows() ** 4 : 0), () => this.resequence()),
      move(() => (beamable ? 6 : 0), () => this.beam()),
      move(() => (small ? (this.isLate() ? 1 : 2) : 0), () => this.wholeWalk().jump()),
      move(() => (small ? 0 : 4), () => slide.step()),
      move(() => (annealable && this.isLate() ? 1 : 0), () => this.anneal()),
      move(() => (provable() ? (all.length <= MOST.proved ? 4 : 0.3) : 0), () => this.prove()),
    ];
  }

  canProve(): boolean {
    return this.fits(this.overruns() ? this.withDeadlines : this.all, MOST.exact);
  }

  private fits(members: readonly number[], most: number): boolean {
    return members.length <= most && this.draft.runsOf(members) <= MOST_RUNS;
  }

  private overruns(): boolean {
    return this.draft.cost?.overrun !== 0;
  }

  /** Whether there is lateness left to win, and not only time. */
  private isLate(): boolean {
    return this.overruns() || (this.draft.objective === 'delay' && (this.draft.cost?.delay ?? 0) > this.bounds.delay);
  }

  private shareInRows(): number {
    const { draft, all } = this;
    if (this.rowsSeen !== draft.starts && this.runs < 2 * all.length) this.rows = rowsOf(draft);
    this.rowsSeen = draft.starts;
    return this.rows.reduce((sum, row) => sum + row.length, 0) / all.length;
  }

  private resequence(): void {
    const { rows, effort } = this;
    const row = rows[effort.random.int(0, rows.length - 1)];
    effort.spend(10 * this.all.length);
    resequence(this.draft, row, (100 * row.length ** 2) / Math.min(10, rows.length), effort);
  }

  /** The window of all the free tasks, with the board cleared for it. */
  private wholeWindow(): Window {
    this.draft.lay([]);
    this.whole ??= new Window(this.draft, this.all);
    return this.whole;
  }

  private wholeWalk(): Walk {
    const window = this.wholeWindow();
    this.walk ??= new Walk(window, this.effort);
    return this.walk;
  }

  private polish(starts: Float64Array | undefined): void {
    if (starts === undefined) return;
    this.wholeWindow().offer(starts);
    if (this.all.length <= MOST.exact && this.runs <= MOST_RUNS) this.wholeWalk().descend(starts);
  }

  /** Each beam is wider than the last. By delay it widens slowly, since each also learns from the plan before it. */
  private beam(): void {
    const { draft, effort } = this;
    const hasDues = draft.objective === 'delay' && draft.tasks.some(({ due }) => due !== Infinity);
    const byDelay = this.isLate() || (hasDues && effort.random.chance(0.5));
    const width = this.width > MOST_WIDTH ? 1 + MOST_WIDTH * effort.random.next() ** 4 : this.width;
    this.width *= byDelay ? 1.35 : 1.7;
    this.polish(beam(this.wholeWindow(), Math.round(width), byDelay, effort));
  }

  private anneal(): void {
    const { effort } = this;
    const window = this.wholeWindow();
    this.polish(anneal(window, 20_000 * window.size + effort.work / 20, effort));
  }

  /** A proof starts over each time, with three times the work. */
  prove(): void {
    const { draft, effort, withDeadlines } = this;
    this.proofWork *= 3;
    if (!this.overruns()) proveOptimal(this.wholeWindow(), draft, this.bounds, this.proofWork, effort);
    else if (proveInfeasible(draft, withDeadlines, this.proofWork, effort)) this.hopeless = withDeadlines;
  }
}
