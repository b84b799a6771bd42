import { Scene } from '../../language-server/src/chart/scene.js';
import { chainOf, withPartAt } from '../../language-server/src/chart/tasks.js';
import type { Proposal } from '../../language-server/src/features/timeline/protocol.js';
import { type Placement, shifted } from '../../language-server/src/scheduling/model/solution.js';
import type { TaskId } from '../../language-server/src/scheduling/model/task.js';
import { latestOnly } from '../src/timeline/latest-only.js';
import { ask } from './host.js';
import type { Store } from './store.js';

interface Attempt {
  readonly task: TaskId;
  readonly part: number;
  start: number;
  /** The latest to arrive, which may be for an earlier start. */
  answer?: { readonly start: number; readonly proposal: Proposal };
  dropped?: boolean;
  scene?: Scene;
}

/** A task, or one of its parts, on its way to a new start, by pointer or by key. The server says what each start would do. */
export class Move {
  attempt: Attempt | undefined;
  /** What came of the last drop, until something else happens. */
  result: Proposal | undefined;

  private waiting: (() => void)[] = [];

  constructor(private readonly store: Store) {}

  /** The schedule as it would be. */
  get scene(): Scene {
    const { attempt, store } = this;
    if (attempt === undefined) return store.offeredScene ?? store.scene;
    attempt.scene ??= new Scene(
      store.picture,
      [...(attempt.answer?.proposal.moves ?? []), [attempt.task, this.heldPlacement(attempt)]],
      store.scene,
    );
    return attempt.scene;
  }

  /** The held task follows the pointer at once, and takes the server's waits and members as they arrive. */
  private heldPlacement({ task, part, start, answer }: Attempt): Placement {
    const { picture } = this.store;
    const [, answered] = answer?.proposal.moves?.find(([id]) => id === task) ?? [];
    const known = typeof answered === 'object' ? answered : picture.tasks[task];
    if (picture.tasks[task].pending) return shifted(known, start - known.starts[0]);
    return known.starts[part] === start ? known : withPartAt(chainOf(picture, task), known, part, start);
  }

  get proposal(): Proposal | undefined {
    return this.attempt?.answer?.proposal;
  }

  to(task: TaskId, part: number, start: number): void {
    if (this.store.flaw !== undefined || this.attempt?.dropped) return;
    if (this.attempt?.task !== task || this.attempt.part !== part) this.attempt = { task, part, start };
    else if (this.attempt.start === start) return;
    this.attempt.start = start;
    this.attempt.scene = undefined;
    this.result = undefined;
    this.store.changed();
    this.consult();
  }

  /** Waits for the answer about this very start, so the edit is always what the ghosts came to show. */
  drop(): void {
    const { attempt, store } = this;
    if (attempt === undefined) return;
    attempt.dropped = true;
    if (attempt.answer?.start !== attempt.start) return;
    const { proposal } = attempt.answer;
    if (proposal.moves?.length) store.apply(proposal.moves);
    this.cancel();
    this.result = proposal;
  }

  /** Ends the move, and then acts. A drop that still waits for its answer is made first. */
  finish(act: () => void): void {
    this.waiting.push(act);
    if (!this.attempt?.dropped) this.cancel();
  }

  cancel(): void {
    this.attempt = undefined;
    this.result = undefined;
    this.store.changed();
    for (const act of this.waiting.splice(0)) act();
  }

  private readonly consult = latestOnly(async () => {
    const { attempt, store } = this;
    if (attempt === undefined) return;
    const { task: id, part, start } = attempt;
    const proposal = await ask(store.text, { kind: 'move', id, part, start });
    if (attempt !== this.attempt) return;
    if (proposal === null) return this.cancel();
    attempt.answer = { start, proposal };
    attempt.scene = undefined;
    store.changed();
    if (attempt.dropped) this.drop();
  });
}
