// The buttons and keys that record the day. Each runs a command of the editor's, which asks what it needs.
import { type Content, tag } from '../../language-server/src/chart/markup.js';
import type { DayCommand } from '../src/timeline/messages.js';
import { button, element, onAction } from './dom.js';
import { host } from './host.js';
import type { Store } from './store.js';

const BUTTONS: Record<DayCommand, { label: string; key: string }> = {
  setNow: { label: 'Set now', key: 'n' },
  stepEnded: { label: 'Step ended', key: 'e' },
  resourceDown: { label: 'Resource down', key: 'd' },
  showAgenda: { label: 'Agenda', key: 'a' },
  repair: { label: 'Repair the schedule', key: 'r' },
};

const COMMANDS = Object.keys(BUTTONS) as DayCommand[];

export function dayBar({ needsRepair }: Store): Content {
  const buttons = COMMANDS.filter((command) => command !== 'repair' || needsRepair).map((command) => {
    const { label, key } = BUTTONS[command];
    const kind = command === 'repair' ? 'primary' : undefined;
    return button('day', command, { class: kind, title: `${label} (${key})`, 'aria-keyshortcuts': key }, label);
  });
  return tag('div', { class: 'buttons', role: 'group', 'aria-label': 'The day' }, buttons);
}

export function listenToDayBar(store: Store): void {
  const run = (command: DayCommand): void => {
    const { selection, picture } = store;
    const selected = selection && { task: picture.tasks[selection.task].name, step: selection.step };
    host.postMessage({ type: 'day', command, selected });
  };
  onAction('day', (command) => run(command as DayCommand));
  element('timeline').addEventListener('keydown', (event) => {
    const command = COMMANDS.find((each) => BUTTONS[each].key === event.key);
    if (command === undefined || event.ctrlKey || event.metaKey || event.altKey || event.repeat) return;
    event.preventDefault();
    run(command);
  });
}
