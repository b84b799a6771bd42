// The script of the agenda's page.
import { type Content, type Markup, tag, write } from '../../chart/markup.js';
import { Alert } from './alert.js';
import { Memory } from './memory.js';
import { panel, writeCountdown } from './panel.js';
import { find, outlookAt, Step } from './steps.js';

const NOTICE_MS = 60_000;
const BEEPS = { notice: 2, start: 5 };
/** The fact that holds when time 0 was, in a file with no origin. */
const CLOCK = 'clock';

const { key = '', origin, now, nowText } = find(document, 'main').dataset;
const steps = Array.from(document.querySelectorAll('li'), (row) => new Step(row));
const memory = new Memory(key);
const alert = new Alert();
const shown = new Map<string, string>();
let lastTime: number | undefined;
let timer: number | undefined;

/** Since time 0, if the clock runs. */
function currentTime(): number | undefined {
  const zero = Number(origin ?? memory.get(CLOCK));
  return now === undefined || Number.isNaN(zero) ? undefined : Date.now() - zero;
}

/** The same content again changes nothing, and a button keeps the focus. */
function show(id: string, ...content: Content[]): void {
  const source = write(content);
  if (shown.get(id) === source) return;
  shown.set(id, source);
  const focused = document.activeElement?.id;
  find(document, `#${id}`).innerHTML = source;
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
}

function button(action: string, text: string, isPressed?: boolean): Markup {
  return tag('button', { id: action, 'data-action': action, 'aria-pressed': isPressed }, text);
}

function controls(isTimed: boolean): Content {
  const note = (text: string): Markup => tag('p', { class: 'quiet' }, text);
  return [
    now === undefined && note('The schedule has no unit of time, so there is no countdown.'),
    now !== undefined && !isTimed && button('start', `Start the clock at ${nowText}`),
    isTimed && button('alert', 'Sound alerts', alert.isOn),
    alert.isOn &&
      note('On: a minute before each step, and at its start. Keep this page in view: a phone that sleeps is silent.'),
    !memory.isLasting &&
      tag('p', { class: 'warning' }, 'This browser stores nothing for the page, so a reload loses your ticks.'),
  ];
}

function update(): void {
  const time = currentTime();
  const isTimed = time !== undefined;
  const outlook = outlookAt(steps, time);
  show('controls', controls(isTimed));
  show('panel', panel(outlook, isTimed));
  show(
    'footer',
    button('reset', isTimed && origin === undefined ? 'Clear the ticks and the clock' : 'Clear the ticks'),
  );
  const current = new Set(outlook.current);
  for (const step of steps) {
    if (current.has(step)) step.row.setAttribute('aria-current', 'time');
    else step.row.removeAttribute('aria-current');
  }
  clearTimeout(timer);
  if (isTimed) {
    for (const each of document.querySelectorAll<HTMLElement>('[data-to]'))
      each.textContent = writeCountdown(Number(each.dataset.to) - time);
    if (lastTime !== undefined) soundBetween(lastTime, time);
    timer = window.setTimeout(update, 1000 - (((time % 1000) + 1000) % 1000));
  }
  lastTime = time;
}

/** Whatever fell due while the page slept sounds once, when it wakes. */
function soundBetween(from: number, to: number): void {
  const fallsDue = (lead: number): boolean =>
    steps.some((step) => from < step.start - lead && step.start - lead <= to && !step.isDone);
  if (fallsDue(0)) alert.sound(BEEPS.start);
  else if (fallsDue(NOTICE_MS)) alert.sound(BEEPS.notice);
}

function recall(): void {
  for (const { box, key } of steps) if (!box.disabled) box.checked = memory.get(key) !== undefined;
  update();
}

const ACTIONS: Record<string, (target: HTMLElement) => void> = {
  alert: () => alert.toggle(),
  start: () => memory.set(CLOCK, String(Date.now() - Number(now))),
  show: ({ dataset }) => steps.find(({ key }) => key === dataset.key)?.row.scrollIntoView({ block: 'center' }),
  reset: ({ textContent }) => {
    if (!confirm(`${textContent}?`)) return;
    for (const { key } of steps) memory.set(key, undefined);
    memory.set(CLOCK, undefined);
    if (origin === undefined && alert.isOn) alert.toggle();
    recall();
  },
};

if (steps.length > 0) {
  document.addEventListener('click', ({ target }) => {
    const control = target instanceof Element ? target.closest<HTMLElement>('[data-action]') : null;
    if (control === null) return;
    ACTIONS[control.dataset.action ?? ''](control);
    update();
  });
  document.addEventListener('change', ({ target }) => {
    const step = steps.find(({ box }) => box === target);
    if (step !== undefined) memory.set(step.key, step.isDone ? 'done' : undefined);
    update();
  });
  document.addEventListener('visibilitychange', update);
  window.addEventListener('storage', recall);
  recall();
}
