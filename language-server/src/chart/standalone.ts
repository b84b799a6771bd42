import { drawTimeline } from './draw.js';
import { Frame, gutterWidth, SIZE, type View } from './frame.js';
import { drawLegend } from './legend.js';
import { type Content, type Each, inPieces, type Markup, tag } from './markup.js';
import type { Picture } from './picture.js';
import { fitWindow, Scene } from './scene.js';
import { definitions } from './shapes.js';
import { chartStyle, PALETTES } from './style.js';
import { estimateWidth, fitText } from './text.js';

export type Theme = keyof typeof PALETTES | 'auto';

const MARGIN = 12;
const TITLE = { size: 15, height: 50 };

/** The whole timeline as an SVG file, piece by piece. It needs nothing else, and runs no script. */
export function* standaloneSvg(picture: Picture, title: string, theme: Theme, width: number): Generator<string> {
  yield* inPieces((each) => drawPage(picture, title, theme, width, each));
  yield '\n';
}

function drawPage(picture: Picture, title: string, theme: Theme, width: number, each: Each): Markup {
  const scene = new Scene(picture);
  const inner = width - 2 * MARGIN;
  const measure = estimateWidth;
  const view: View = {
    width: inner,
    gutter: gutterWidth(picture, inner, measure),
    window: fitWindow(picture),
    measure,
  };
  const indent = MARGIN + SIZE.padding;
  const legend = drawLegend(scene, width - 2 * indent, measure);
  const legendTop = MARGIN + TITLE.height + new Frame(scene, view).height + MARGIN;
  const height = legendTop + legend.height + MARGIN;
  const at = (x: number, y: number, content: Content) => tag('g', { transform: `translate(${x} ${y})` }, content);
  return tag(
    'svg',
    { xmlns: 'http://www.w3.org/2000/svg', class: 'chart', width, height, viewBox: `0 0 ${width} ${height}` },
    tag('title', {}, title),
    tag('desc', {}, picture.summary.map(({ name, value }) => `${name} ${value}.`).join(' ')),
    tag('style', {}, styleOf(theme)),
    definitions(),
    tag('rect', { class: 'paper', width, height, rx: 6 }),
    tag(
      'text',
      { class: 'strong', x: indent, y: MARGIN + 20, 'font-size': TITLE.size },
      fitText(title, 0.9 * (width - 2 * indent), TITLE.size, measure),
    ),
    tag(
      'text',
      { x: indent, y: MARGIN + 40 },
      picture.summary.map(({ name, value }, index) => [
        tag('tspan', { class: 'muted', dx: index === 0 ? 0 : 16 }, `${name} `),
        tag('tspan', { class: 'strong' }, value),
      ]),
    ),
    at(MARGIN, MARGIN + TITLE.height, drawTimeline(scene, view, each)),
    at(indent, legendTop, legend.markup),
  );
}

function styleOf(theme: Theme): string {
  if (theme !== 'auto') return chartStyle(PALETTES[theme]);
  return `${styleOf('light')}@media (prefers-color-scheme: dark) {${styleOf('dark')}}`;
}
