import { FONT } from './text.js';

/** CSS values: plain colours for a file, the theme's variables in an editor. */
interface Palette {
  readonly font: string;
  readonly background: string;
  readonly text: string;
  readonly muted: string;
  /** Around a bar. */
  readonly edge: string;
  readonly accent: string;
  readonly warning: string;
  readonly error: string;
}

/** Of one lightness, so that the same dark ink reads on each, in any theme. Red is kept for what is wrong. */
export const TASK_COLOURS = ['#72aeee', '#edb45e', '#68c6a1', '#b9a0ec', '#ec99bb', '#6bc8dc', '#b6c667', '#d7a68a'];
const INK = '#14181f';

const font = "'Segoe UI', Helvetica, Arial, sans-serif";

export const PALETTES = {
  light: {
    font,
    background: '#ffffff',
    text: '#24292f',
    muted: '#5f6873',
    edge: '#00000059',
    accent: '#005fb8',
    warning: '#a86500',
    error: '#d1242f',
  },
  dark: {
    font,
    background: '#1f1f1f',
    text: '#dcdfe4',
    muted: '#9da3ab',
    edge: '#1f1f1f',
    accent: '#4daafc',
    warning: '#e2b33c',
    error: '#ff6b63',
  },
} satisfies Record<string, Palette>;

export function chartStyle({ font, background, text, muted, edge, accent, warning, error }: Palette): string {
  return `
.chart { font-family: ${font}; font-size: ${FONT.name}px }
.chart path { fill: none }
.chart text { fill: ${text} }
.chart .small { font-size: ${FONT.small}px }
.chart .tiny { font-size: 8.5px }
.chart .passive { pointer-events: none }
.chart .muted { fill: ${muted} }
.chart .strong { font-weight: 600 }
.chart .ink { fill: ${INK} }
.chart .warning { fill: ${warning} }
.chart .error { fill: ${error} }
.chart .accent { fill: ${accent} }
.chart .halo { paint-order: stroke; stroke: ${background}; stroke-width: 2.5; stroke-opacity: .8; stroke-linejoin: round }
${TASK_COLOURS.map((colour, index) => `.chart .c${index} { color: ${colour} }`).join('\n')}
.chart .paper { fill: ${background} }
.chart .band { fill: ${text}; fill-opacity: .055; pointer-events: none }
.chart .closed { fill: url(#closed-dots) }
.chart .closed.own { stroke: ${text}; stroke-opacity: .3 }
.chart .closed.blurred { fill-opacity: .4; stroke: none }
.chart .closed-ground { fill: ${text}; fill-opacity: .045 }
.chart .closed-dot { fill: ${text}; fill-opacity: .2 }
.chart .stripe { fill: ${accent}; fill-opacity: 0 }
.chart .chained .stripe { fill-opacity: .06 }
.chart .selected .stripe { fill-opacity: .14 }
.chart .grid { stroke: ${text}; stroke-opacity: .09 }
.chart .rule { stroke: ${text}; stroke-opacity: .22 }
.chart .run { fill: currentColor; stroke: ${edge} }
.chart .held { fill: currentColor; fill-opacity: .3; stroke: currentColor; stroke-opacity: .55 }
.chart .cleanup { fill: ${muted}; fill-opacity: .75 }
.chart .load { fill: ${muted}; fill-opacity: .55; shape-rendering: crispEdges }
.chart .seam { stroke: ${background} }
.chart .capacity { stroke: ${error}; stroke-dasharray: 4 3 }
.chart .merged { fill: ${muted}; fill-opacity: .7 }
.chart .thin { stroke: none }
.chart .current { fill: none; stroke: ${text}; stroke-width: 1.5 }
.chart .blocked { fill: url(#blocked-hatch) }
.chart .blocked-hatch { stroke: ${INK}; stroke-opacity: .3; stroke-width: 1.5 }
.chart .overlap { fill: url(#overlap-hatch); stroke: ${error}; stroke-width: 1.5 }
.chart .overlap-hatch { stroke: ${error}; stroke-width: 2 }
.chart .overload { fill: ${error}; fill-opacity: .2; stroke: ${error}; stroke-width: 1.5 }
.chart .idle { stroke: currentColor; stroke-width: 2 }
.chart .allowed { stroke: ${muted}; stroke-width: 1.2 }
.chart .gained { fill: ${accent}; fill-opacity: .45 }
.chart .changed .idle, .chart .changed .held { stroke: ${accent}; stroke-opacity: 1 }
.chart .broken .idle, .chart .broken .allowed, .chart .broken .held { stroke: ${error}; stroke-opacity: 1 }
.chart .broken .held { fill: ${error}; fill-opacity: .12 }
.chart .overlap.settled, .chart .overload.settled { stroke: ${text}; stroke-width: 1.2; stroke-dasharray: 3 2 }
.chart .overlap.settled { fill: url(#settled-hatch) }
.chart .overload.settled, .chart .settled .held { fill: ${muted} }
.chart .settled-hatch { stroke: ${INK}; stroke-opacity: .6; stroke-width: 2 }
.chart .settled .idle, .chart .settled .allowed, .chart .settled .held, .chart .settled .link { stroke: ${text}; stroke-dasharray: 3 2 }
.chart .pending .held { fill-opacity: .14; stroke-dasharray: 3 2 }
.chart .pending .run { fill-opacity: .35; stroke: ${text}; stroke-dasharray: 3 2 }
.chart .pending .idle { stroke-dasharray: 4 3 }
.chart .refused .run { fill-opacity: .35; stroke: ${error}; stroke-width: 1.5; stroke-dasharray: 3 2 }
.chart .former { fill: none; stroke: ${muted}; stroke-dasharray: 1.5 2 }
.chart .grip { fill: none; pointer-events: all }
.chart .tail { stroke: ${muted}; stroke-width: 1.5; stroke-dasharray: 1.5 2.5 }
.chart .tail-end, .chart .chevron { stroke: ${muted}; stroke-width: 1.5 }
.chart .lock { stroke: ${muted}; stroke-width: 1.2 }
.chart .due { fill: ${background}; stroke: ${text}; stroke-width: 1.3 }
.chart .bound { stroke: ${text}; stroke-width: 1.8 }
.chart .ended { stroke: ${text}; stroke-width: 1.5 }
.chart .late { stroke: ${warning}; stroke-width: 1.4 }
.chart .missed .late { stroke: ${error} }
.chart .now { stroke: ${accent}; stroke-dasharray: 4 3 }
.chart .push { stroke: ${accent}; stroke-width: 1.6 }
.chart .push-head { fill: ${accent} }
.chart .link { stroke: ${muted}; stroke-opacity: .8 }
.chart .link-head { fill: ${muted} }
.chart .stressed .link { stroke: ${text}; stroke-opacity: 1; stroke-width: 1.4 }
.chart .broken-link { stroke: ${error}; stroke-width: 1.8; stroke-dasharray: 5 2 }
.chart .broken-link-head { fill: ${error} }
.chart .arc { stroke: ${muted}; stroke-width: 1.1 }
.chart .arc-head { fill: ${muted} }
.chart .node { fill: currentColor; fill-opacity: .22; stroke: currentColor; stroke-width: 1.5 }
.chart .closed-node { fill: url(#closed-dots); stroke: ${muted}; stroke-width: 1.5 }
.chart .selected .node { stroke: ${text}; stroke-width: 2.5 }
`;
}
