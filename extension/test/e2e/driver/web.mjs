// VS Code as vscode.dev runs it: the extension comes from another origin, and the folder is on no disk.
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { openWorkbench } from './open.mjs';

/** Opens an empty folder in the browser's memory, and installs the packaged extension's files from a web address. */
export async function openWebWorkbench({ extensions }) {
  const installed = readdirSync(extensions).find((name) => name.startsWith('polytask.'));
  await using started = new AsyncDisposableStack();
  const code = started.use(await openWorkbench({ virtualFolder: 'tmp:/' }));

  // Another scheme makes another origin. Playwright answers for it, so no request leaves the browser.
  const address = `https://${new URL(code.page.url()).host}/polytask`;
  await code.page.context().route(`${address}/**`, (route) => {
    const path = join(extensions, installed, route.request().url().slice(address.length));
    const headers = { 'Access-Control-Allow-Origin': '*' };
    return route.fulfill(existsSync(path) ? { path, headers } : { status: 404, headers });
  });
  await code.command('Developer: Install Extension from Location...');
  const input = code.page.getByPlaceholder('Location of the web extension');
  await input.fill(address);
  await input.press('Enter');
  await input.waitFor({ state: 'hidden' });

  started.move();
  return code;
}
