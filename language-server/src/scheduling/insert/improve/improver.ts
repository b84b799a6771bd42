import type { Budget } from '../../engine/budget.js';
import type { Schedule } from '../../occupancy/schedule.js';
import { Random } from '../../support/random.js';
import type { Incumbent } from '../incumbent.js';
import type { InsertOptions } from '../outcome.js';
import type { InsertionRequest } from '../request.js';
import { PostponingBeam } from './postponing-beam.js';
import { Rework } from './rework.js';
import { RigidWindow } from './rigid-window.js';

/** All that a benchmark can switch off, to see what it earns. */
export const IMPROVEMENTS: readonly string[] = ['postponing-beam', 'rework'];

const WIDTH = { first: 10, growth: 3, most: 20_000 };

/** For each step of work that the beams have had, reworking gets so many. */
const REWORK_SHARE = 0.3;

/** For each step of work that the proof has had, it gets so many: more, the further the incumbent is from the bound. */
const SHARE = { least: 0.1, most: 4, atTwiceTheBound: 0.3, besideAProof: 50 };

/** Finding a window looks at every task. */
const WORK_PER_TASK = 20;

/** Betters the incumbent of an insertion or a repair, and proves nothing. */
export class Improver {
  /** All that it has spent. */
  work = 0;
  private earned = 0;
  private rework: Rework | undefined = undefined;
  private beam: PostponingBeam | undefined = undefined;
  private readonly without: readonly string[];
  private readonly stream: number;
  private width: number;
  private beamWork = 0;

  constructor(
    private readonly schedule: Schedule,
    private readonly request: InsertionRequest,
    private readonly incumbent: Incumbent,
    private readonly budget: Budget,
    { without = [], stream = 0 }: Pick<InsertOptions, 'without' | 'stream'>,
  ) {
    this.without = without;
    this.stream = stream;
    // Each stream has widths of its own, spread by the golden ratio.
    this.width = WIDTH.first * WIDTH.growth ** ((0.618 * stream) % 1);
  }

  /** After the proof has had so much more work, and has shown that no solution adds less delay than `bound`. */
  takeTurn(proofWork: number, bound: number): void {
    const { schedule, request, incumbent, budget } = this;
    if (budget.exhausted || budget.work < WORK_PER_TASK * schedule.tasks.length) return;
    if (this.rework === undefined) {
      const window = this.without.includes('postponing-beam') ? undefined : RigidWindow.of(schedule, request);
      this.beam = window && new PostponingBeam(window, incumbent, budget);
      this.rework = new Rework(schedule, request, incumbent, budget, new Random(1 + this.stream));
    }
    // Most proofs end within the next turn, and then one step has been all that they could gain from.
    if (this.work === 0) {
      this.step(this.rework);
      return;
    }
    const share = SHARE.atTwiceTheBound * (incumbent.delay / Math.max(1, 2 * bound)) ** 2;
    this.earned +=
      proofWork * (this.stream > 0 ? SHARE.besideAProof : Math.max(SHARE.least, Math.min(SHARE.most, share)));
    while (this.work < this.earned && !budget.exhausted) if (!this.step(this.rework)) this.earned = this.work;
  }

  /** Returns false if there is nothing that it can do. */
  private step(rework: Rework): boolean {
    const { beam, budget, incumbent } = this;
    const [before, { delay, solution }] = [budget.work, incumbent];
    const isAllowed = !this.without.includes('rework') && delay <= Number.MAX_SAFE_INTEGER;
    const canRework = isAllowed && solution !== undefined && solution.size > 0;
    if (beam !== undefined && (!canRework || this.work >= (1 + REWORK_SHARE) * this.beamWork)) {
      if (!beam.run(Math.round(this.width)) || this.width > WIDTH.most) this.beam = undefined;
      this.width *= WIDTH.growth;
      this.beamWork += budget.work - before;
    } else if (canRework) rework.run(solution);
    else return false;
    this.work += budget.work - before;
    return true;
  }
}
