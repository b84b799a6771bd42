import { workOf } from '../../model/chain.js';
import type { Placements } from '../best-plan.js';
import { dispatch, FIRST_RULE, randomRule } from '../dispatch.js';
import { type BestFit, type ClusterRule, dispatchClusters, urgencyRule } from '../dispatch-clusters.js';
import { type Cluster, clustersOf } from '../link-order.js';
import { isLate, type Move, missesDeadlines, type Planning } from '../move.js';
import { isSearchedWhole, LONG_PLAN } from './large-neighbourhoods.js';

/** Clusters of which a construction takes the one that fits best. */
const MOST_COMPARED = 20;

/** Builds whole plans, task by task, each time under another rule of priority. */
export class Construction implements Move {
  private readonly clusters: readonly Cluster[] | undefined;
  private readonly claim: number;

  constructor(private readonly planning: Planning) {
    const { best } = planning;
    this.clusters = best.isRigid ? undefined : clustersOf(best);
    const isLong = !best.isRigid && best.ids.length > LONG_PLAN && planning.shop === undefined;
    this.claim = isLong ? 2 : isSearchedWhole(best) ? 0.1 : 1;
  }

  share(): number {
    return this.planning.best.cost === undefined ? 1 : this.claim;
  }

  /** The quickest way to a plan that is likely to be legal. It runs whatever the budget, so that there is a plan. */
  readonly completeWith = (given: Placements): void => {
    const { planning, clusters } = this;
    const { best } = planning;
    if (clusters === undefined) best.offerStarts(dispatch(best, FIRST_RULE, undefined, given));
    else best.offer(dispatchClusters(planning, clusters, urgencyRule(best), given));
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
    best.offer(dispatchClusters(planning, clusters, noisy, [], this.bestFit()));
  }

  /** No one setting suits every plan, so each construction draws its own. Long tasks and heavy ones get a head start. */
  private bestFit(): BestFit {
    const { best, random, without } = this.planning;
    const { tasks } = best;
    const forWork = isLate(this.planning) ? 0 : random.next();
    const forWeight = isLate(this.planning)
      ? (2 * random.next() * best.meanOf(workOf)) / (best.meanOf(({ weight }) => weight) || 1)
      : 0;
    // The more are compared, the longer an urgent one may be passed over.
    const breadth = missesDeadlines(this.planning) ? random.next() ** 2 : Math.sqrt(random.next());
    return {
      among: without.has('best-fit') ? 1 : Math.round(MOST_COMPARED ** breadth),
      headStart: ({ indices }) =>
        indices.reduce((sum, index) => sum + forWork * workOf(tasks[index]) + forWeight * tasks[index].weight, 0),
    };
  }
}
