import { excerpt } from '../../language/messages/phrases.js';
import { type Cell, distinct, errorAt } from '../cell.js';
import type { RawDemand, RawResource } from '../raw-schedule.js';
import type { Notes } from '../values/notes.js';
import { readDeclaration, readDemands } from './clauses.js';
import type { Layout } from './columns.js';
import { items, readItem } from './lists.js';
import { cellsOf, type Row } from './rows.js';
import { markOf } from './version.js';

/** What a row's step takes. */
export function demandsOf({ resource }: Row, { version }: Layout): RawDemand[] | undefined {
  return resource && (version === 1 ? [{ resource }] : readDemands(resource));
}

/** Those that the column `resources` declares, and then the others that its choices or the steps name. */
export function readResources(
  rows: readonly Row[],
  steps: readonly Row[],
  layout: Layout,
  notes: Notes,
): RawResource[] {
  const written = layout.columns.resources ? distinct(items(cellsOf(rows, 'resources'))) : [];
  const resources = new Map<string, RawResource>();
  for (const item of written) {
    const resource = layout.version === 1 ? { name: readItem(item) } : readDeclaration(item);
    const first = resources.get(resource.name.text);
    if (first && isDetailed(first) && isDetailed(resource))
      throw errorAt(item, `${excerpt(first.name.text)} is declared otherwise on line ${first.name.line}. Remove one.`);
    if (!first || isDetailed(resource)) resources.set(resource.name.text, resource);
  }
  const named = [...resources.values()].flatMap(({ members }) => members ?? []);
  const taken = distinct(cellsOf(steps, 'resource')).flatMap(
    (resource) => demandsOf({ line: resource.line, resource }, layout)?.map((demand) => demand.resource) ?? [],
  );
  for (const name of named.concat(taken)) if (!resources.has(name.text)) resources.set(name.text, { name });
  const all = [...resources.values()];
  tellOfLists(
    all.map(({ name }) => name),
    layout,
    notes,
  );
  return all;
}

function isDetailed({ capacity, cleanup, members }: RawResource): boolean {
  return (capacity ?? cleanup ?? members) !== undefined;
}

function tellOfLists(names: readonly Cell[], { columns, version }: Layout, notes: Notes): void {
  const holdsLists = /(?:names|resources)$/i.test(columns.resource?.name ?? '');
  const phrase = /\sand\s|^\d+\sof\s|\s(?:capacity|cleanup)\s\d|\sis\s.{1,200}\sor\s/;
  const list = names.find(({ text }) => (holdsLists && /[,;]/.test(text)) || (version === 1 && phrase.test(text)));
  if (list === undefined) return;
  const mark = version === 1 ? `add a column 'format' that holds '${markOf(2)}', and ` : '';
  const advice = `For several resources or a pool, ${mark}write such as: me and 2 of washer.`;
  notes.add(`${excerpt(list.text)} is read as one name. ${advice}`, list.line);
}
