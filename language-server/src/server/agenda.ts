import { buildAgenda } from '../agenda/agenda.js';
import { agendaPage } from '../agenda/page.js';
import { FLAWED } from '../features/actions/rewrite.js';
import { writeName } from '../language/syntax/names.js';
import { AGENDA_REQUEST, type AgendaPage, type AgendaParams } from './agenda-request.js';
import type { ServerContext } from './context.js';
import { failed } from './messages.js';
import { expectParams, optional, TEXT } from './params.js';
import { asker } from './prompts.js';

export function serveAgenda(context: ServerContext): void {
  context.connection.onRequest(AGENDA_REQUEST, async (params: AgendaParams): Promise<AgendaPage | null> => {
    expectParams(AGENDA_REQUEST, params, { uri: TEXT, title: TEXT, on: optional(TEXT) });
    const analysis = context.documents.analysis(params.uri);
    if (analysis === undefined) return null;
    const { flaws, resourceNames } = analysis.model;
    if (flaws.length > 0) throw failed(new Error(`${FLAWED}.`));
    const on = params.on === undefined ? await askWhose(context, resourceNames.slice(1)) : params.on;
    const resource = on === null ? undefined : resourceNames.indexOf(on);
    if (resource === -1) throw failed(new Error(`no resource is named ${writeName(on ?? '')}.`));
    return { on, html: agendaPage(buildAgenda(analysis, params.title, resource)) };
  });
}

async function askWhose(context: ServerContext, names: readonly string[]): Promise<string | null> {
  if (names.length < 2) return null;
  const choices = [{ label: 'Everyone', value: null }, ...names.map((name) => ({ label: name, value: name }))];
  return asker(context)({ title: 'Whose agenda?', choices });
}
