import { type Success, succeeded } from '../insert/outcome.js';
import { anyRepair, repair } from '../insert/repair.js';
import { usesWith } from '../model/chain.js';
import { DEFAULT_RESOURCE } from '../model/resource.js';
import type { TaskId } from '../model/task.js';
import { CLOSED } from '../occupancy/fit.js';
import { Schedule } from '../occupancy/schedule.js';
import { leastThatWorks } from '../support/bisect.js';
import type { ShouldStop } from '../support/stop.js';
import { type Concession, conceded } from './concede.js';
import { fewestCulprits, type Refutation, stands } from './conflict.js';
import { type Rule, rulesAmong } from './rules.js';

/** Concessions that together allow what had no solution, none of which can be spared or made smaller. */
export interface Offer {
  readonly concessions: readonly Concession[];
  /** The best that they allow, for the problem with them made. */
  readonly outcome: Success;
}

type Kind = Concession['kind'];

/** From the least drastic. */
const KINDS: readonly Kind[] = ['members', 'longest', 'shortest', 'deadline', 'release', 'unblock', 'capacity', 'drop'];

const MOST = { offersOfKind: 2, inOneOffer: 6, addedUnits: 4, memberChoices: 12 };

/**
 * Where it is proved that a schedule cannot be repaired, or that the task `inserting` cannot go in: the smallest
 * concessions of each kind that would allow it, as far as there is time. Each is checked by solving.
 */
export function offers(schedule: Schedule, inserting: TaskId | undefined, shouldStop?: ShouldStop): Offer[] {
  return new Negotiation(schedule, inserting, shouldStop).offers();
}

class Negotiation {
  /** No time need be conceded by more than this. */
  private readonly ample: number;

  constructor(
    private readonly schedule: Schedule,
    private readonly inserting: TaskId | undefined,
    private readonly shouldStop: ShouldStop | undefined,
  ) {
    const { tasks, starts, now, closures } = schedule;
    const cycle = closures?.cycle ?? 0;
    let [first, last, work] = [now, schedule.steadyFrom(), 0];
    for (const [id, { release, deadline, length, parts, links }] of tasks.entries()) {
      first = Math.min(first, starts[id], deadline);
      last = Math.max(last, release, schedule.isPlaced(id) ? schedule.endOf(id) : last);
      work += length + cycle * parts.length + links.reduce((sum, { min }) => sum + Math.abs(min), 0);
    }
    this.ample = Math.min(Number.MAX_SAFE_INTEGER / 4, 2 * (last - first + work));
  }

  offers(): Offer[] {
    // One concession can do only if it lifts a rule of every conflict, so those of any one conflict are all there are.
    const candidates = this.candidates([]);
    const found = KINDS.flatMap((kind) => {
      const ofKind = candidates.filter((each) => each.kind === kind);
      const singles = ofKind.filter((each) => this.works([each])).map((each) => this.smallest([each]));
      if (singles.length === 0) return this.combined(ofKind, [kind]);
      return singles.sort((a, b) => sizeOf(a) - sizeOf(b)).slice(0, kind === 'drop' ? undefined : MOST.offersOfKind);
    });
    const mixed = found.some(([{ kind }]) => kind !== 'drop') ? [] : this.combined(candidates, KINDS);
    const priced = [...mixed, ...found].flatMap((concessions) => this.priced(concessions));
    const drops = priced.filter(({ concessions }) => concessions.every(({ kind }) => kind === 'drop'));
    drops.sort((a, b) => Number(a.outcome.addedDelay - b.outcome.addedDelay));
    const distinct = new Map(
      [...priced.filter((each) => !drops.includes(each)), ...drops.slice(0, MOST.offersOfKind)].map((offer) => [
        JSON.stringify(offer.concessions),
        offer,
      ]),
    );
    return [...distinct.values()];
  }

  /** Where one is not enough: lifts the rules of some kinds in one conflict after another, and takes back what it can. */
  private combined(first: readonly Concession[], kinds: readonly Kind[]): Concession[][] {
    let made: Concession[] = [];
    let candidates = first;
    for (let round = 0; round < MOST.inOneOffer && !this.shouldStop?.(); round++) {
      const fresh = candidates.filter(
        (each) => kinds.includes(each.kind) && !made.some((old) => isSameRule(old, each)),
      );
      const mildest = fresh.filter(({ kind }) => kind !== 'drop');
      const added = (mildest.length > 0 ? mildest : fresh.slice(-1)).filter(
        (each, index, all) => all.findIndex((other) => isSameRule(other, each)) === index,
      );
      if (added.length === 0) return [];
      made = [...made, ...added];
      if (this.works(made)) break;
      candidates = this.candidates(made);
    }
    if (!this.works(made)) return [];
    made = this.fewest(made);
    return made.length > MOST.inOneOffer ? [] : [this.smallest(this.fewest(this.smallest(made)))];
  }

  /** Takes back the most drastic first. Another member may be a hindrance, so each that goes may free one more. */
  private fewest(concessions: readonly Concession[]): Concession[] {
    let made = [...concessions];
    for (let before = Infinity; made.length < before; ) {
      before = made.length;
      for (const each of made.toSorted((a, b) => KINDS.indexOf(b.kind) - KINDS.indexOf(a.kind))) {
        const rest = made.filter((other) => other !== each);
        if (rest.length > 0 && this.works(rest)) made = rest;
      }
    }
    return made;
  }

