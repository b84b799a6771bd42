import { ResponseError } from 'vscode-languageserver';
import { type Diagnostic, inTextOrder } from '../features/diagnostic.js';
import { diagnostics, searchedDiagnostics } from '../features/diagnostics.js';
import type { ServerContext } from './context.js';

/** Milliseconds to wait for the next keystroke. */
const QUIET = 30;

/** Sends a document's diagnostics, unless its text changes first. They never wait for a long search. */
export async function publishDiagnostics(
  { connection, client, documents, searches }: ServerContext,
  uri: string,
): Promise<void> {
  const outdated = documents.outdated(uri);
  const pause = async (): Promise<boolean> => {
    await new Promise((resolve) => setTimeout(resolve, QUIET));
    return !outdated.aborted;
  };
  const analysis = (await pause()) ? documents.analysis(uri) : undefined;
  if (analysis === undefined) return;
  const quick = diagnostics(analysis);
  const send = (searched: Diagnostic[]): void => {
    const all = [...quick, ...searched].sort(inTextOrder);
    if (!outdated.aborted) connection.sendDiagnostics(client.diagnostics(uri, analysis.document.version, all));
  };
  const prepareHovers = async (): Promise<void> => {
    for (const prepare of [analysis.slack, analysis.harmlessSlack, analysis.rigidGroups]) if (await pause()) prepare();
  };

  const request = { title: 'Checking that pending tasks can be inserted', onLong: () => send([]) };
  const search = searches.run(uri, request, (_, solve) => searchedDiagnostics(analysis, solve));
  await Promise.all([
    search.then(
      (found) => send(found ?? []),
      (error) => (error instanceof ResponseError ? undefined : Promise.reject(error)),
    ),
    prepareHovers(),
  ]);
}
