import {
  type CancellationToken,
  CodeActionRequest,
  CodeLensRequest,
  CompletionRequest,
  DefinitionRequest,
  DocumentFormattingRequest,
  DocumentSymbolRequest,
  FoldingRangeRequest,
  HoverRequest,
  InlayHintRequest,
  PrepareRenameRequest,
  ReferencesRequest,
  RenameRequest,
  RequestType,
  SemanticTokensRangeRequest,
  SemanticTokensRequest,
  type ServerCapabilities,
  type TextDocumentIdentifier,
  TextDocumentSyncKind,
} from 'vscode-languageserver';
import { ACTION_KINDS, codeActions } from '../features/code-actions.js';
import { codeLenses } from '../features/code-lens.js';
import { completions } from '../features/completion.js';
import { foldingRanges } from '../features/folding.js';
import { format } from '../features/format.js';
import { hover } from '../features/hover.js';
import { inlayHints } from '../features/inlay-hints.js';
import { definition, references } from '../features/navigation.js';
import { outline } from '../features/outline.js';
import { prepareRename, rename } from '../features/rename.js';
import { semanticTokens } from '../features/semantic-tokens.js';
import { type Status, status } from '../features/status.js';
import type { Analysis } from '../language/analysis.js';
import { checkEdits, UnsoundEdit } from '../language/edits/read-back.js';
import type { Client } from './client.js';
import type { ServerContext } from './context.js';
import { failed } from './messages.js';
import {
  COUNT,
  DOCUMENT,
  expectParams,
  FLAG,
  listOf,
  objectWith,
  optional,
  POSITION,
  RANGE,
  type Shape,
  TEXT,
} from './params.js';
import { STATUS_REQUEST } from './status-request.js';

export function editingCapabilities(client: Client): ServerCapabilities {
  return {
    textDocumentSync: TextDocumentSyncKind.Incremental,
    hoverProvider: true,
    codeActionProvider: client.takesActionLiterals ? { codeActionKinds: ACTION_KINDS } : true,
    codeLensProvider: {},
    completionProvider: {},
    definitionProvider: true,
    referencesProvider: true,
    documentFormattingProvider: true,
    documentSymbolProvider: true,
    foldingRangeProvider: true,
    inlayHintProvider: true,
    renameProvider: client.preparesRename ? { prepareProvider: true } : true,
    semanticTokensProvider: { legend: client.legend, full: true, range: true },
  };
}

interface AboutDocument {
  readonly textDocument: TextDocumentIdentifier;
}

const AT = { position: POSITION };
const WITHIN = { range: RANGE };
const FORMATTING = { options: objectWith({ insertSpaces: FLAG, tabSize: COUNT }) };
const ACTION_CONTEXT = objectWith({ only: optional(listOf(TEXT)), diagnostics: optional(listOf(objectWith({}))) });

/** Ties each request to its feature. */
export function serveEditing({ connection, client, deferred, documents, searches, settings }: ServerContext): void {
  /** A document that is not open gets null. */
  function on<Params extends AboutDocument, Result, Failure>(
    { method }: RequestType<Params, Result, Failure>,
    shape: Shape,
    feature: (analysis: Analysis, params: Params) => NoInfer<Result | Promise<Result>>,
  ): void {
    connection.onRequest<unknown, void>(method, async (params: Params) => {
      expectParams(method, params, { textDocument: DOCUMENT, ...shape });
      const analysis = documents.analysis(params.textDocument.uri);
      try {
        return analysis === undefined ? null : await feature(analysis, params);
      } catch (error) {
        throw error instanceof UnsoundEdit ? failed(error) : error;
      }
    });
  }

  on(HoverRequest.type, AT, (analysis, { position }) => hover(analysis, position, client.hoverFormat));
  on(CompletionRequest.type, AT, (analysis, { position }) => client.completions(completions(analysis, position)));
  on(DefinitionRequest.type, AT, (analysis, { position }) => definition(analysis, position));
  on(ReferencesRequest.type, AT, (analysis, { position, context }) =>
    references(analysis, position, context?.includeDeclaration ?? true),
  );
  on(CodeLensRequest.type, {}, codeLenses);
  on(DocumentSymbolRequest.type, {}, (analysis) => client.symbols(analysis.document.uri, outline(analysis)));
  on(FoldingRangeRequest.type, {}, (analysis) => client.foldingRanges(foldingRanges(analysis)));
  on(PrepareRenameRequest.type, AT, (analysis, { position }) => prepareRename(analysis, position));
  on(RenameRequest.type, { ...AT, newName: TEXT }, (analysis, { position, newName }) => {
    const edit = rename(analysis, position, newName);
    return edit && client.workspaceEdit(edit);
  });
  on(DocumentFormattingRequest.type, FORMATTING, (analysis, { options }) => {
    const edits = format(analysis, options.insertSpaces ? ' '.repeat(options.tabSize) : '\t') ?? [];
    return analysis.textEdits(checkEdits(analysis, edits));
  });
  on(InlayHintRequest.type, WITHIN, async (analysis, { range }) =>
    inlayHints(analysis, range, (await settings.values()).inlayHints),
  );
  on(SemanticTokensRequest.type, {}, (analysis) => semanticTokens(analysis, undefined, client.legend));
  on(SemanticTokensRangeRequest.type, WITHIN, (analysis, { range }) => semanticTokens(analysis, range, client.legend));
  on(new RequestType<AboutDocument, Status, void>(STATUS_REQUEST), {}, status);

  connection.onRequest(CodeActionRequest.type, async (params, token: CancellationToken) => {
    const shape = { textDocument: DOCUMENT, ...WITHIN, context: optional(ACTION_CONTEXT) };
    expectParams(CodeActionRequest.method, params, shape);
    const request = { title: 'Searching for the least delay', token, workDoneToken: params.workDoneToken };
    const actions = await searches.run(params.textDocument.uri, request, (analysis, solve) =>
      codeActions(
        analysis,
        params,
        solve,
        client.appliesEdits ? (action) => deferred.keep(analysis, action) : undefined,
      ),
    );
    return client.codeActions(actions ?? []);
  });
}
