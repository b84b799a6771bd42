import {
  type ClientCapabilities,
  type CodeAction,
  type Command,
  type CompletionItem,
  CompletionItemKind,
  type Diagnostic,
  type DocumentSymbol,
  type FoldingRange,
  type InitializeParams,
  InsertTextFormat,
  MarkupKind,
  type PublishDiagnosticsParams,
  type SemanticTokensLegend,
  type SymbolInformation,
  SymbolKind,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { LEGEND } from '../features/semantic-tokens.js';
import { documentEdit } from '../features/workspace-edit.js';

/** Its argument is a workspace edit that names its version. The server checks that, and asks the client to apply it. */
export const APPLY_COMMAND = 'polytask.applyEdit';

/** Kinds that the first version of the protocol lacked, and the nearest that it had. */
const OLDER_SYMBOLS: Partial<Record<SymbolKind, SymbolKind>> = {
  [SymbolKind.Event]: SymbolKind.Function,
  [SymbolKind.Object]: SymbolKind.Variable,
};

/**
 * The one place that reads a client's capabilities. Features answer as for the most capable client, and this cuts
 * their answers down to what the client has declared.
 */
export class Client {
  readonly appliesEdits: boolean;
  readonly givesSettings: boolean;
  readonly registersForSettings: boolean;
  readonly refreshesInlayHints: boolean;
  readonly takesActionLiterals: boolean;
  readonly preparesRename: boolean;
  readonly showsPrompts: boolean;
  readonly hoverFormat: MarkupKind;
  readonly legend: SemanticTokensLegend;

  private readonly text: ClientCapabilities['textDocument'];
  private readonly takesVersions: boolean;
  private readonly isNeovim: boolean;

  constructor({ capabilities, clientInfo }: Pick<InitializeParams, 'capabilities' | 'clientInfo'>) {
    const { workspace, textDocument: text } = capabilities;
    this.text = text;
    this.appliesEdits = Boolean(workspace?.applyEdit);
    this.takesVersions = Boolean(workspace?.workspaceEdit?.documentChanges);
    this.givesSettings = Boolean(workspace?.configuration);
    this.registersForSettings = Boolean(workspace?.didChangeConfiguration?.dynamicRegistration);
    this.refreshesInlayHints = Boolean(workspace?.inlayHint?.refreshSupport);
    this.takesActionLiterals = Boolean(text?.codeAction?.codeActionLiteralSupport);
    this.preparesRename = Boolean(text?.rename?.prepareSupport);
    this.showsPrompts = Boolean(
      (capabilities.experimental as { polytaskPrompts?: boolean } | undefined)?.polytaskPrompts,
    );
    this.hoverFormat = listed(text?.hover?.contentFormat).find(MarkupKind.is) ?? MarkupKind.PlainText;
    const types = listed(text?.semanticTokens?.tokenTypes);
    const modifiers = listed(text?.semanticTokens?.tokenModifiers);
    // A client that lists no types goes by the legend alone.
    this.legend =
      types.length === 0
        ? LEGEND
        : {
            tokenTypes: LEGEND.tokenTypes.filter((type) => types.includes(type)),
            tokenModifiers: LEGEND.tokenModifiers.filter((modifier) => modifiers.includes(modifier)),
          };
    this.isNeovim = clientInfo?.name === 'Neovim';
  }

  workspaceEdit(edit: WorkspaceEdit): WorkspaceEdit {
    const { textDocument, edits } = documentEdit(edit);
    return this.takesVersions ? edit : { changes: { [textDocument.uri]: edits } };
  }

  codeActions(actions: readonly CodeAction[]): (CodeAction | Command)[] {
    const { disabledSupport, isPreferredSupport } = this.text?.codeAction ?? {};
    // A client that cannot show an action as disabled would offer it, and then do nothing.
    const shown = actions.filter(({ disabled }) => !disabled || (disabledSupport && this.takesActionLiterals));
    return shown.map(({ edit, isPreferred, ...action }) => {
      const { title } = action;
      const direct = edit !== undefined && this.mayHold(edit);
      const command = edit && !direct ? { title, command: APPLY_COMMAND, arguments: [edit] } : action.command;
      if (command !== undefined && !this.takesActionLiterals) return { ...command, title };
      return {
        ...action,
        command,
        edit: direct ? this.workspaceEdit(edit) : undefined,
        isPreferred: isPreferredSupport ? isPreferred : undefined,
      };
    });
  }

  /** An action may be chosen after the text has changed. Where the client would not notice, the server must. */
  private mayHold(edit: WorkspaceEdit): boolean {
    if (!this.takesActionLiterals) return false;
    // Neovim applies an edit for version 0 to any version.
    const unchecked = this.isNeovim && documentEdit(edit).textDocument.version === 0;
    return (this.takesVersions && !unchecked) || !this.appliesEdits;
  }

  symbols(uri: string, symbols: readonly DocumentSymbol[]): DocumentSymbol[] | SymbolInformation[] {
    const { hierarchicalDocumentSymbolSupport, symbolKind } = this.text?.documentSymbol ?? {};
    const known = listed(symbolKind?.valueSet);
    const kindOf = ({ kind }: DocumentSymbol): SymbolKind =>
      known.includes(kind) ? kind : (OLDER_SYMBOLS[kind] ?? kind);
    const nested = (symbol: DocumentSymbol): DocumentSymbol => ({
      ...symbol,
      kind: kindOf(symbol),
      children: symbol.children?.map(nested),
    });
    const flat = (symbol: DocumentSymbol, containerName?: string): SymbolInformation[] => [
      { name: symbol.name, kind: kindOf(symbol), location: { uri, range: symbol.range }, containerName },
      ...(symbol.children ?? []).flatMap((child) => flat(child, symbol.name)),
    ];
    return hierarchicalDocumentSymbolSupport ? symbols.map(nested) : symbols.flatMap((symbol) => flat(symbol));
  }

  completions(items: readonly CompletionItem[]): CompletionItem[] {
    const { completionItem, completionItemKind } = this.text?.completion ?? {};
    const known = listed(completionItemKind?.valueSet);
    const isKnown = ({ kind }: CompletionItem): boolean =>
      kind === undefined || kind <= CompletionItemKind.Reference || known.includes(kind);
    return items
      .filter(({ insertTextFormat }) => completionItem?.snippetSupport || insertTextFormat !== InsertTextFormat.Snippet)
      .map((item) => (isKnown(item) ? item : { ...item, kind: CompletionItemKind.Value }));
  }

  diagnostics(uri: string, version: number, diagnostics: Diagnostic[]): PublishDiagnosticsParams {
    const { relatedInformation, versionSupport } = this.text?.publishDiagnostics ?? {};
    return {
      uri,
      version: versionSupport ? version : undefined,
      diagnostics: relatedInformation ? diagnostics : diagnostics.map(({ relatedInformation: _, ...rest }) => rest),
    };
  }

  foldingRanges(ranges: readonly FoldingRange[]): FoldingRange[] {
    return ranges
      .toSorted((a, b) => a.startLine - b.startLine)
      .slice(0, this.text?.foldingRange?.rangeLimit ?? Infinity);
  }
}

/** Lua writes an empty list as it writes an empty object. */
function listed<T>(values: readonly T[] | undefined): readonly T[] {
  return Array.isArray(values) ? values : [];
}
