import { type Bound, type Literal, truthOf } from '../solver/bound.js';
import type { Solver } from '../solver/solver.js';
import type { Arc } from '../solver/temporal-network.js';

/** `head ≥ tail + gap`. */
export type Precedence = readonly [tail: Bound, head: Bound, gap: number];

/** Literals that stand for precedences, each made when it is first asked for. */
export class Precedences {
  private known: Map<Bound, Map<Bound, Arc[]>> | undefined = undefined;

  constructor(private readonly solver: Solver) {}

  /** It implies the precedence. Its negation says nothing of the times. */
  literal(tail: Bound, head: Bound, gap: number): Literal {
    const arcs = this.arcsBetween(tail, head);
    let arc = arcs.find((each) => each.gap === gap);
    if (arc === undefined) {
      arc = this.solver.network.create(tail, head, gap, this.solver.createBoolean(), arcs[0]);
      arcs.push(arc);
    }
    this.check(arc);
    return truthOf(arc.condition as Bound);
  }

  /** One Boolean for two precedences of which exactly one holds. `sibling` is another such, with the same ends. */
  either(first: Precedence, second: Precedence, sibling?: Bound): [Literal, Literal] {
    const { network } = this.solver;
    const choice = this.solver.createBoolean();
    const [yes, no] = [
      network.create(first[0], first[1], first[2], choice, sibling?.enables),
      network.create(second[0], second[1], second[2], choice.opposite, sibling?.opposite.enables),
    ];
    this.check(yes);
    this.check(no);
    return [truthOf(choice), truthOf(choice.opposite)];
  }

  /** States that exactly one of two precedences holds, unless that is known. `literal` then gives its two sides. */
  oneOf(first: Precedence, second: Precedence): void {
    const known = [first, second].map(([tail, head]) => this.arcsBetween(tail, head));
    if (known[0].some(({ gap }) => gap === first[2])) return;
    for (const [side, { bound }] of this.either(first, second).entries()) known[side].push(bound.enables as Arc);
  }

  private arcsBetween(tail: Bound, head: Bound): Arc[] {
    this.known ??= new Map();
    const byHead = this.known.get(tail) ?? new Map<Bound, Arc[]>();
    const arcs = byHead.get(head) ?? [];
    this.known.set(tail, byHead.set(head, arcs));
    return arcs;
  }

  /** The network looks at an arc only when one of its ends moves. Below the root, trying the arc will tell. */
  private check(arc: Arc): void {
    const { solver } = this;
    if (solver.isStating && arc.tail.value + arc.gap + arc.head.opposite.value > 0)
      solver.settle(solver.network.ruleOut(arc));
  }
}
