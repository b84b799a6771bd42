import { spawn } from 'node:child_process';
import { onTestFinished, vi } from 'vitest';
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';
import { POLYTASK, USER_ENV } from './command-line.js';

const upTo = (last) => Array.from({ length: last }, (_, index) => index + 1);

export const CAPABLE = {
  textDocument: {
    codeAction: {
      codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix', 'refactor'] } },
      disabledSupport: true,
      isPreferredSupport: true,
    },
    completion: { completionItem: { snippetSupport: true }, completionItemKind: { valueSet: upTo(25) } },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true, symbolKind: { valueSet: upTo(26) } },
    hover: { contentFormat: ['markdown', 'plaintext'] },
    publishDiagnostics: { relatedInformation: true, versionSupport: true },
    rename: { prepareSupport: true },
  },
  workspace: { applyEdit: true, workspaceEdit: { documentChanges: true } },
  window: { workDoneProgress: true },
};

/** Starts `polytask lsp --stdio` for one test. */
export function spawnServer() {
  const server = spawn('node', [POLYTASK, 'lsp', '--stdio'], { env: USER_ENV, stdio: ['pipe', 'pipe', 'inherit'] });
  onTestFinished(() => void server.kill());
  return server;
}

/** Messages as they travel. A string is sent as it is. */
export function frames(...messages) {
  const bodies = messages.map((each) =>
    typeof each === 'string' ? each : JSON.stringify({ jsonrpc: '2.0', ...each }),
  );
  return bodies.map((body) => `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`).join('');
}

/**
 * Starts a server, and talks to it as an editor does. `answers` holds a function for each request of the server's
 * that is not to get a plain yes. The other options go with `initialize`.
 */
export async function startClient(capabilities = CAPABLE, { answers = {}, ...options } = {}) {
  const server = spawnServer();
  const connection = createMessageConnection(
    new StreamMessageReader(server.stdout),
    new StreamMessageWriter(server.stdin),
  );
  onTestFinished(() => connection.dispose());
  const published = [];
  const progress = [];
  const messages = [];
  const asked = [];
  connection.onNotification('textDocument/publishDiagnostics', (params) => void published.push(params));
  connection.onNotification('window/showMessage', ({ message }) => void messages.push(message));
  connection.onRequest((method, params) => {
    asked.push({ method, params });
    if (method in answers) return answers[method](params);
    return method === 'workspace/applyEdit' ? { applied: true } : null;
  });
  connection.onUnhandledProgress((params) => void progress.push(params));
  connection.listen();
  const hello = { processId: null, rootUri: null, capabilities, ...options };
  const initialized = await connection.sendRequest('initialize', hello);
  await connection.sendNotification('initialized', {});

  function open(text, uri = 'untitled:Untitled-1', version = 1) {
    connection.sendNotification('textDocument/didOpen', { textDocument: { uri, languageId: 'poly', version, text } });
    const request = (method, params = {}, ...token) =>
      connection.sendRequest(method, { textDocument: { uri }, ...params }, ...token);
    return {
      uri,
      request,
      change(...contentChanges) {
        connection.sendNotification('textDocument/didChange', {
          textDocument: { uri, version: ++version },
          contentChanges,
        });
      },
      close: () => connection.sendNotification('textDocument/didClose', { textDocument: { uri } }),
      /** The diagnostics of the present version, once they are as `accept` wants. */
      async diagnostics(accept = (_diagnostics) => true) {
        const find = () =>
          published.findLast(
            (each) => each.uri === uri && (each.version ?? version) === version && accept(each.diagnostics),
          );
        return (await vi.waitUntil(find, { timeout: 30_000, interval: 5 })).diagnostics;
      },
      hover: (line, character) => request('textDocument/hover', { position: { line, character } }),
      actions(line, character, ...token) {
        const position = { line, character };
        return request(
          'textDocument/codeAction',
          { range: { start: position, end: position }, context: { diagnostics: [] } },
          ...token,
        );
      },
    };
  }
  return {
    server,
    connection,
    initialized,
    published,
    progress,
    messages,
    asked,
    open,
    /** The edits that the server has asked for. */
    edits: () => asked.filter(({ method }) => method === 'workspace/applyEdit').map(({ params }) => params.edit),
    configure: (settings) => connection.sendNotification('workspace/didChangeConfiguration', { settings }),
    execute: (command, ...token) => connection.sendRequest('workspace/executeCommand', command, ...token),
    progressed: (kind) => vi.waitUntil(() => progress.find(({ value }) => value.kind === kind), 30_000),
  };
}
