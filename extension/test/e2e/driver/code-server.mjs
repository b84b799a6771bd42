// The server half of VS Code, with the packaged extension installed as a user would install it.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { installCodeServer } from '../../../../scripts/install-code-server.mjs';
// VS Code's defaults, but for what would reach beyond this machine. That includes the chat extension that it bundles.
import offline from './settings.json' with { type: 'json' };

export const root = join(import.meta.dirname, '../../../..');

// In a VS Code terminal, VSCODE_IPC_HOOK_CLI would send our commands to the developer's own editor.
const env = { ...process.env, EXTENSIONS_GALLERY: '{}', VSCODE_IPC_HOOK_CLI: undefined, PORT: undefined };

export function temporaryFolder() {
  const path = mkdtempSync(join(tmpdir(), 'polytask-'));
  return { path, remove: () => rmSync(path, { recursive: true, force: true, maxRetries: 5 }) };
}

function commandLine(data, extensions) {
  const folders = [
    `--config=${join(data, 'config.yaml')}`,
    `--user-data-dir=${data}`,
    `--extensions-dir=${extensions}`,
  ];
  return [installCodeServer(), ...folders, '--disable-telemetry', '--disable-update-check'];
}

/** Packages the .vsix and installs it in a new extensions folder. */
export function installExtension() {
  const { path, remove } = temporaryFolder();
  const vsix = join(path, 'polytask.vsix');
  const extensions = join(path, 'extensions');
  const options = { cwd: root, env, encoding: 'utf8', stdio: 'pipe' };
  execFileSync('npm', ['run', 'package', '--', vsix], options);
  execFileSync(process.execPath, [...commandLine(path, extensions), '--install-extension', vsix], options);
  return { extensions, remove };
}

/** Starts the server on a free loopback port, with its user data in the folder `data`. */
export async function startCodeServer({ data, extensions, settings, trusted }) {
  mkdirSync(join(data, 'User'), { recursive: true });
  writeFileSync(join(data, 'User/settings.json'), JSON.stringify({ ...offline, ...settings }));
  const flags = ['--auth=none', '--bind-addr=127.0.0.1:0', '--disable-proxy'];
  if (trusted) flags.push('--disable-workspace-trust');
  // A process group of its own, so that the extension host and the language server end with it.
  const server = spawn(process.execPath, [...commandLine(data, extensions), ...flags], { env, detached: true });
  const exited = once(server, 'exit');
  const kill = () => server.exitCode === null && server.signalCode === null && process.kill(-server.pid, 'SIGKILL');
  process.once('exit', kill);

  let log = '';
  const url = await new Promise((resolve, reject) => {
    const read = (chunk) => {
      log += chunk;
      const listening = /HTTP server listening on (\S+)\s/.exec(log);
      if (listening) resolve(listening[1]);
    };
    server.stdout.on('data', read);
    server.stderr.on('data', read);
    exited.then(() => reject(new Error(`code-server ended before it listened:\n${log}`)), reject);
  });
  const stop = async () => {
    kill();
    await exited;
  };
  return { url, stop };
}
