import { least } from 'd3-array';
import type { Picture } from '../../language-server/src/chart/picture.js';
import { chainOf, partToMove } from '../../language-server/src/chart/tasks.js';
import type { Run } from '../../language-server/src/scheduling/model/uses.js';
import { hit } from './dom.js';
import type { Move } from './move.js';
import { snap } from './snapping.js';
import type { Store } from './store.js';
import type { Viewport } from './viewport.js';

/** A press that travels fewer pixels is a click. */
const SLOP = 4;
/** Near the sides, a drag pans by so many pixels in each frame. */
const EDGE = { width: 12, speed: 8 };

/** Whether an event is on the bars of a task, where a drag moves the task and not the view. */
export function isOnBars({ target }: Event): boolean {
  return target instanceof Element && target.closest('.body, [data-step]') !== null;
}

/** The run of a task that is nearest to a time, for a grip between its bars. */
function stepNear(picture: Picture, id: number, time: number): number | undefined {
  const { starts } = picture.tasks[id];
  const distance = ({ part, offset, endOffset }: Run): number =>
    Math.max(starts[part] + offset - time, time - starts[part] - endOffset);
  return starts.length === 1 ? undefined : least(chainOf(picture, id).runs, distance)?.step;
}

/** A click selects a task and reveals its line. A double click zooms to it, and a drag moves the part gripped. */
export function listenToPointer(store: Store, viewport: Viewport, move: Move): void {
  const { scroller } = viewport;
  scroller.addEventListener('dblclick', () => store.selection && viewport.fitTasks([store.selection.task]));
  scroller.addEventListener('pointerdown', (down) => {
    // The scroller itself is the target only on its scroll bar.
    if (down.button !== 0 || down.target === scroller) return;
    const target = hit(down);
    const held = target !== undefined && isOnBars(down) ? target.task : undefined;
    const { scene, picture } = store;
    const time = viewport.timeAt(down.clientX);
    const step = held === undefined ? undefined : (target?.step ?? stepNear(picture, held, time));
    const part = held === undefined ? 0 : partToMove(picture, held, step);
    const pressed = new AbortController();
    const on = <K extends keyof WindowEventMap>(type: K, listener: (event: WindowEventMap[K]) => void): void =>
      window.addEventListener(type, listener, { signal: pressed.signal, capture: true });
    let x = down.clientX;
    let travelled = false;

    const follow = (): void => {
      // After an edit, the task's number and times are no longer the ones that were gripped.
      if (store.scene !== scene) pressed.abort();
      if (held === undefined || pressed.signal.aborted) return;
      const { starts, pending } = picture.tasks[held];
      const start = starts[part];
      const wanted = snap(scene, held, part, start + viewport.timeAt(x) - time, viewport.ticksPerPixel);
      // Sideways tremor in a drag straight up must not postpone a task.
      move.to(held, part, !pending && Math.abs(x - down.clientX) < SLOP ? start : wanted);
    };
    const panAtEdges = (): void => {
      if (pressed.signal.aborted) return;
      const left = x - scroller.getBoundingClientRect().left;
      const direction = left > viewport.width - EDGE.width ? 1 : left < viewport.gutter - EDGE.width ? -1 : 0;
      if (direction !== 0) {
        viewport.panBy(direction * EDGE.speed);
        follow();
      }
      requestAnimationFrame(panAtEdges);
    };
    const abandon = (): void => {
      pressed.abort();
      move.cancel();
    };

    move.cancel();
    scroller.setPointerCapture(down.pointerId);
    on('pointermove', ({ clientX, clientY }) => {
      x = clientX;
      if (!travelled && Math.hypot(x - down.clientX, clientY - down.clientY) >= SLOP) {
        travelled = true;
        if (held !== undefined && store.scene === scene) {
          store.select(held, picture.tasks[held].starts.length > 1 ? step : undefined);
          panAtEdges();
        }
      }
      if (travelled) follow();
    });
    on('pointerup', () => {
      pressed.abort();
      if (travelled) return move.drop();
      store.select(target?.task ?? -1, target?.step);
      store.revealInText();
    });
    on('pointercancel', abandon);
    on('keydown', (event) => {
      if (event.key !== 'Escape') return;
      event.stopPropagation();
      abandon();
    });
  });
}
