import { SIZE } from '../../language-server/src/chart/frame.js';
import { chainOf, partToMove } from '../../language-server/src/chart/tasks.js';
import { host } from './host.js';
import type { Move } from './move.js';
import { nudge } from './snapping.js';
import type { Store } from './store.js';
import type { Viewport } from './viewport.js';

export const ZOOM_STEP = 1.6;
const PAN_PIXELS = 80;

/** Everything that the pointer does to the timeline, by key. */
export function listenToKeys(store: Store, viewport: Viewport, move: Move): void {
  const goTo = (row: number): void => {
    const { scene, picture } = store;
    if (picture.tasks.length === 0) return;
    const id = Math.max(0, Math.min(picture.tasks.length - 1, row));
    move.cancel();
    store.select(id);
    viewport.reveal(id, { start: scene.start(id), end: scene.end(id) });
  };
  const down = (rows: number): void => goTo(store.selection ? store.selection.task + rows : 0);
  const sideways = (direction: number, pans: boolean): void => {
    const id = store.selection?.task;
    if (pans || id === undefined) {
      viewport.panBy(direction * PAN_PIXELS);
      return;
    }
    const { starts, pending } = store.picture.tasks[id];
    const part = partToMove(store.picture, id, store.selection?.step);
    // A pending task first tries the start at which it is drawn.
    const stays = pending && move.attempt === undefined;
    const start = stays
      ? starts[part]
      : nudge(store.scene, id, part, move.attempt?.start ?? starts[part], direction, viewport.ticksPerPixel);
    move.to(id, part, start);
    viewport.reveal(id, { start, end: start });
  };
  const turnPart = (direction: number): void => {
    const { picture, selection } = store;
    if (selection === undefined || picture.tasks[selection.task].pending) return;
    const { task, step } = selection;
    const { runs, parts } = chainOf(picture, task);
    const part = Math.max(0, Math.min(parts.length - 1, partToMove(picture, task, step) + direction));
    const start = picture.tasks[task].starts[part];
    move.cancel();
    store.select(task, runs.find((run) => run.part === part)?.step);
    viewport.reveal(task, { start, end: start + parts[part].length });
  };
  const page = (): number => Math.max(1, Math.floor((viewport.height - viewport.head.height) / SIZE.row) - 1);
  const keys: Record<string, ((shift: boolean) => void) | undefined> = {
    ArrowDown: () => down(1),
    ArrowUp: () => down(-1),
    PageDown: () => down(page()),
    PageUp: () => down(-page()),
    Home: () => goTo(0),
    End: () => goTo(Infinity),
    ArrowRight: (shift) => sideways(1, shift),
    ArrowLeft: (shift) => sideways(-1, shift),
    ',': () => turnPart(-1),
    '.': () => turnPart(1),
    Enter: () => (move.attempt ? move.drop() : store.revealInText()),
    Escape: () => (move.attempt ? move.cancel() : store.select(-1)),
    '+': () => viewport.zoomBy(ZOOM_STEP),
    '=': () => viewport.zoomBy(ZOOM_STEP),
    '-': () => viewport.zoomBy(1 / ZOOM_STEP),
    '[': () => viewport.scrollLanes(-1),
    ']': () => viewport.scrollLanes(1),
    0: () => viewport.fit(),
    f: () => store.selection && viewport.fitTasks([store.selection.task]),
  };
  viewport.scroller.addEventListener('keydown', (event) => {
    const action = keys[event.key];
    if (action === undefined || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action(event.shiftKey);
  });

  viewport.scroller.addEventListener('blur', () => move.attempt && !move.attempt.dropped && move.cancel());

  document.addEventListener('keydown', (event) => {
    const key = event.key.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || event.altKey || (key !== 'z' && key !== 'y')) return;
    // VS Code would undo in the page, which has nothing to undo.
    event.preventDefault();
    event.stopPropagation();
    const command = key === 'y' || event.shiftKey ? 'redo' : 'undo';
    move.finish(() => host.postMessage({ type: 'history', command }));
  });
}
