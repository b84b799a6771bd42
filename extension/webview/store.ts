import type { Selection } from '../../language-server/src/chart/frame.js';
import { bodyOf, type Moves, type Picture } from '../../language-server/src/chart/picture.js';
import { Scene } from '../../language-server/src/chart/scene.js';
import type { Snapshot } from '../../language-server/src/features/timeline/protocol.js';
import { itemAt } from '../../language-server/src/language/syntax.js';
import type { TaskId } from '../../language-server/src/scheduling/model/task.js';
import type { Text } from '../src/timeline/messages.js';
import { host } from './host.js';

export const TABS = { timeline: 'Timeline', compare: 'Compare', steps: 'Steps', graph: 'Graph' };
export type Tab = keyof typeof TABS;

const NOTHING: Picture = {
  axis: { tick: ['1', '1'] },
  now: 0,
  lanes: [],
  closed: { once: [], weekly: [] },
  bodies: [],
  tasks: [],
  summary: [],
};

/** What every part of the page shares. A change draws the page again, once in the next frame. */
export class Store {
  /** Its address is empty until the first picture comes. */
  text: Text = { uri: '', version: 0 };
  scene = new Scene(NOTHING);
  flaw: Snapshot['flaw'];
  /** Whether the picture is of an earlier text, because this one has a flaw. */
  stale = false;
  selection: Selection | undefined;
  tab: Tab = 'timeline';
  /** Counts changes of tab, each of which may have cancelled a search. */
  visits = 0;
  private hasGoodPicture = false;
  private frame: number | undefined;

  constructor(private readonly draw: () => void) {}

  get picture(): Picture {
    return this.scene.picture;
  }

  readonly changed = (): void => {
    this.frame ??= requestAnimationFrame(() => {
      this.frame = undefined;
      this.draw();
    });
  };

  receive(uri: string, { version, picture, flaw }: Snapshot): void {
    const same = uri === this.text.uri;
    const selected = same && this.selection ? this.picture.tasks[this.selection.task].name : undefined;
    this.stale = same && this.hasGoodPicture && flaw !== undefined;
    this.hasGoodPicture = this.stale || flaw === undefined;
    this.text = { uri, version };
    this.flaw = flaw;
    if (!this.stale) this.scene = new Scene(picture);
    // An edit may renumber the tasks.
    this.select(this.picture.tasks.findIndex(({ name }) => name === selected));
  }

  open(tab: Tab): void {
    this.tab = tab;
    this.visits++;
    document.body.dataset.tab = tab;
    this.changed();
  }

  /** A number that is no task's selects nothing. */
  select(task: TaskId, run?: number): void {
    const chain = task in this.picture.tasks ? this.scene.chain(task) : undefined;
    this.selection = chain && { task, run, chain: new Map(chain.map((id, index) => [id, chain[index - 1]])) };
    this.changed();
  }

  selectAt(offset: number): void {
    if (this.stale) return;
    const { tasks } = this.picture;
    const task = itemAt(tasks, ({ source }) => source, offset);
    const id = task === undefined ? -1 : tasks.indexOf(task);
    this.select(id, task && this.runAt(id, offset));
  }

  /** A repeated step stands for its first run, unless another of its runs is selected. */
  private runAt(id: TaskId, offset: number): number | undefined {
    const { steps, runs } = bodyOf(this.picture, id);
    const written = itemAt(steps, ({ source }) => source, offset);
    if (written === undefined) return undefined;
    const present = this.selection?.task === id ? this.selection.run : undefined;
    if (present !== undefined && steps[runs[present].step] === written) return present;
    return runs.findIndex(({ step }) => steps[step] === written);
  }

  revealInText(): void {
    if (this.selection === undefined) return;
    const { task, run } = this.selection;
    const { runs, steps, shared } = bodyOf(this.picture, task);
    // A template's step belongs to many tasks, so the task's own line says more.
    const { source } = shared || run === undefined ? this.picture.tasks[task] : steps[runs[run].step];
    host.postMessage({ type: 'reveal', offset: source.start });
  }

  /** The task to insert: the selected one if it is pending, or else the first that is. */
  pendingTask(): TaskId | undefined {
    const { tasks } = this.picture;
    if (this.selection && tasks[this.selection.task].pending) return this.selection.task;
    const first = tasks.findIndex(({ pending }) => pending);
    return first < 0 ? undefined : first;
  }

  apply(moves: Moves): void {
    host.postMessage({ type: 'apply', text: this.text, moves });
  }
}
