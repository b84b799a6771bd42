// Takes the pictures in docs/images/ from the packaged extension in a real VS Code.
import { join } from 'node:path';
import { installExtension, root } from '../extension/test/e2e/driver/code-server.mjs';
import { openWorkbench } from '../extension/test/e2e/driver/open.mjs';
import { Timeline } from '../extension/test/e2e/driver/timeline.mjs';

const settings = {
  'breadcrumbs.enabled': false,
  'editor.cursorBlinking': 'solid',
  'editor.fontFamily': 'DejaVu Sans Mono, monospace',
  'editor.fontSize': 13,
  'editor.minimap.enabled': false,
  'editor.scrollBeyondLastLine': false,
  'editor.stickyScroll.enabled': false,
  'editor.wordWrap': 'on',
  'files.autoSave': 'off',
  'window.commandCenter': false,
  'workbench.activityBar.location': 'hidden',
  'workbench.colorTheme': 'Dark Modern',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
};

/** For each picture, the window's size, the example, and the steps that lead up to it. They may return a part to show. */
const scenes = {
  timeline: {
    size: { width: 1400, height: 764 },
    file: 'lab-day.poly',
    async stage(code, editor) {
      const timeline = await Timeline.open(code);
      await editor.goTo('task |rerun');
      await timeline.drag(7, 0.9);
      await timeline.status.getByText('Drop or Enter').waitFor();
    },
  },
  compare: {
    size: { width: 1400, height: 1360 },
    file: 'paper-2.poly',
    async stage(code) {
      const timeline = await Timeline.open(code);
      await timeline.press('Compare');
      await timeline.frame.getByRole('button', { name: 'Apply best' }).waitFor();
      return code.page.locator('iframe.webview:visible');
    },
  },
  // Last, since a window that is still starting up may drop the request for the menu.
  'quick-fix': {
    size: { width: 1060, height: 590 },
    file: 'paper-2.poly',
    async stage(_, editor) {
      await editor.underlines('info').waitFor();
      await editor.quickFixes('task |urgent');
    },
  },
};

await using started = new AsyncDisposableStack();
const { extensions } = started.adopt(installExtension(), ({ remove }) => remove());
const view = { deviceScaleFactor: 2 };
const code = started.adopt(await openWorkbench({ extensions, settings, view }), ({ close }) => close());
await code.reset();
for (const [name, { size, file, stage }] of Object.entries(scenes)) {
  await code.page.setViewportSize(size);
  const editor = await code.open(file);
  await code.command('View: Toggle Primary Side Bar Visibility');
  const part = (await stage(code, editor)) ?? code.page.locator('.part.editor');
  await code.screenshot(join(root, 'docs/images', `${name}.png`), { clip: await part.boundingBox() });
  await code.page.keyboard.press('Escape');
  await code.page.mouse.up();
  await code.reset();
  await code.command('View: Show Explorer');
}
