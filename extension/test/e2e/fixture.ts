import { join } from 'node:path';
import { test as base, inject } from 'vitest';
import { root } from './driver/code-server.mjs';
import { openWorkbench } from './driver/open.mjs';

/** `test`, with `code`: a VS Code on a copy of examples/. The tests of a file share it; each starts with no editor open. */
export const test = base.extend({
  workbench: [
    // biome-ignore lint/correctness/noEmptyPattern: vitest reads a fixture's needs from this pattern.
    async ({}, use) => {
      const workbench = await openWorkbench({ extensions: inject('extensions') });
      await workbench.reset();
      await use(workbench);
      await workbench.close();
    },
    { scope: 'file' },
  ],
  code: async ({ workbench, task }, use) => {
    await use(workbench);
    if (task.result?.state === 'fail') {
      await workbench.screenshot(join(root, '.cache/failures', `${task.name.replace(/\W+/g, '-')}.png`));
    }
    await workbench.reset();
  },
});
