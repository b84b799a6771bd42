import { type Content, tag } from '../../../language-server/src/chart/markup.js';
import { ALGORITHM_NAMES } from '../../../language-server/src/language/messages/describe.js';
import { button, choice, notice, onAction } from '../dom.js';
import type { Store } from '../store.js';
import { excerpt, NOTHING_PENDING } from './excerpt.js';
import { awaited, Inquiry } from './inquiry.js';

const { ia1, ia2 } = ALGORITHM_NAMES;

/** What IA1 or IA2 does with a pending task, one step at a time. */
export function stepsView(store: Store): (width: number) => Content {
  const inquiry = new Inquiry<'trace'>(store);
  let algorithm: 'ia1' | 'ia2' = 'ia1';
  let steps: ReturnType<typeof inquiry.answer>;
  let index = 0;
  const goTo = (step: number): void => {
    index = Math.max(0, Math.min((steps?.length ?? 1) - 1, step));
    store.changed();
    requestAnimationFrame(() => document.getElementById(`step-${index}`)?.scrollIntoView({ block: 'nearest' }));
  };
  onAction('algorithm', (value) => {
    algorithm = value === 'ia1' ? 'ia1' : 'ia2';
    goTo(0);
  });
  onAction('step', (value) => goTo(Number(value)));
  onAction('advance', (value) => goTo(index + Number(value)));
  document.addEventListener('keydown', (event) => {
    const by = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 }[event.key];
    if (store.tab !== 'steps' || by === undefined) return;
    event.preventDefault();
    goTo(index + by);
  });

  return (width) => {
    const id = store.pendingTask();
    if (id === undefined) return notice(NOTHING_PENDING);
    const algorithms = choice('algorithm', 'Algorithm', { ia1, ia2 }, algorithm);
    steps = inquiry.answer({ kind: 'trace', id, algorithm });
    if (!steps) return [tag('div', { class: 'bar' }, algorithms), notice(awaited(steps))];
    index = Math.min(index, steps.length - 1);
    const sofar = steps.slice(0, index + 1);
    const moves = sofar.slice(sofar.findLastIndex(({ afresh }) => afresh)).flatMap((step) => step.moves);
    const step = steps[index];
    const selection = { task: step.afresh || step.failed ? id : step.moves[0][0], refused: step.failed };
    const draw = excerpt(
      store.picture,
      id,
      steps.flatMap((each) => each.moves),
      width,
    );
    return [
      tag(
        'div',
        { class: 'bar' },
        algorithms,
        tag('p', { class: 'hint' }, `Step ${index + 1} of ${steps.length}`),
        button('advance', -1, { 'aria-disabled': index === 0 }, 'Back'),
        button('advance', 1, { class: 'primary', 'aria-disabled': index === steps.length - 1 }, 'Next'),
      ),
      tag('section', { class: 'card' }, draw(moves, { selection })),
      tag(
        'ol',
        { class: 'steps' },
        steps.map(({ text }, each) =>
          tag('li', {}, button('step', each, { tabindex: -1, 'aria-current': each === index && 'step' }, text)),
        ),
      ),
    ];
  };
}
