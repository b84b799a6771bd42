import { type Content, type Markup, tag, write } from '../chart/markup.js';
import type { Agenda } from './agenda.js';
import { daysOf, headline, type Row } from './rows.js';
import type { Times } from './times.js';

/** The bundles of `browser/`, and the policy that admits them alone, from scripts/agenda-page.mjs. */
declare const AGENDA_PAGE: { readonly script: string; readonly style: string; readonly policy: string };

/**
 * One HTML file that needs nothing else. The list is plain markup, so that it also shows where scripts do not run, as
 * in a phone's preview of an attachment. The script reads all it needs from there, and holds nothing of the user's.
 */
export function agendaPage(agenda: Agenda): string {
  const { script, style, policy } = AGENDA_PAGE;
  const head = [
    tag('meta', { charset: 'utf-8' }),
    tag('meta', { 'http-equiv': 'Content-Security-Policy', content: policy }),
    tag('meta', { name: 'viewport', content: 'width=device-width, initial-scale=1' }),
    tag('title', {}, headline(agenda)),
  ];
  // A void element has no end tag, and a meta's would be a parse error.
  const markup = (content: Content): string => write(content).replace(/<\/(?:meta|input)>/g, '');
  return [
    '<!doctype html>',
    `<html lang="en"><head>${markup(head)}<style>${style}</style></head>`,
    `<body>${markup(body(agenda))}<script>${script}</script></body></html>\n`,
  ].join('\n');
}

function body(agenda: Agenda): Markup {
  const { title, times, now, warnings, notes } = agenda;
  const zone = times.scale.clock?.zone.id;
  const data = {
    // Neither the resource nor any time but the origin, so that every export of one day shares its ticks.
    'data-key': JSON.stringify([title, times.origin]),
    'data-origin': times.origin?.toString(),
    'data-now': times.milliseconds(now)?.toString(),
    'data-now-text': times.write(now),
  };
  return tag(
    'main',
    data,
    tag(
      'header',
      {},
      tag('h1', {}, headline(agenda)),
      zone && tag('p', { class: 'quiet' }, `${zone} time`),
      warnings.length > 0 && tag('p', { class: 'warning' }, warnings.join(' ')),
      notes.map((note) => tag('p', { class: 'quiet' }, note)),
    ),
    tag('div', { id: 'controls' }),
    tag('div', { id: 'panel' }),
    daysOf(agenda).map(({ heading, rows }) =>
      tag(
        'section',
        {},
        heading && tag('h2', {}, heading),
        tag(
          'ol',
          {},
          rows.map((row) => item(row, times)),
        ),
      ),
    ),
    tag('footer', { id: 'footer' }),
  );
}

function item({ step, start, end, label, resources, leeway }: Row, times: Times): Markup {
  const data = {
    'data-key': JSON.stringify([step.name, step.run + 1]),
    'data-start': times.milliseconds(step.start)?.toString(),
    'data-end': times.milliseconds(step.end)?.toString(),
  };
  const ended = step.hasEnded ? '' : undefined;
  const cell = (name: string, text: string): Markup => tag('span', { class: name }, tag('bdi', {}, text), ' ');
  return tag(
    'li',
    data,
    tag(
      'label',
      {},
      tag('input', { type: 'checkbox', checked: ended, disabled: ended }),
      cell('start', start),
      cell('end', `to ${end}`),
      cell('task', step.name),
      cell('label', label),
      cell('resources', resources),
      cell(step.latestStart === step.start ? 'leeway tight' : 'leeway', leeway),
    ),
  );
}
