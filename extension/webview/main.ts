// The timeline's page. It draws what the server sends and asks it what a move would do: it schedules nothing.
import './timeline.css';
import { listenToDayBar } from './day-bar.js';
import { element, notice, onAction, show } from './dom.js';
import { keepFocus, restoreFocus, takeFocus } from './focus.js';
import { host, onMessage } from './host.js';
import { buildShell, drawShell } from './shell.js';
import { Store, type Tab } from './store.js';
import { adoptChartStyle } from './theme.js';
import { compareView } from './views/compare.js';
import { graphView } from './views/graph.js';
import { stepsView } from './views/steps.js';
import { TimelineView } from './views/timeline.js';

/** The padding of the sheet and the border of a card, on both sides. */
const SHEET_INSET = 26;

adoptChartStyle();
buildShell();

const store = new Store(() => {
  draw();
  restoreFocus();
});
const timeline = new TimelineView(store);
const sheet = element('sheet');
const sheets = { compare: compareView(store), steps: stepsView(store), graph: graphView(store) };

function draw(): void {
  if (store.text.uri === '') return;
  const { tab, flaw } = store;
  if (tab === 'timeline') {
    drawShell(store, timeline.draw());
    return;
  }
  const width = Math.max(200, sheet.clientWidth - SHEET_INSET);
  show(sheet, flaw ? notice('This view needs a text with no mistakes.') : sheets[tab](width));
  // The status line reads the present step aloud.
  drawShell(store, sheet.querySelector('[aria-current="step"]')?.textContent ?? undefined);
}

onMessage((message) => {
  if (message.type === 'snapshot') {
    store.receive(message.uri, message.snapshot);
    timeline.update();
  } else if (message.type === 'offered') {
    store.showOffer(message.offered);
  } else if (message.type === 'focus') {
    takeFocus();
  } else if (message.type === 'cursor') {
    store.selectAt(message.offset);
    // Typing leaves the view where the user put it.
    if (!message.typed) timeline.revealSelection();
  }
});
listenToDayBar(store);
onAction('tab', (tab) => store.open(tab as Tab));
onAction('flaw', (offset) => host.postMessage({ type: 'reveal', offset: Number(offset) }));
onAction('pending', (id) => {
  store.select(Number(id));
  timeline.revealSelection();
  if (store.tab === 'timeline') element('timeline').focus();
});
new ResizeObserver(store.changed).observe(sheet);
store.open('timeline');
keepFocus();
host.postMessage({ type: 'ready' });
