import type { Analysis } from '../../language/analysis.js';
import { listNames, resourceName } from '../../language/messages/describe.js';
import { count, list } from '../../language/messages/phrases.js';
import type { ResourceId } from '../../scheduling/model/resource.js';
import type { TaskId } from '../../scheduling/model/task.js';
import type { Interval } from '../../scheduling/model/time.js';
import type { Slot } from '../../scheduling/occupancy/lane.js';
import { type Load, profileOf } from '../../scheduling/occupancy/profile.js';
import { holdersAt } from '../holding.js';
import { type Card, card, type Fact, MOST_FACTS } from '../markdown.js';

const ALWAYS: Interval = { start: -Infinity, end: Infinity };

export function resourceCard(analysis: Analysis, resource: ResourceId): Card {
  const { model, schedule } = analysis;
  const { capacity, cleanup, members } = schedule.resource(resource);
  if (members !== undefined) return choiceCard(analysis, resource, members);
  const slots = schedule.slotsIn(resource, ALWAYS.start, ALWAYS.end);
  const facts: Fact[] = cleanup === 0 ? [] : [['Cleanup', model.scale.duration(cleanup)]];
  facts.push(['Used by', describeUsers(analysis, [...new Set(slots.map(({ task }) => task))])]);
  const peak = capacity > 1 ? peakOf(slots, ALWAYS) : undefined;
  if (peak !== undefined) {
    const holders = list(holdersAt(model, schedule.slotsIn(resource, peak.start, peak.end), peak.start));
    facts.push(['Busiest', `${peak.amount} of ${capacity} taken at ${model.scale.time(peak.start)}, by ${holders}`]);
  }
  return card(resourceName(model, resource), capacity > 1 ? `a pool of ${count(capacity, 'unit')}` : 'one unit', facts);
}

/** The first stretch of an interval in which some slots take the most. */
export function peakOf(slots: readonly Slot[], { start, end }: Interval): Load | undefined {
  let peak: Load | undefined;
  for (const load of profileOf(slots)) {
    if (load.start < end && load.end > start && load.amount > (peak?.amount ?? 0)) peak = load;
  }
  return peak;
}

function choiceCard(analysis: Analysis, choice: ResourceId, members: readonly ResourceId[]): Card {
  const { model } = analysis;
  const { tasks, placements } = model;
  const facts = members.slice(0, MOST_FACTS).map((member): Fact => {
    const takers = [...tasks.keys()].filter(
      (id) => placements[id]?.members[tasks[id].choices.indexOf(choice)] === member,
    );
    return [resourceName(model, member), describeUsers(analysis, takers)];
  });
  const names = members.map((member) => resourceName(model, member));
  return card(resourceName(model, choice), `a choice of ${list(names, 'or')}`, facts);
}

function describeUsers({ model }: Analysis, ids: readonly TaskId[]): string {
  return ids.length === 0 ? 'no placed task' : listNames(model, ids);
}
