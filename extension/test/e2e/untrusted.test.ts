import { inject, test } from 'vitest';
import { expectMainJob, pendingText } from './driver/main-job.mjs';
import { openWorkbench } from './driver/open.mjs';

test('works in Restricted Mode', async () => {
  await using code = await openWorkbench({ extensions: inject('extensions'), trusted: false });
  await code.page.locator('.statusbar').getByText('Restricted Mode').waitFor();
  await expectMainJob(await code.open('pending.poly', pendingText));
});
