import { type Attributes, type Content, type Markup, tag, write } from '../../language-server/src/chart/markup.js';

export function element(id: string): HTMLElement {
  const found = document.getElementById(id);
  if (found === null) throw new Error(`The page has no #${id}.`);
  return found;
}

const shown = new WeakMap<Element, string>();

/** The only way that content enters the page. The same content again changes nothing, and a control keeps the focus. */
export function show(target: Element, ...content: Content[]): void {
  const source = write(content);
  if (shown.get(target) === source) return;
  shown.set(target, source);
  const focused = target.contains(document.activeElement) ? document.activeElement?.id : undefined;
  target.innerHTML = source;
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
}

/** `action` names what a click does, and `value` what it does it to. */
export function button(action: string, value: string | number, more: Attributes, ...content: Content[]): Markup {
  return tag('button', { id: `${action}-${value}`, 'data-action': action, 'data-value': value, ...more }, content);
}

export function onAction(action: string, listener: (value: string) => void): void {
  document.addEventListener('click', ({ target }) => {
    const value = dataAt(target, 'value');
    if (value !== undefined && dataAt(target, 'action') === action) listener(value);
  });
}

/** One of a few options. */
export function choice(action: string, label: string, options: Record<string, string>, chosen: string): Markup {
  const buttons = Object.entries(options).map(([value, name]) =>
    button(action, value, { 'aria-pressed': value === chosen }, name),
  );
  return tag('div', { class: 'choice', role: 'group', 'aria-label': label }, buttons);
}

export function notice(text: string): Markup {
  return tag('p', { class: 'notice' }, text);
}

function dataAt(target: EventTarget | null, key: string): string | undefined {
  return (target instanceof Element && target.closest(`[data-${key}]`)?.getAttribute(`data-${key}`)) || undefined;
}

/** The task, and perhaps the step, that an event happened on. */
export function hit({ target }: Event): { task: number; step?: number } | undefined {
  const [task, step] = [dataAt(target, 'task'), dataAt(target, 'step')];
  return task === undefined ? undefined : { task: Number(task), step: step === undefined ? undefined : Number(step) };
}
