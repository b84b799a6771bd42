import { type Connection, TextDocuments } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { Snapshots } from '../features/timeline/snapshot.js';
import { Analysis } from '../language/analysis.js';

/** Why work on a document ended, if it was not that the text changed. */
export const ABANDONED = Symbol('the server shuts down');

/** The open documents, each a schedule of its own. Nothing is ever read from disk. */
export class Documents {
  private readonly texts = new TextDocuments(TextDocument);
  private readonly analyses = new Map<string, Analysis>();
  /** By document, aborted when its text changes or it closes. */
  private readonly lifetimes = new Map<string, AbortController>();
  private readonly pictured = new Map<string, Snapshots>();
  private readonly stale = new Set<string>();

  constructor(connection: Connection, listener: { changed(uri: string): void; closed(uri: string): void }) {
    this.texts.onDidChangeContent(({ document: { uri } }) => {
      this.lifetimes.get(uri)?.abort();
      this.lifetimes.set(uri, new AbortController());
      this.stale.add(uri);
      listener.changed(uri);
    });
    this.texts.onDidClose(({ document: { uri } }) => {
      this.lifetimes.get(uri)?.abort();
      for (const kept of [this.lifetimes, this.analyses, this.pictured, this.stale]) kept.delete(uri);
      listener.closed(uri);
    });
    this.texts.listen(connection);
  }

  isOpen(uri: string): boolean {
    return this.lifetimes.has(uri);
  }

  /** Of the text as it is now. A version is analysed once, and only if someone asks. */
  analysis(uri: string): Analysis | undefined {
    const document = this.texts.get(uri);
    if (document !== undefined && this.stale.delete(uri)) {
      const previous = this.analyses.get(uri);
      const options = { uri, version: document.version, previous, supersedes: true };
      this.analyses.set(uri, new Analysis(document.getText(), options));
    }
    return this.analyses.get(uri);
  }

  /** Of an open document. */
  snapshots(uri: string): Snapshots {
    const snapshots = this.pictured.get(uri) ?? new Snapshots();
    this.pictured.set(uri, snapshots);
    return snapshots;
  }

  /** Ends all work on the open documents. */
  abandon(): void {
    for (const lifetime of this.lifetimes.values()) lifetime.abort(ABANDONED);
  }

  /** Fires when the present text is no longer the document's. */
  outdated(uri: string): AbortSignal {
    return this.lifetimes.get(uri)?.signal ?? AbortSignal.abort();
  }
}
