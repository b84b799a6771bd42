import type { ActionProvider } from '../actions/action.js';

/** What records the day as it goes, in menu order. */
export const DAY_ACTIONS: readonly ActionProvider[] = [];
