import { drawTimeline } from '../../../language-server/src/chart/draw.js';
import { SIZE } from '../../../language-server/src/chart/frame.js';
import { drawLegend } from '../../../language-server/src/chart/legend.js';
import { type Content, tag } from '../../../language-server/src/chart/markup.js';
import type { Scene } from '../../../language-server/src/chart/scene.js';
import { element, onAction, show } from '../dom.js';
import { listenToGestures } from '../gestures.js';
import { listenToKeys, ZOOM_STEP } from '../keyboard.js';
import { Move } from '../move.js';
import { listenToPointer } from '../pointer.js';
import type { Store } from '../store.js';
import { measure } from '../theme.js';
import { listenForTooltips } from '../tooltip.js';
import { Viewport } from '../viewport.js';

/** The timeline itself, which zooms, pans and takes drags. */
export class TimelineView {
  private readonly viewport: Viewport;
  private readonly move: Move;
  private legendOf: { scene: Scene; width: number } | undefined;

  constructor(private readonly store: Store) {
    this.viewport = new Viewport(store);
    this.move = new Move(store);
    listenToPointer(store, this.viewport, this.move);
    listenToGestures(this.viewport);
    listenToKeys(store, this.viewport, this.move);
    listenForTooltips(store, this.viewport.scroller);
    onAction('zoom', (way) =>
      way === 'fit' ? this.viewport.fit() : this.viewport.zoomBy(way === 'in' ? ZOOM_STEP : 1 / ZOOM_STEP),
    );
  }

  /** Takes in a new version of the text, which ends any move. */
  update(): void {
    if (this.move.attempt !== undefined) this.move.cancel();
    this.viewport.update();
  }

  revealSelection(): void {
    const { selection, scene } = this.store;
    this.move.cancel();
    if (selection === undefined) return;
    const { task, step } = selection;
    const timed = step === undefined ? undefined : scene.timedStep(task, step);
    this.viewport.reveal(task, timed ?? { start: scene.start(task), end: scene.end(task) });
  }

  /** Returns what the status line should say of a move. */
  draw(): Content {
    const { store, move } = this;
    const { width, height, gutter, window, lanes, scroller } = this.viewport;
    const { attempt, proposal } = move;
    // What limits the selected task is of the present schedule, and not of one on offer.
    const selected = store.offeredScene ? undefined : store.selection;
    const selection = attempt ? { task: attempt.task, refused: proposal && !proposal.moves } : selected;
    const view = {
      width,
      height,
      gutter,
      window,
      lanes,
      scroll: scroller.scrollTop,
      selection,
      measure,
      interactive: true,
    };
    show(element('canvas'), drawTimeline(move.scene, view));
    scroller.classList.toggle('moving', attempt !== undefined);
    if (selection === undefined) scroller.removeAttribute('aria-activedescendant');
    else scroller.setAttribute('aria-activedescendant', `task-${selection.task}`);
    this.drawLegend(store.scene, width);

    if (!attempt && store.offered)
      return [tag('strong', {}, 'A preview: nothing has changed yet. '), store.offered.description];
    const told = proposal ?? move.result;
    if (told === undefined) return undefined;
    const keys = attempt && tag('span', { class: 'hint' }, told.moves ? ' Drop or Enter applies, Escape cancels.' : '');
    return [
      tag('strong', { class: told.moves ? undefined : 'error' }, told.text),
      keys,
      !attempt && told.pushed !== undefined && ` Moved: ${told.pushed}`,
    ];
  }

  /** It reads every task, so panning must not draw it again. */
  private drawLegend(scene: Scene, width: number): void {
    if (this.legendOf?.scene === scene && this.legendOf.width === width) return;
    this.legendOf = { scene, width };
    show(element('legend'), drawLegend(scene, width - 2 * SIZE.padding, measure).markup);
  }
}
