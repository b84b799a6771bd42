import type { ActionProvider, Cursor } from './action.js';
import { addSetting } from './add-setting.js';
import { fixName } from './fix-name.js';
import { mendFlaw } from './mend-flaw.js';
import { samples } from './samples.js';

/** The fixes for how something is written. They need no task at the cursor, since a mistake leaves its task out. */
export const mendText: ActionProvider<Cursor> = async (cursor) =>
  (await Promise.all([samples, mendFlaw, addSetting, fixName].map((provide) => provide(cursor)))).flat();
