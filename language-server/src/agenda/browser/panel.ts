import { type Content, classes, type Markup, tag } from '../../chart/markup.js';
import { count } from '../../language/messages/phrases.js';
import type { Outlook, Step } from './steps.js';

/** Of each kind. More would cover a phone's screen. */
const MOST_CARDS = 2;

/** What is under way and what comes next. Each countdown is an empty element that names the time it counts to. */
export function panel({ current, next, passed }: Outlook, isTimed: boolean): Content {
  if (current.length === 0 && next.length === 0) {
    const text = passed === 0 ? 'All done.' : `No steps are left, and ${count(passed, 'step')} went unticked.`;
    return tag('p', { class: 'card over' }, text);
  }
  return [
    cards('now', current, (step) => ['Now', countdown('ends in', step.end)]),
    cards('next', next, (step) => ['Next', isTimed && countdown('in', step.start)]),
  ];
}

function cards(kind: 'now' | 'next', steps: readonly Step[], head: (step: Step) => [string, Content]): Content {
  const more = steps.length - MOST_CARDS;
  return [
    steps.slice(0, MOST_CARDS).map((step) => card(kind, step, ...head(step))),
    more > 0 && tag('p', { class: 'quiet' }, `and ${more} more ${kind === 'now' ? 'under way' : 'at that time'}`),
  ];
}

function card(kind: string, step: Step, word: string, timer: Content): Markup {
  const isTight = step.row.querySelector('.tight') !== null;
  const name = (cell: 'task' | 'label' | 'resources'): Markup => tag('bdi', {}, step.text(cell));
  return tag(
    'button',
    { class: `card ${kind}`, 'data-action': 'show', 'data-key': step.key, title: 'Show in the list' },
    tag('span', { class: 'when' }, `${word} · ${step.text('start')} `),
    tag('span', { class: 'what' }, name('task'), ' · ', name('label'), ' '),
    tag('span', { class: 'where' }, name('resources'), ' '),
    timer,
    tag('span', { class: classes('leeway', isTight && 'tight') }, step.text('leeway')),
  );
}

function countdown(words: string, to: number): Markup {
  return tag(
    'span',
    { class: 'timer' },
    tag('small', {}, `${words} `),
    tag('b', { role: 'timer', 'data-to': String(to) }),
    ' ',
  );
}

/** `4m 05s` or `2d 1h 04m`, since `11:40` would read as a time of day. It reaches zero when the time comes. */
export function writeCountdown(milliseconds: number): string {
  const seconds = Math.max(0, Math.ceil(milliseconds / 1000));
  const [minutes, hours, days] = [60, 3600, 86_400].map((length) => Math.floor(seconds / length));
  const two = (amount: number): string => String(amount % 60).padStart(2, '0');
  if (hours === 0) return `${minutes}m ${two(seconds)}s`;
  return `${days > 0 ? `${days}d ` : ''}${hours % 24}h ${two(minutes)}m`;
}
