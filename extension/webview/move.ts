import { Scene } from '../../language-server/src/chart/scene.js';
import type { Proposal } from '../../language-server/src/features/timeline/protocol.js';
import type { TaskId } from '../../language-server/src/scheduling/model/task.js';
import { latestOnly } from '../src/timeline/latest-only.js';
import { ask } from './host.js';
import type { Store } from './store.js';

interface Attempt {
  readonly task: TaskId;
  start: number;
  /** The latest to arrive, which may be for an earlier start. */
  answer?: { readonly start: number; readonly proposal: Proposal };
  dropped?: boolean;
  scene?: Scene;
}

/** A task on its way to a new start, by pointer or by key. The server says what each start would do. */
export class Move {
  attempt: Attempt | undefined;
  /** What came of the last drop, until something else happens. */
  result: Proposal | undefined;

  constructor(private readonly store: Store) {}

  /** The schedule as it would be. */
  get scene(): Scene {
    const { attempt, store } = this;
    if (attempt === undefined) return store.scene;
    attempt.scene ??= new Scene(store.picture, [
      ...(attempt.answer?.proposal.moves ?? []).filter(([id]) => id !== attempt.task),
      [attempt.task, attempt.start],
    ]);
    return attempt.scene;
  }

  get proposal(): Proposal | undefined {
    return this.attempt?.answer?.proposal;
  }

  to(task: TaskId, start: number): void {
    if (this.store.flaw !== undefined || this.attempt?.dropped) return;
    if (this.attempt?.task === task && this.attempt.start === start) return;
    if (this.attempt?.task !== task) this.attempt = { task, start };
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
    this.cancel();
    this.result = proposal;
    if (proposal.moves?.length) store.apply(proposal.moves);
  }

  cancel(): void {
    this.attempt = undefined;
    this.result = undefined;
    this.store.changed();
  }

  private readonly consult = latestOnly(async () => {
    const { attempt, store } = this;
    if (attempt === undefined) return;
    const { task: id, start } = attempt;
    const proposal = await ask(store.text, { kind: 'move', id, start });
    if (attempt !== this.attempt) return;
    if (proposal === null) return this.cancel();
    attempt.answer = { start, proposal };
    attempt.scene = undefined;
    store.changed();
    if (attempt.dropped) this.drop();
  });
}
