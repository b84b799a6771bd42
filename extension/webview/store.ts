import type { Selection } from '../../language-server/src/chart/frame.js';
import { patched } from '../../language-server/src/chart/patch.js';
import type { Moves, Picture } from '../../language-server/src/chart/picture.js';
import { Scene } from '../../language-server/src/chart/scene.js';
import { bodyOf, chainOf } from '../../language-server/src/chart/tasks.js';
import type { Snapshot } from '../../language-server/src/features/timeline/protocol.js';
import type { TaskId } from '../../language-server/src/scheduling/model/task.js';
import { firstWhere } from '../../language-server/src/scheduling/support/sorted.js';
import type { Offered, Text } from '../src/timeline/messages.js';
import { host } from './host.js';

export const TABS = { timeline: 'Timeline', compare: 'Compare', steps: 'Steps', graph: 'Graph' };
export type Tab = keyof typeof TABS;

const NOTHING: Picture = {
  axis: { tick: ['1', '1'] },
  now: 0,
  resources: [],
  lanes: [],
  closed: { once: [], weekly: [] },
  templates: [],
  tasks: [],
  postponements: [],
  sources: { starts: [], ends: [] },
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
  needsRepair = false;
  selection: Selection | undefined;
  tab: Tab = 'timeline';
  /** Counts changes of tab, each of which may have cancelled a search. */
  visits = 0;
  private offer: { readonly offered: Offered; scene?: Scene } | undefined;
  /** The last that came, whether or not it is on show. */
  private received = { serial: 0, picture: NOTHING };
  private hasGoodPicture = false;
  private frame: number | undefined;

  constructor(private readonly draw: () => void) {}

  get picture(): Picture {
    return this.scene.picture;
  }

  /** The schedule as an offer would make it. The offer may arrive before the picture that it is for. */
  get offeredScene(): Scene | undefined {
    const { offer, text } = this;
    if (offer?.offered.text.uri !== text.uri || offer.offered.text.version !== text.version) return undefined;
    offer.scene ??= new Scene(this.picture, offer.offered.moves, this.scene);
    return offer.scene;
  }

  get offered(): Offered | undefined {
    return this.offeredScene && this.offer?.offered;
  }

  showOffer(offered: Offered | undefined): void {
    this.offer = offered && { offered };
    this.changed();
  }

  readonly changed = (): void => {
    this.frame ??= requestAnimationFrame(() => {
      this.frame = undefined;
      this.draw();
    });
  };

  receive(uri: string, snapshot: Snapshot): void {
    const { version, serial, since, patch, flaw, needsRepair } = snapshot;
    const base = this.received.serial === since ? this.received.picture : undefined;
    const picture = snapshot.picture ?? (base && patch ? patched(base, patch) : base);
    if (picture === undefined) {
      host.postMessage({ type: 'ready' });
      return;
    }
    this.received = { serial, picture };
    const same = uri === this.text.uri;
    const selected = same && this.selection ? this.picture.tasks[this.selection.task].name : undefined;
    const step = this.selection?.step;
    this.stale = same && this.hasGoodPicture && flaw !== undefined;
    this.hasGoodPicture = this.stale || flaw === undefined;
    this.text = { uri, version };
    this.flaw = flaw;
    this.needsRepair = needsRepair;
    if (!this.stale) this.scene = new Scene(picture, [], this.scene);
    // An edit may renumber the tasks.
    this.select(
      this.picture.tasks.findIndex(({ name }) => name === selected),
      step,
    );
  }

  open(tab: Tab): void {
    this.tab = tab;
    this.visits++;
    document.body.dataset.tab = tab;
    this.changed();
  }

  /** A number that is no task's selects nothing, and one that is no step's the whole task. */
  select(task: TaskId, step?: number): void {
    this.selection = undefined;
    if (task in this.picture.tasks) {
      const pushes = [...this.scene.pushes(task)];
      const chain = new Map([...pushes.map(({ from, to }) => [to, from] as const), [task, undefined] as const]);
      const isStep = step !== undefined && step in chainOf(this.picture, task).steps;
      this.selection = { task, step: isStep ? step : undefined, chain, pushes };
    }
    this.changed();
  }

  selectAt(offset: number): void {
    if (this.stale) return;
    const { starts, ends } = this.picture.sources;
    const id = firstWhere(starts, (start) => start > offset) - 1;
    if (offset <= ends[id]) this.select(id, this.stepAt(id, offset));
    else this.select(-1);
  }

  /** A repeated step stands for its first turn, unless another is selected. */
  private stepAt(id: TaskId, offset: number): number | undefined {
    const { steps, order, offsets = [] } = bodyOf(this.picture, id);
    const within = offset - this.picture.sources.starts[id];
    const written = steps.findLastIndex((_, place) => offsets[2 * place] <= within && within <= offsets[2 * place + 1]);
    if (written < 0) return undefined;
    const present = this.selection?.task === id ? this.selection.step : undefined;
    if (present !== undefined && (order?.[present] ?? present) === written) return present;
    return order?.indexOf(written) ?? written;
  }

  revealInText(): void {
    if (this.selection === undefined) return;
    const { picture } = this;
    const { task, step } = this.selection;
    // A template's step belongs to many tasks, so the task's own line says more.
    const { order, offsets } = bodyOf(picture, task);
    const within = step === undefined ? undefined : offsets?.[2 * (order?.[step] ?? step)];
    host.postMessage({ type: 'reveal', offset: picture.sources.starts[task] + (within ?? 0) });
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
