// How long the editor makes a user wait, against a bare Langium parse of the same file. See docs/performance.md.

import { patched } from '../language-server/src/chart/patch.js';
import { Scene } from '../language-server/src/chart/scene.js';
import { diagnostics } from '../language-server/src/features/diagnostics.js';
import { hover } from '../language-server/src/features/hover.js';
import { Snapshots } from '../language-server/src/features/timeline/snapshot.js';
import { Analysis } from '../language-server/src/language/analysis.js';
import { createPolyServices } from '../language-server/src/language/syntax/poly-module.js';
import { Random } from '../language-server/test/support/random.js';
import { retainedBytes, sideBySide, type Trial } from './support/measure.js';
import { interleaved, laboratory, overlapping } from './support/schedules.js';
import { against, figure, printMachine, printTable } from './support/table.js';

const [SMALL, LARGE] = [1_000, 10_000];
const MOST = { editToParse: 0.1, hoverPercentOfParse: 2, growth: 12 };

const langium = createPolyServices().parser.LangiumParser;

/** What the server does in idle time, once it has sent the diagnostics. */
function prepareHovers(analysis: Analysis): Analysis {
  analysis.slack();
  analysis.harmlessSlack();
  analysis.rigidGroups();
  return analysis;
}

/** Each differs from the one before by one line near the top, so every later statement moves. */
function editsOf(text: string): string[] {
  const shortened = text.replace(/(task t3 [^}]*?run )(\d+)/, (_, before, length) => `${before}${length - 1 || 2} `);
  const renamed = shortened.replace('task t1 ', 'task t1x ');
  const without = renamed.replace(/task t2 .*\n/, '');
  return [shortened, renamed, without, renamed, shortened, text];
}

const EDITS = editsOf('').length;

/** The edits differ in cost, so a measurement takes all of them, and is then divided by their number. */
function eachEdit(edit: () => unknown): void {
  for (let count = 0; count < EDITS; count++) edit();
}

/** Each call makes the next of those edits, to a document of its own. */
function editor(text: string): () => Analysis {
  const versions = editsOf(text);
  let [version, previous] = [0, new Analysis(text)];
  return () => {
    previous = new Analysis(versions[version++ % versions.length], { previous, supersedes: true });
    diagnostics(previous);
    return previous;
  };
}

function trials(text: string, tasks: number) {
  const [edited, editedInView] = [editor(text), editor(text)];
  const snapshots = new Snapshots();
  let { serial, picture } = JSON.parse(JSON.stringify(snapshots.take(editedInView())));
  let scene = new Scene(picture);
  // The snapshot is sent to the extension, and on to the page.
  const showTimeline = (analysis: Analysis) => {
    const sent = (value: unknown) => JSON.parse(JSON.stringify(value));
    const snapshot = sent(sent(snapshots.take(analysis, serial)));
    [serial, picture] = [snapshot.serial, patched(picture, snapshot.patch)];
    scene = new Scene(picture, [], scene);
  };
  const ready = prepareHovers(new Analysis(text));
  const random = new Random(1);
  const hoverOn = (analysis: Analysis) => {
    const position = analysis.range(analysis.model.entries[random.int(0, tasks - 2)].syntax.name).start;
    return () => hover(analysis, position);
  };
  return {
    'Bare Langium parse': () => () => langium.parse(text),
    'Opening to diagnostics': () => () => diagnostics(new Analysis(text)),
    'Edit to diagnostics': () => () => eachEdit(edited),
    'Edit to diagnostics and timeline': () => () => eachEdit(() => showTimeline(editedInView())),
    'First hover, with no idle time': () => hoverOn(edited()),
    'First hover, after idle time': () => hoverOn(prepareHovers(edited())),
    'Later hovers': () => hoverOn(ready),
  } satisfies Record<string, Trial>;
}

function megabytesHeld(text: string): number {
  const open = () => {
    const analysis = prepareHovers(new Analysis(text));
    return [analysis, diagnostics(analysis)];
  };
  return retainedBytes(open) / 1e6;
}

/** The work on a whole file is held to a multiple of the parse; a hover, at the larger size, to a percentage. */
function shareOfParse(name: string, ratio: number, tasks: number): string {
  if (name.startsWith('Edit')) return against(ratio, MOST.editToParse);
  if (!name.includes('hover')) return `${figure(ratio)}×`;
  return tasks === LARGE ? against(100 * ratio, MOST.hoverPercentOfParse, '%') : `${figure(100 * ratio)}%`;
}

printMachine();
for (const [title, generate] of Object.entries({
  'Interleaved tasks': interleaved,
  'All overlapping': overlapping,
  'A laboratory': laboratory,
})) {
  const sizes = [SMALL, LARGE].map((tasks) => ({ tasks, text: generate(tasks) }));
  const all = sizes.flatMap(({ tasks, text }) =>
    Object.entries(trials(text, tasks)).map(([name, trial]) => ({ name, tasks, trial })),
  );
  const times = sideBySide(Object.fromEntries(all.map(({ name, tasks, trial }) => [`${name} ${tasks}`, trial])));
  for (const name in times) if (name.startsWith('Edit')) times[name] /= EDITS;
  const rows = [...new Set(all.map(({ name }) => name))].map((name) => {
    const cells = [SMALL, LARGE].flatMap((tasks) => {
      const time = times[`${name} ${tasks}`];
      return [`${figure(time)} ms`, shareOfParse(name, time / times[`Bare Langium parse ${tasks}`], tasks)];
    });
    const growth = times[`${name} ${LARGE}`] / times[`${name} ${SMALL}`];
    return [name, ...cells, name.startsWith('Bare') ? `${figure(growth)}×` : against(growth, MOST.growth)];
  });
  const [small, large] = sizes.map(({ text }) => megabytesHeld(text));
  rows.push(['Memory held', `${figure(small)} MB`, '', `${figure(large)} MB`, '', against(large / small, MOST.growth)]);
  printTable(title, ['', '1,000 tasks', 'of the parse', '10,000 tasks', 'of the parse', 'growth'], rows);
}
