import {
  CancellationTokenSource,
  commands,
  languages,
  type TextDocument,
  type TextEditor,
  Uri,
  type WebviewPanel,
  window,
  workspace,
} from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import {
  type Answer,
  QUESTION_REQUEST,
  SNAPSHOT_REQUEST,
  type Snapshot,
} from '../../../language-server/src/features/timeline/protocol.js';
import { CHANGES_SCHEME } from '../prompts/scheme.js';
import { timelineColumn } from './columns.js';
import { latestOnly } from './latest-only.js';
import { DAY_COMMANDS, type FromPage, type Offered, type ToPage } from './messages.js';
import { page } from './page.js';
import { applyMoves, findText, revealOffset, stepHistory } from './text.js';

/** Carries messages between one page, the server and the text. It knows nothing of schedules. */
export class TimelinePanel {
  /** Of the last snapshot sent. */
  private version: number | undefined;
  private serial: number | undefined;
  private asking = new CancellationTokenSource();
  private disposed = false;
  /** Drops, undos and redos take turns: an undo that overtook a drop would take back the edit before it. */
  private edits = Promise.resolve();
  /** While the text only borrows the focus, its cursor must not change the selected task. */
  private lendingFocus = false;

  constructor(
    private readonly panel: WebviewPanel,
    private uri: Uri,
    extension: Uri,
    private readonly client: BaseLanguageClient,
  ) {
    const { webview } = panel;
    const dist = Uri.joinPath(extension, 'dist');
    const address = (name: string): string => webview.asWebviewUri(Uri.joinPath(dist, name)).toString();
    webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [dist] };
    webview.html = page(address('timeline.js'), address('timeline.css'), webview.cspSource);
    this.entitle();
    const listeners = [
      webview.onDidReceiveMessage((message: FromPage) => this.receive(message).catch(this.report)),
      workspace.onDidChangeTextDocument(({ document }) => this.shows(document.uri) && this.refresh()),
      workspace.onDidOpenTextDocument(({ uri }) => this.shows(uri) && this.reload()),
      workspace.onDidSaveTextDocument((saved) => this.isSavedAs(saved) && this.follow(saved.uri)),
      // A change of language also closes a document, but only for a moment.
      workspace.onDidCloseTextDocument(
        ({ uri, isUntitled, isClosed }) => this.shows(uri) && isUntitled && isClosed && panel.dispose(),
      ),
      // The server may not have had the document when it was first asked. Its diagnostics say that it does now.
      languages.onDidChangeDiagnostics(() => this.version === undefined && this.refresh()),
      window.onDidChangeActiveTextEditor(
        (editor) => editor?.document.languageId === 'poly' && this.follow(editor.document.uri),
      ),
      window.onDidChangeTextEditorSelection(({ textEditor }) => this.sendCursor(textEditor, false)),
      panel.onDidChangeViewState(() => this.refresh()),
    ];
    panel.onDidDispose(() => {
      this.disposed = true;
      this.asking.cancel();
      for (const listener of listeners) listener.dispose();
    });
  }

  get isActive(): boolean {
    return this.panel.active;
  }

  reveal(uri = this.uri): void {
    this.follow(uri);
    this.panel.reveal(timelineColumn(uri, this.panel));
  }

  preview(offered: Offered | undefined): void {
    this.post({ type: 'offered', offered });
  }

  /** The text on show, unless it is gone. */
  document(): Promise<TextDocument | undefined> {
    return findText(this.uri);
  }

  private shows(uri: Uri): boolean {
    return uri.toString() === this.uri.toString();
  }

  /** VS Code saves an untitled text by copying it to a file, and only then discards it. */
  private isSavedAs(saved: TextDocument): boolean {
    const untitled = workspace.textDocuments.find(({ uri, isUntitled }) => isUntitled && this.shows(uri));
    return saved.languageId === 'poly' && untitled?.getText() === saved.getText();
  }

  private follow(uri: Uri): void {
    if (this.shows(uri) || uri.scheme === CHANGES_SCHEME) return;
    this.uri = uri;
    this.entitle();
    this.reload();
  }

  private entitle(): void {
    this.panel.title = `Timeline: ${this.uri.path.split('/').at(-1)}`;
  }

  private reload(): void {
    this.version = undefined;
    this.serial = undefined;
    this.refresh();
  }

  private readonly refresh = latestOnly(() => this.sendSnapshot().catch(this.report));

  private async sendSnapshot(): Promise<void> {
    if (this.disposed || !this.panel.visible) return;
    const { uri } = this;
    const document = await this.document();
    if (document === undefined && this.shows(uri)) this.panel.dispose();
    if (document === undefined || document.version === this.version) return;
    const params = { uri: this.serverUri(uri), since: this.serial };
    const snapshot = await this.client.sendRequest<Snapshot | null>(SNAPSHOT_REQUEST, params);
    if (snapshot === null || !this.shows(uri)) return;
    this.version = snapshot.version;
    this.serial = snapshot.serial;
    this.post({ type: 'snapshot', uri: uri.toString(), snapshot });
    this.sendCursor(window.activeTextEditor, true);
  }

  /** An offset means something only in the version that the page has. */
  private sendCursor(editor: TextEditor | undefined, typed: boolean): void {
    if (editor === undefined || this.disposed || this.panel.active || this.lendingFocus) return;
    const { document, selection } = editor;
    if (this.shows(document.uri) && document.version === this.version) {
      this.post({ type: 'cursor', offset: document.offsetAt(selection.active), typed });
    }
  }

  private async receive(message: FromPage): Promise<void> {
    switch (message.type) {
      case 'ready':
        return this.reload();
      case 'ask':
        return this.post({ type: 'answer', ticket: message.ticket, answer: await this.ask(message) });
      case 'apply':
        return this.inTurn(() =>
          applyMoves(this.client, Uri.parse(message.text.uri), message.text.version, message.moves),
        );
      case 'reveal':
        return revealOffset(this.uri, message.offset, this.panel);
      case 'day':
        return this.run(message);
      case 'history':
        return this.inTurn(() => this.step(message.command));
    }
  }

  private inTurn(edit: () => Promise<void>): Promise<void> {
    this.edits = this.edits.then(edit).catch(this.report);
    return this.edits;
  }

  /** The panel may not yet count as active when its first click arrives, so the command is told which text is meant. */
  private async run({ command, selected }: Extract<FromPage, { type: 'day' }>): Promise<void> {
    if (!DAY_COMMANDS.includes(command)) return;
    const pointed = command === 'stepEnded' && selected ? [selected.task, selected.step] : [];
    await commands.executeCommand(`polytask.${command}`, this.uri, ...pointed);
  }

  private async step(command: 'undo' | 'redo'): Promise<void> {
    this.lendingFocus = true;
    await stepHistory(this.uri, command, this.panel).catch(this.report);
    this.lendingFocus = false;
    if (!this.disposed && this.panel.active) this.post({ type: 'focus' });
  }

  private ask({ text, question }: Extract<FromPage, { type: 'ask' }>): Promise<Answer | null> {
    this.asking.cancel();
    this.asking = new CancellationTokenSource();
    const params = { uri: this.serverUri(Uri.parse(text.uri)), version: text.version, question };
    return this.client.sendRequest<Answer | null>(QUESTION_REQUEST, params, this.asking.token).catch(() => null);
  }

  private serverUri(uri: Uri): string {
    return this.client.code2ProtocolConverter.asUri(uri);
  }

  private post(message: ToPage): void {
    if (!this.disposed) this.panel.webview.postMessage(message);
  }

  private readonly report = (error: unknown): void => this.client.error('The timeline failed.', error, false);
}
