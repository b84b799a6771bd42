import { stepFact, taskFacts } from '../../language-server/src/chart/facts.js';
import { type Content, tag } from '../../language-server/src/chart/markup.js';
import type { Scene } from '../../language-server/src/chart/scene.js';
import { element, hit, show } from './dom.js';
import { isOnBars } from './pointer.js';
import type { Store } from './store.js';

const DELAY_MS = 250;
const OFFSET = 14;

const line = (text: string): Content => tag('div', {}, text);

function aboutTask(scene: Scene, { task, step }: { task: number; step?: number }): Content {
  const timed = step === undefined ? undefined : scene.timedStep(task, step);
  const facts = [...(timed ? [stepFact(scene, task, timed)] : []), ...taskFacts(scene, task)];
  return [tag('strong', {}, scene.picture.tasks[task].name), facts.map(line)];
}

/** Of closed periods, cleanups and loads. Other shapes may lie over them, and be the event's target. */
function factsAt({ clientX, clientY }: MouseEvent): string[] {
  return document
    .elementsFromPoint(clientX, clientY)
    .flatMap((each) => each.closest('[data-fact]')?.getAttribute('data-fact') ?? []);
}

/** Tells of the task and all else under a pointer that rests. */
export function listenForTooltips(store: Store, area: HTMLElement): void {
  const tooltip = element('tooltip');
  let timer: ReturnType<typeof setTimeout> | undefined;
  const hide = (): void => {
    clearTimeout(timer);
    tooltip.hidden = true;
  };
  for (const type of ['pointerleave', 'pointerdown', 'wheel', 'keydown'])
    area.addEventListener(type, hide, { passive: true, capture: true });
  area.addEventListener('pointermove', (event) => {
    hide();
    const [target, isOnBar] = [hit(event), isOnBars(event)];
    if (event.buttons !== 0) return;
    const { scene } = store;
    timer = setTimeout(() => {
      if (scene !== store.scene) return;
      const facts = factsAt(event);
      const task = target && target.task in scene.picture.tasks ? target : undefined;
      if (task === undefined && facts.length === 0) return;
      // A row spans every closed period, so off its bars the period is what the pointer is on.
      show(tooltip, task && (isOnBar || facts.length === 0) && aboutTask(scene, task), facts.map(line));
      tooltip.hidden = false;
      const { offsetWidth: width, offsetHeight: height } = tooltip;
      const below = event.clientY + OFFSET + height < innerHeight;
      tooltip.style.left = `${Math.max(4, Math.min(event.clientX + OFFSET, innerWidth - width - 4))}px`;
      tooltip.style.top = `${below ? event.clientY + OFFSET : event.clientY - OFFSET - height}px`;
    }, DELAY_MS);
  });
}
