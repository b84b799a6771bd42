import { offers } from '../scheduling/explain/concessions.js';
import { succeeded } from '../scheduling/insert/outcome.js';
import { anyRepair, repair } from '../scheduling/insert/repair.js';
import { checkAllLinks } from './check-links.js';
import { afterConcessions, readConcessions, writeConcession } from './concessions.js';
import type { TaskInput } from './input.js';
import { checkGroup } from './insertion.js';
import type { Offer, Repair, RepairOptions } from './insertion-types.js';
import type { NamedSchedule } from './named-schedule.js';
import { keepOutcome, newlyPlaced, stopsAfter, writeOutcome } from './outcome.js';
import { writePlacements } from './results.js';

/** Unless `keep` is set, the schedule stays as it is. */
export function repairSchedule(named: NamedSchedule, options: RepairOptions, keep: boolean): Repair {
  const stops = stopsAfter(options.timeLimit);
  const concessions = readConcessions(named, options.concede);
  const outcome = repair(afterConcessions(named, concessions), { ...stops, workRound: options.workRound });
  if (!succeeded(outcome)) return { status: outcome.status };
  const result = writeOutcome(named, outcome);
  if (keep) keepOutcome(named, outcome, concessions);
  return result;
}

export function findOffers(named: NamedSchedule, tasks: readonly TaskInput[], options: RepairOptions): Offer[] {
  const { shouldStop } = stopsAfter(options.timeLimit);
  return named.admit(tasks, (ids) => {
    if (ids.length > 0) checkGroup(named, ids);
    checkAllLinks(named, ids);
    const inserting = ids.at(0);
    const { solution, finished } = anyRepair(named.schedule, shouldStop, inserting);
    if (solution !== undefined || !finished) return [];
    return offers(named.schedule, inserting, shouldStop).map(({ concessions, outcome }) => ({
      concessions: concessions.map((each) => writeConcession(named, each)),
      ...writePlacements(named, newlyPlaced(named, outcome)),
      ...writeOutcome(named, outcome),
    }));
  });
}
