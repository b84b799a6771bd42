import type { Infeasibility } from '../scheduling/explain/feasibility.js';
import type { TaskId } from '../scheduling/model/task.js';
import { CLOSED } from '../scheduling/occupancy/fit.js';
import { nameOf } from './describe.js';
import type { Model } from './model.js';
import { list } from './phrases.js';

function isBlocked({ tasks, placements, now }: Model, id: TaskId): boolean {
  return id === CLOSED || tasks[id].blocked || (placements[id]?.starts[0] ?? now) < now;
}

export function describeInfeasibility(model: Model, id: TaskId, proof: Infeasibility): string {
  const { scale, tasks } = model;
  const { end, earliest } = proof.remedy ?? {};
  if (end === Infinity) return `${nameOf(model, id)} can never run: it does not fit between the closed periods.`;
  const claim = `${nameOf(model, id)} cannot end by ${scale.time(tasks[id].deadline)}: ${describeCause(model, id, proof)}.`;
  if (end === undefined) return claim;
  return `${claim} ${earliest ? 'The earliest deadline that works' : 'One deadline that works'} is ${scale.time(end)}.`;
}

export function describeCause(model: Model, id: TaskId, { culprits }: Infeasibility): string {
  const { scale, tasks, now } = model;
  if (culprits.length === 0) {
    return `it takes ${scale.duration(tasks[id].length)} and cannot start before ${scale.time(Math.max(now, tasks[id].release))}`;
  }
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
