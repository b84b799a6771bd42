import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { launchChromium } from './chromium.mjs';
import { root, startCodeServer, temporaryFolder } from './code-server.mjs';
import { watchTexts } from './texts.mjs';
import { Workbench } from './workbench.mjs';

/**
 * Opens a copy of examples/ in a new VS Code. `settings` add to settings.json; `view` holds Playwright's page options.
 * With `trusted: false` the folder opens in Restricted Mode. `virtualFolder` is a URI to open instead.
 */
export async function openWorkbench({ extensions, settings, view, trusted = true, virtualFolder }) {
  await using started = new AsyncDisposableStack();
  const home = started.adopt(temporaryFolder(), ({ remove }) => remove()).path;
  const folder = join(home, 'examples');
  cpSync(join(root, 'examples'), folder, { recursive: true });

  const data = join(home, 'data');
  extensions ??= join(home, 'no-extensions');
  const server = started.adopt(await startCodeServer({ data, extensions, settings, trusted }), ({ stop }) => stop());
  const browser = started.use(await launchChromium());
  const page = await browser.newPage({
    viewport: { width: 1700, height: 900 },
    permissions: ['clipboard-read', 'clipboard-write'],
    ...view,
  });
  page.setDefaultTimeout(60_000);
  await watchTexts(page);
  await page.goto(`${server.url}?folder=${encodeURIComponent(virtualFolder ?? folder)}`);
  // The Welcome page comes late, and takes the focus from whatever is open by then.
  await page.locator('.gettingStartedContainer').waitFor();
  // Until VS Code has read the extension's manifest, which gives the files their language, the palette lacks its commands.
  if (!virtualFolder) await page.locator('.explorer-item.poly-lang-file-icon').first().waitFor();

  const running = started.move();
  return new Workbench(page, folder, () => running.disposeAsync());
}
