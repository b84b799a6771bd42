import type { Placements } from '../best-plan.js';
import { dispatch, FIRST_RULE, randomRule } from '../dispatch.js';
import { type ClusterRule, dispatchClusters, urgencyRule } from '../dispatch-clusters.js';
import { type Cluster, clustersOf } from '../link-order.js';
import type { Move, Planning } from '../move.js';
import { isSearchedWhole } from './large-neighbourhoods.js';

/** Builds whole plans, task by task, each time under another rule of priority. */
export class Construction implements Move {
  private readonly clusters: readonly Cluster[] | undefined;
  private readonly claim: number;

  constructor(private readonly planning: Planning) {
    const { best } = planning;
    this.clusters = best.isRigid ? undefined : clustersOf(best);
    this.claim = isSearchedWhole(best) ? 0.1 : 1;
  }

  share(): number {
    return this.planning.best.cost === undefined ? 1 : this.claim;
  }

  /** The quickest way to a plan that is likely to be legal. It runs whatever the budget, so that there is a plan. */
  readonly completeWith = (given: Placements): void => {
    const { planning, clusters } = this;
    const { best } = planning;
    if (clusters === undefined) best.offerStarts(dispatch(best, FIRST_RULE, undefined, given));
    else best.offer(dispatchClusters(planning, clusters, urgencyRule(best), given, false));
  };

  run(): void {
    const { planning, clusters } = this;
    const { best, budget, random } = planning;
    if (clusters === undefined) {
      best.offerStarts(dispatch(best, randomRule(best, random), budget));
      return;
    }
    const rule = urgencyRule(best, 2 ** random.int(-6, 2));
    const noise = random.next() ** 2;
    const noisy: ClusterRule = (cluster, ready) => rule(cluster, ready) + noise * random.next() * cluster.tail;
    best.offer(dispatchClusters(planning, clusters, noisy, [], true));
  }
}
