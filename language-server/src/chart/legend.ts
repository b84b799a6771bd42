import { overrun } from './facts.js';
import { type Content, type Markup, path, tag } from './markup.js';
import { brokenRange } from './notes.js';
import type { PictureStep, PictureTask } from './picture.js';
import type { Scene } from './scene.js';
import { allowed, arrow, box, cleanup, deadline, due, ended, idle, lateness, release, tail } from './shapes.js';
import { isOpenIn } from './standing.js';
import { bodyOf, chainOf, isFixed, leadingPart, postponementOf } from './tasks.js';
import { FONT, type Measure } from './text.js';

const LINE = 20;
const SAMPLE = 14;

/** The marks that this scene uses, and no others. Each sample is drawn around the height 0. */
function entries(scene: Scene): [string, Content][] {
  const any = (test: (task: PictureTask, id: number) => unknown): boolean => scene.picture.tasks.some(test);
  const { picture } = scene;
  const { closed, resources } = picture;
  const anyStep = (test: (step: PictureStep) => boolean): boolean =>
    any((_, id) => bodyOf(picture, id).steps.some(test));
  const clashes = scene.lanes.flatMap(({ load, overloads }, lane) =>
    overloads.items.map((each) => ({ isPool: load !== undefined, isOpen: isOpenIn(scene, lane, each) })),
  );
  const isOverloaded = (isPool: boolean): boolean => clashes.some((each) => each.isPool === isPool && each.isOpen);
  const ranges = picture.tasks.flatMap((_, id) => brokenRange(scene, id) ?? []);
  const hasTail = ({ starts }: PictureTask, id: number): unknown =>
    postponementOf(picture, id)?.amount && leadingPart(picture, id) === starts.length - 1;
  const bar = (kind: string): Content => box(kind, 1, SAMPLE, 0, 11);
  const all: [string, Content, boolean][] = [
    ['run', bar('run'), any(() => true)],
    ['idle', idle(0, SAMPLE, 0), any((_, id) => chainOf(picture, id).runs.length > 1)],
    ['held while idle', bar('held'), anyStep(({ kind, demands }) => kind === 'idle' && demands.length > 0)],
    ['may end within', allowed(1, SAMPLE, 1), anyStep(({ min, max }) => max !== min)],
    ['cleanup', cleanup(3, SAMPLE, 0, 11), resources.some((resource) => resource.cleanup > 0)],
    ['units taken', bar('load'), scene.lanes.some((lane) => lane.load !== undefined && !lane.unitRows())],
    ['link', arrow(path`M0 0H${SAMPLE}`, 'link'), any(({ links }) => links)],
    [
      any((task) => !task.pending && task.starts[0] < picture.now) ? 'started or blocked' : 'blocked',
      [bar('run'), bar('blocked')],
      any((_, id) => isFixed(picture, id, 0)),
    ],
    ['planned end', ended(4, SAMPLE, 1), any((task) => task.ended)],
    ['pending', tag('g', { class: 'pending' }, bar('run')), any(({ pending }) => pending)],
    ['closed', bar('closed own'), closed.once.length + closed.weekly.length > 0],
    ['max postponement', tail(0, SAMPLE, 0), any(hasTail)],
    ['release', release(SAMPLE - 5, 0), any((task) => task.release !== undefined)],
    ['due', due(SAMPLE - 5, 0), any((task) => task.due !== undefined)],
    ['deadline', deadline(SAMPLE - 1, 0), any((task) => task.deadline !== undefined)],
    ['late', lateness(0, SAMPLE, 0), any((_, id) => overrun(scene, id))],
    ['overlap', bar('overlap'), isOverloaded(false) || (picture.clashes?.open === true && !isOverloaded(true))],
    ['over capacity', bar('overload'), isOverloaded(true)],
    ['out of range', tag('g', { class: 'broken' }, allowed(1, SAMPLE, 1)), ranges.some(({ isOpen }) => isOpen)],
    [
      'past or stuck',
      [bar('run'), bar('overlap settled')],
      [...clashes, ...ranges].some(({ isOpen }) => !isOpen) ||
        (picture.clashes?.settled === true && !picture.clashes.open),
    ],
  ];
  return all.filter(([, , used]) => used).map(([name, sample]) => [name, sample]);
}

export function drawLegend(scene: Scene, width: number, measure: Measure): { markup: Markup; height: number } {
  let [x, y] = [0, LINE / 2];
  const items = entries(scene).map(([name, sample]) => {
    const length = SAMPLE + 5 + measure(name, FONT.small);
    if (x > 0 && x + length > width) [x, y] = [0, y + LINE];
    const transform = `translate(${Math.round(x)} ${y})`;
    x += length + 11;
    return tag('g', { transform }, sample, tag('text', { class: 'small muted', x: SAMPLE + 5, y: 3.5 }, name));
  });
  const height = y + LINE / 2;
  const markup = tag('svg', { class: 'chart', width, height, 'aria-hidden': true }, tag('g', { class: 'c0' }, items));
  return { markup, height };
}
