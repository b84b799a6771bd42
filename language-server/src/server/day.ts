// The commands that record what has happened, and those that offer a result before it is applied.
import { MessageType } from 'vscode-languageserver';
import type { Action } from '../features/actions/action.js';
import { concede } from '../features/actions/concede.js';
import { insertPending } from '../features/actions/insert-pending.js';
import { makeRoom } from '../features/actions/make-room.js';
import { mendLag } from '../features/actions/mend-lag.js';
import { repair, repairActions } from '../features/actions/repair.js';
import { resolveAll } from '../features/actions/resolve-all.js';
import { FLAWED } from '../features/actions/rewrite.js';
import { Refusal } from '../features/ask.js';
import type { Day } from '../features/day/present.js';
import { offer } from '../features/offer.js';
import { workspaceEdit } from '../features/workspace-edit.js';
import type { Analysis } from '../language/analysis.js';
import { Draft } from '../language/edits/draft.js';
import { writeName } from '../language/syntax/names.js';
import { applyEdit } from './client-edits.js';
import type { ServerContext } from './context.js';
import { tell } from './messages.js';
import { asker } from './prompts.js';
import type { Tokens } from './searches.js';

/** Milliseconds in which an editor that has made an edit sends the new text. */
const PATIENCE = 5000;

const MOVING_ACTIONS = [insertPending, concede, repair, mendLag, makeRoom, resolveAll];

/** Makes one edit of what `record` changes, and then offers the repair that it calls for. */
export async function recordEvent(
  context: ServerContext,
  uri: string,
  tokens: Tokens,
  record: (day: Day) => Promise<string>,
): Promise<void> {
  const analysis = context.documents.analysis(uri);
  if (analysis === undefined) return;
  const outdated = context.documents.outdated(uri);
  const draft = new Draft(analysis);
  const told = await record({ draft, ask: asker(context), wall: Date.now() });
  if (draft.edits.length > 0) {
    if (!(await applyEdit(context, workspaceEdit(analysis, draft.edits)))) return;
    if (!(await fires(outdated))) return tell(context.connection, MessageType.Info, told);
  }
  await offerRepair(context, uri, tokens, told);
}

/** A task with a flaw is missing from the schedule, and so from every question. */
export function expectSound({ documents }: ServerContext, uri: string): void {
  if (documents.analysis(uri)?.model.flaws.length) throw new Refusal(`Nothing was changed: ${FLAWED}.`);
}

/** `event` says what has just been recorded. */
export async function offerRepair(context: ServerContext, uri: string, tokens: Tokens, event?: string): Promise<void> {
  const found = await context.searches.run(
    uri,
    { title: 'Searching for a repair', isAwaited: true, ...tokens },
    async (analysis, solve) => ({
      analysis,
      actions: await repairActions({ analysis, solve }),
    }),
  );
  if (found === null) return;
  const { analysis, actions } = found;
  const lead = event === undefined ? '' : `${event} `;
  if (actions.length === 0) return tell(context.connection, MessageType.Info, `${lead}Nothing needs repair.`);
  const { disabled } = actions[0];
  const wayOut = actions.length > 1 ? ' What else could be done:' : '';
  const state = disabled === undefined ? 'Repair the rest of the day?' : `There is no repair: ${disabled}.${wayOut}`;
  await offerActions(context, analysis, lead + state, actions);
}

export async function offerMoves(context: ServerContext, uri: string, name: string, tokens: Tokens): Promise<void> {
  const request = { title: 'Searching for the least delay', ...tokens };
  const found = await context.searches.run(uri, request, async (analysis, solve) => {
    const entry = analysis.model.entries.find((each) => each.name === name);
    if (entry === undefined) throw new Refusal(`No task is named ${writeName(name)}.`);
    const at = { analysis, solve, entry, offset: entry.syntax.name.start };
    return { analysis, actions: (await Promise.all(MOVING_ACTIONS.map((provide) => provide(at)))).flat() };
  });
  if (found === null) return;
  const { analysis, actions } = found;
  const reason = actions[0]?.disabled ?? 'it breaks no rule';
  const title = actions.some(({ edits }) => edits)
    ? `What can be done for ${writeName(name)}`
    : `Nothing can be done for ${writeName(name)}: ${reason}.`;
  await offerActions(context, analysis, title, actions);
}

export async function offerActions(
  context: ServerContext,
  analysis: Analysis,
  title: string,
  actions: readonly Action[],
): Promise<void> {
  const accepted = await offer(analysis, asker(context), title, actions);
  if (accepted !== undefined && (await applyEdit(context, workspaceEdit(analysis, accepted.edits))))
    tell(context.connection, MessageType.Info, accepted.told);
}

function fires(signal: AbortSignal): Promise<boolean> {
  if (signal.aborted) return Promise.resolve(true);
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, PATIENCE, false);
    signal.addEventListener('abort', () => {
      clearTimeout(timer);
      resolve(true);
    });
  });
}
