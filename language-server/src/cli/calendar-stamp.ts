import { setTimeout } from 'node:timers/promises';
import { UsageError } from './exit.js';

/** When this command began, in milliseconds since 1970. SOURCE_DATE_EPOCH fixes it, for output that can be reproduced. */
export function calendarStamp(): number {
  const fixed = process.env.SOURCE_DATE_EPOCH;
  if (!fixed) return performance.timeOrigin;
  if (/^\d{1,11}$/.test(fixed)) return 1000 * Number(fixed);
  throw new UsageError('SOURCE_DATE_EPOCH must be a whole number of seconds since 1970.');
}

/** A calendar tells revisions apart by whole seconds, so the next command must not begin in this one's. */
export async function outlast(exportedAt: number): Promise<void> {
  const left = (): number => (Math.floor(exportedAt / 1000) + 1) * 1000 - Date.now();
  while (left() > 0 && left() <= 1000) await setTimeout(left());
}
