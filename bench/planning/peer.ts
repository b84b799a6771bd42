import { succeeded } from '../../language-server/src/scheduling/insert/outcome.js';
import { plan } from '../../language-server/src/scheduling/plan/plan.js';
import type { Peer } from '../support/peer/peer.js';
import type { Instance } from './instance.js';
import { Judge } from './judge.js';
import type { Result } from './result.js';

/**
 * Each setting has the whole limit, unless one before it gave a proof, and the best value and bound count. The peer
 * starts from Polytask's first plan, before any search, at no cost in time.
 */
export async function runPeer(peer: Peer, instance: Instance, seconds: number): Promise<Result> {
  const judge = new Judge(instance);
  if (judge.isOverCapacity) return judge.resultOf({ status: 'infeasible', seconds: 0 });
  const { model: problem } = judge;
  const { objective } = instance;
  const first = plan(problem, { objective, replan: false, seed: 1 }, { shouldStop: () => true });
  const given = succeeded(first) ? first.solution : undefined;
  const results: Result[] = [];
  for (const setting of peer.settings) {
    if (results.some(({ proved }) => proved)) break;
    results.push(judge.resultOf(await peer.solve({ work: 'plan', goal: objective, problem, given, seconds }, setting)));
  }
  const value = Math.min(...results.map((result) => result.value));
  return { ...results[results.length - 1], value, bound: Math.max(...results.map(({ bound }) => bound)) };
}
