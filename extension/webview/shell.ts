// The parts of the page around the pictures.

import { stepFact, taskFacts } from '../../language-server/src/chart/facts.js';
import { taskLabel } from '../../language-server/src/chart/labels.js';
import { type Content, tag } from '../../language-server/src/chart/markup.js';
import { definitions } from '../../language-server/src/chart/shapes.js';
import { FONT, fitText } from '../../language-server/src/chart/text.js';
import { dayBar } from './day-bar.js';
import { button, choice, element, show } from './dom.js';
import { type Store, TABS } from './store.js';
import { measure } from './theme.js';

const MOST_CHIPS = 4;
/** Of a chip's text, in pixels. */
const CHIP_WIDTH = 130;

const KEYS =
  'Up and down select a task, and comma and full stop one of its parts. Left and right move it, Enter drops it and Escape cancels. Plus and minus zoom, and 0 fits.';

export function buildShell(): void {
  const tool = (value: string, label: string, d: string): Content =>
    button('zoom', value, { class: 'tool', title: label, 'aria-label': label }, icon(d));
  const list = { role: 'listbox', tabindex: 0, 'aria-label': 'Tasks on the timeline', 'aria-description': KEYS };
  show(
    document.body,
    tag('svg', { class: 'chart definitions', 'aria-hidden': true }, definitions()),
    tag(
      'header',
      {},
      tag('nav', { id: 'tabs' }),
      tag(
        'div',
        { id: 'tools' },
        tool('out', 'Zoom out (−)', 'M3 8h10'),
        tool('in', 'Zoom in (+)', 'M3 8h10M8 3v10'),
        tool('fit', 'Fit (0)', 'M2 6V3h3M11 3h3v3M14 10v3h-3M5 13H2v-3'),
      ),
    ),
    tag('div', { class: 'overview' }, tag('dl', { id: 'summary' }), tag('div', { id: 'tray' })),
    tag('div', { id: 'day' }),
    tag('div', { id: 'timeline', ...list }, tag('div', { id: 'extent' }, tag('div', { id: 'canvas' }))),
    tag('main', { id: 'sheet', tabindex: -1 }),
    tag('footer', {}, tag('p', { id: 'status', role: 'status', 'aria-live': 'polite' }), tag('div', { id: 'legend' })),
    tag('div', { id: 'tooltip', role: 'tooltip', hidden: '' }),
  );
}

function icon(d: string): Content {
  return tag('svg', { width: 16, height: 16, 'aria-hidden': true }, tag('path', { d }));
}

/** `message` replaces what the status line says of the selected task. */
export function drawShell(store: Store, message: Content): void {
  const { picture, tab, stale } = store;
  document.body.dataset.stale = String(stale);
  show(element('tabs'), choice('tab', 'View', TABS, tab));
  show(
    element('summary'),
    picture.summary.map(({ name, value }) => tag('div', {}, tag('dt', {}, name), tag('dd', {}, value))),
  );
  show(element('day'), dayBar(store));
  show(element('tray'), tray(store));
  show(element('status'), flawNotice(store) ?? message ?? selectedFacts(store));
}

const trays = new WeakMap<object, number[]>();

function tray({ picture, selection }: Store): Content {
  const pending = trays.get(picture) ?? [...picture.tasks.keys()].filter((id) => picture.tasks[id].pending);
  trays.set(picture, pending);
  const chip = (id: number): Content => {
    const { name } = picture.tasks[id];
    const attributes = { class: 'chip', title: name, 'aria-label': name, 'aria-pressed': id === selection?.task };
    return button('pending', id, attributes, fitText(taskLabel(picture, id), CHIP_WIDTH, FONT.name, measure));
  };
  return (
    pending.length > 0 && [
      tag('span', {}, 'Pending'),
      pending.slice(0, MOST_CHIPS).map(chip),
      pending.length > MOST_CHIPS && tag('span', {}, `and ${pending.length - MOST_CHIPS} more`),
    ]
  );
}

function flawNotice({ flaw, stale }: Store): Content {
  if (flaw === undefined) return undefined;
  const state = stale ? 'Showing the last good picture. ' : 'Tasks with mistakes are left out. ';
  const place = button('flaw', flaw.offset, { class: 'place' }, `Line ${flaw.line}`);
  return [tag('strong', { class: 'warning' }, state), place, `: ${flaw.message}`];
}

function selectedFacts({ scene, picture, selection, tab }: Store): Content {
  if (selection !== undefined) {
    const { task, step } = selection;
    const { name, starts } = picture.tasks[task];
    // In a task of several parts, the step tells which of them the keys move.
    const timed = step !== undefined && starts.length > 1 ? scene.timedStep(task, step) : undefined;
    const facts = [...(timed ? [`${stepFact(scene, task, timed)}.`] : []), ...taskFacts(scene, task)];
    return [tag('strong', {}, name), ' · ', facts.join(' ')];
  }
  const hint =
    picture.tasks.length === 0
      ? 'No tasks yet. Write one, such as: task first at 0 { run 2 idle 3 run 1 }'
      : 'Select a task to see what limits it, or drag it to a new start.';
  return tab === 'timeline' && tag('span', { class: 'hint' }, hint);
}
