import type { Budget } from '../../engine/budget.js';
import type { Schedule } from '../../occupancy/schedule.js';
import { Random } from '../../support/random.js';
import type { Incumbent } from '../incumbent.js';
import type { InsertOptions } from '../outcome.js';
import type { InsertionRequest } from '../request.js';
import type { Improvement, Improving } from './improvement.js';
import { WideningBeams } from './postponing-beam.js';
import { Reorder } from './reorder.js';
import { Rework } from './rework.js';
import { RigidWindow } from './rigid-window.js';
import { Sweeps } from './sweeps.js';

type Create = (improving: Improving, window: RigidWindow | undefined) => Improvement | undefined;

/** With the share of the work that each gets. Where a beam applies, it builds better than the two after it. */
const METHODS: Record<string, readonly [share: number, create: Create]> = {
  'postponing-beam': [3, (improving, window) => window && new WideningBeams(improving, window)],
  reorder: [0.8, (improving, window) => (window ? undefined : new Reorder(improving))],
  sweep: [0.8, (improving, window) => (window ? undefined : new Sweeps(improving))],
  rework: [1, (improving) => new Rework(improving)],
};

/** All that a benchmark can switch off, to see what it earns. */
export const IMPROVEMENTS: readonly string[] = Object.keys(METHODS);

/** For each step of work that the proof has had, it gets so many: more, the further the incumbent is from the bound. */
const SHARE = { least: 0.1, most: 12, atTwiceTheBound: 0.45, besideAProof: 50 };

/** The work of the method that found the incumbent counts for only so much. */
const LEADER_PRICE = 0.4;

/** Finding a window looks at every task. */
const WORK_PER_TASK = 20;

interface Account {
  readonly method: Improvement;
  readonly share: number;
  charged: number;
}

/** Betters the incumbent of an insertion or a repair, and proves nothing. */
export class Improver {
  /** Its first method has run to its end once. */
  hasBegun = false;
  private work = 0;
  private earned = 0;
  private accounts: Account[] | undefined = undefined;
  private leader: Account | undefined = undefined;

  constructor(
    private readonly schedule: Schedule,
    private readonly request: InsertionRequest,
    private readonly incumbent: Incumbent,
    private readonly budget: Budget,
    private readonly options: Pick<InsertOptions, 'without' | 'stream'>,
  ) {}

  /** After the proof has had so much more work, and has shown that no solution adds less delay than `bound`. */
  takeTurn(proofWork: number, bound: number): void {
    const { schedule, incumbent, budget } = this;
    if (budget.exhausted || budget.work < WORK_PER_TASK * schedule.tasks.length) return;
    // Most proofs end within the next turn, and then one step has been all that they could gain from.
    if (this.accounts === undefined) {
      this.accounts = this.openAccounts();
      this.hasBegun = this.step(this.accounts) && !budget.exhausted;
      return;
    }
    const share = SHARE.atTwiceTheBound * (incumbent.delay / Math.max(1, 2 * bound)) ** 3;
    this.earned +=
      proofWork * (this.options.stream ? SHARE.besideAProof : Math.max(SHARE.least, Math.min(SHARE.most, share)));
    while (this.work < this.earned && !budget.exhausted) if (!this.step(this.accounts)) this.earned = this.work;
  }

  private openAccounts(): Account[] {
    const { schedule, request, incumbent, budget } = this;
    const { without = [], stream = 0 } = this.options;
    const improving = { schedule, request, incumbent, budget, stream, random: new Random(1 + stream) };
    const window = without.includes('postponing-beam') ? undefined : RigidWindow.of(schedule, request);
    return Object.entries(METHODS).flatMap(([name, [share, create]]) => {
      const method = without.includes(name) ? undefined : create(improving, window);
      return method === undefined ? [] : { method, share, charged: 0 };
    });
  }

  /** Runs the method that is furthest behind its share. Returns false if none can do anything. */
  private step(accounts: readonly Account[]): boolean {
    const { budget, incumbent } = this;
    const [account] = accounts.filter(({ method }) => method.applies()).sort((a, b) => a.charged - b.charged);
    if (account === undefined) return false;
    const [before, { delay }] = [budget.work, incumbent];
    account.method.run();
    budget.spend(100);
    if (incumbent.delay < delay) this.leader = account;
    account.charged += ((budget.work - before) * (account === this.leader ? LEADER_PRICE : 1)) / account.share;
    this.work += budget.work - before;
    return true;
  }
}
