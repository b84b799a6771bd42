import type { Conflict } from '../../scheduling/explain/conflict.js';
import type { Infeasibility } from '../../scheduling/explain/feasibility.js';
import type { Rule } from '../../scheduling/explain/rules.js';
import { ALL_RESOURCES } from '../../scheduling/model/closures.js';
import { DEFAULT_RESOURCE, resourceAt } from '../../scheduling/model/resource.js';
import type { TaskId } from '../../scheduling/model/task.js';
import { CLOSED } from '../../scheduling/occupancy/fit.js';
import type { Model } from '../model/model.js';
import { describeLag, describeRange, listNames, nameOf, resourceName } from './describe.js';
import { count, list } from './phrases.js';

function isBlocked({ tasks, placements, now }: Model, id: TaskId): boolean {
  return id === CLOSED || tasks[id].blocked || (placements[id]?.starts[0] ?? now) < now;
}

export function describeInfeasibility(model: Model, id: TaskId, proof: Infeasibility): string {
  const { scale, tasks } = model;
  const { end, earliest } = proof.remedy ?? {};
  if (end === Infinity) {
    if (proof.isPaperModel) return `${nameOf(model, id)} can never run: it does not fit between the closed periods.`;
    const way = tasks[id].deadline === Infinity ? '' : ' A later deadline would not help it.';
    return `${nameOf(model, id)} cannot be inserted: ${describeCause(model, id, proof)}.${way}`;
  }
  const claim = `${nameOf(model, id)} cannot end by ${scale.time(tasks[id].deadline)}: ${describeCause(model, id, proof)}.`;
  if (end === undefined) return claim;
  return `${claim} ${earliest ? 'The earliest deadline that works' : 'One deadline that works'} is ${scale.time(end)}.`;
}

/** Why a task has no place, as a clause that may call it `it`. */
export function describeCause(model: Model, id: TaskId, proof: Infeasibility): string {
  if (proof.isPaperModel) return describeCulprits(model, id, proof);
  const others = proof.culprits.filter((other) => other !== CLOSED);
  if (others.length === 0 && proof.rules.every((rule) => ['deadline', 'release', 'shortest'].includes(rule.kind))) {
    return describeWindow(model, id, 'at least ');
  }
  return describeRules(model, others.length === 0 ? 'for it' : `for it and ${listNames(model, others)}`, proof.rules);
}

/** Why there is no plan, as a clause. */
export function describeConflict(model: Model, { culprits, rules }: Conflict): string {
  const tasks = culprits.filter((id) => id !== CLOSED);
  return describeRules(model, `for ${listNames(model, tasks)}`, rules);
}

const MOST_RULES = 12;

function describeRules(model: Model, subject: string, rules: readonly Rule[]): string {
  const shown = rules.slice(0, MOST_RULES).map((rule) => describeRule(model, rule));
  if (rules.length > shown.length) shown.push(`and ${rules.length - shown.length} more`);
  return `${subject}, ${rules.length === 1 ? 'this rule cannot hold' : 'these rules cannot all hold'}: ${shown.join('; ')}`;
}

export function describeRule(model: Model, rule: Rule): string {
  const { scale, tasks, placements, resources } = model;
  const startOf = (id: TaskId): string => scale.time(placements[id]?.starts[0] ?? model.now);
  switch (rule.kind) {
    case 'release':
      return `${nameOf(model, rule.task)} cannot start before ${scale.time(tasks[rule.task].release)}`;
    case 'deadline':
      return `${nameOf(model, rule.task)} must end by ${scale.time(tasks[rule.task].deadline)}`;
    case 'blocked':
      return `${nameOf(model, rule.task)} is blocked at ${startOf(rule.task)}`;
    case 'started':
      return `${nameOf(model, rule.task)} started at ${startOf(rule.task)}`;
    case 'held':
      return `${nameOf(model, rule.task)} stays at ${startOf(rule.task)}`;
    case 'members': {
      const members = tasks[rule.task].requiredMembers.map((member) => resourceName(model, member));
      return `${nameOf(model, rule.task)} must use ${list(members)}`;
    }
    case 'shortest':
      return `${describeLag(model, rule.lag)} lasts at least ${scale.duration(rule.lag.min)}`;
    case 'longest':
      return `${describeLag(model, rule.lag)} lasts at most ${scale.duration(rule.lag.max)}`;
    case 'link':
      return `${nameOf(model, rule.lag.to)} follows ${nameOf(model, rule.lag.from)} by ${describeRange(model, rule.lag)}`;
    case 'capacity': {
      const { capacity } = resourceAt(resources, rule.resource);
      if (capacity > 1) return `${resourceName(model, rule.resource)} has only ${count(capacity, 'unit')}`;
      if (rule.resource === DEFAULT_RESOURCE) return 'runs that name no resource go one at a time';
      return `${resourceName(model, rule.resource)} takes one thing at a time`;
    }
    case 'cleanup': {
      const { cleanup } = resourceAt(resources, rule.resource);
      return `${resourceName(model, rule.resource)} needs ${scale.duration(cleanup)} of cleanup`;
    }
    case 'closed':
      if (rule.resource === ALL_RESOURCES) return 'nothing runs in a closed period';
      return `${resourceName(model, rule.resource)} has closed periods`;
  }
}

function describeWindow({ scale, tasks, now }: Model, id: TaskId, bound = ''): string {
  const { length, release } = tasks[id];
  return `it takes ${bound}${scale.duration(length)} and cannot start before ${scale.time(Math.max(now, release))}`;
}

function describeCulprits(model: Model, id: TaskId, { culprits }: Conflict): string {
  const { scale, tasks } = model;
  if (culprits.length === 0) return describeWindow(model, id);
  const others = culprits.filter((other) => other !== CLOSED);
  const closed = others.length < culprits.length;
  if (others.every((other) => isBlocked(model, other))) {
    const names = others.map((other) => nameOf(model, other));
    const blocked =
      names.length === 0 ? [] : [`${list(names, 'or')}, which ${names.length === 1 ? 'is' : 'are'} blocked`];
    return `it always meets ${[...(closed ? [nameOf(model, CLOSED)] : []), ...blocked].join(' or ')}`;
  }
  const terms = (other: TaskId): string =>
    isBlocked(model, other) ? 'blocked' : `deadline ${scale.time(tasks[other].deadline)}`;
  const names = others.map((other) => `${nameOf(model, other)} (${terms(other)})`);
  return `no arrangement holds it together with ${list([...names, ...(closed ? ['the closed periods'] : [])], 'and', 12)}`;
}