  private smallest(concessions: readonly Concession[]): Concession[] {
    const made = [...concessions];
    for (const [index, each] of concessions.entries()) {
      if (!('by' in each)) continue;
      const works = (by: number): boolean => this.works(made.with(index, { ...each, by }));
      let enough = 1;
      while (enough < each.by && !works(enough)) enough *= 4;
      made[index] = { ...each, by: leastThatWorks(Math.floor(enough / 4), Math.min(enough, each.by), works) };
    }
    return made;
  }

  private priced(concessions: readonly Concession[]): Offer[] {
    const { inserting, shouldStop } = this;
    // What a search that was stopped has left is not known to be the smallest.
    if (shouldStop?.()) return [];
    const outcome = repair(this.after(concessions), { inserting, shouldStop });
    return succeeded(outcome) ? [{ concessions, outcome }] : [];
  }

  private after(concessions: readonly Concession[]): Schedule {
    return concessions.length === 0 ? this.schedule : new Schedule(conceded(this.schedule, concessions));
  }

  private works(concessions: readonly Concession[]): boolean {
    const { shouldStop, inserting } = this;
    return !shouldStop?.() && anyRepair(this.after(concessions), shouldStop, inserting).solution !== undefined;
  }

  /** The most that could be conceded of each rule of a few tasks that have no solution even when taken alone. */
  private candidates(made: readonly Concession[]): Concession[] {
    const { inserting, shouldStop } = this;
    const schedule = this.after(made);
    const refutes = (trial: Schedule): boolean => {
      const { solution, finished } = anyRepair(trial, shouldStop, inserting === undefined ? undefined : 0);
      return finished && solution === undefined;
    };
    const refutation: Refutation = { schedule, subject: inserting, refutes, shouldStop };
    const group = new Set(inserting === undefined ? [] : schedule.groupOf(inserting));
    const suspects = (ids: Iterable<TaskId>): TaskId[] => [
      ...new Set([...ids].filter((id) => id !== inserting && (schedule.isPlaced(id) || group.has(id)))),
      ...(schedule.closures === undefined ? [] : [CLOSED]),
    ];
    const near = suspects([...anyRepair(schedule, shouldStop, inserting).touched, ...schedule.violating]);
    const culprits = fewestCulprits(refutation, stands(refutation, near) ? near : suspects(schedule.tasks.keys()));
    const ids = [...(inserting === undefined ? [] : [inserting]), ...culprits.filter((id) => id !== CLOSED)];
    const placed = ids.filter((id) => schedule.isPlaced(id));
    return [
      ...ids.flatMap((id) => otherMembers(schedule, id)),
      ...rulesAmong(schedule, ids, false).flatMap((rule) => this.lifting(rule)),
      ...placed
        .filter((task) => schedule.starts[task] < schedule.tasks[task].release)
        .flatMap((task) => this.lifting({ kind: 'release', task })),
      // Of two tasks, the one that starts later has less to lose.
      ...placed
        .filter((id) => schedule.endOf(id) > schedule.now)
        .sort((a, b) => schedule.compareRanks(a, b))
        .map((task): Concession => ({ kind: 'drop', task })),
    ];
  }

  private lifting(rule: Rule): Concession[] {
    const by = this.ample;
    switch (rule.kind) {
      case 'deadline':
      case 'release':
        return [{ kind: rule.kind, task: rule.task, by }];
      case 'blocked':
        return [{ kind: 'unblock', task: rule.task }];
      case 'longest':
        return [{ kind: 'longest', lag: rule.lag, by }];
      case 'shortest':
        return [{ kind: 'shortest', lag: rule.lag, by: rule.lag.min }];
      case 'link': {
        const { lag, place } = rule;
        const kinds = lag.max === Infinity ? (['shortest'] as const) : (['shortest', 'longest'] as const);
        return kinds.map((kind) => ({ kind, lag, place, by }));
      }
      case 'capacity':
        return rule.resource === DEFAULT_RESOURCE ? [] : [{ ...rule, kind: 'capacity', by: MOST.addedUnits }];
      default:
        return [];
    }
  }
}

/** Each change of one member, unless the task has already used the one that it has. */
function otherMembers(schedule: Schedule, task: TaskId): Concession[] {
  const { choices, requiredMembers } = schedule.tasks[task];
  const placement = schedule.placements[task];
  const members = placement?.members ?? requiredMembers;
  const isUsed = (member: number): boolean =>
    placement !== undefined &&
    usesWith(schedule.tasks[task], members).some(
      ({ resource, part, offset }) => resource === member && placement.starts[part] + offset < schedule.now,
    );
  return members.flatMap((member, place) =>
    (isUsed(member) ? [] : (schedule.resource(choices[place]).members ?? []))
      .filter((other) => other !== member)
      .slice(0, MOST.memberChoices)
      .map((other): Concession => ({ kind: 'members', task, members: members.with(place, other) })),
  );
}

function isSameRule(a: Concession, b: Concession): boolean {
  const subject = (each: Concession): string =>
    'lag' in each ? `${each.lag.to} ${each.lag.toPart} ${each.place}` : `${'task' in each ? each.task : each.resource}`;
  return a.kind === b.kind && subject(a) === subject(b);
}

function sizeOf(concessions: readonly Concession[]): number {
  return concessions.reduce((sum, each) => sum + ('by' in each ? each.by : 0), 0);
}
