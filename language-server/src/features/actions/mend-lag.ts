import { isBroken, lagLength, lagsInto } from '../../scheduling/model/lag.js';
import { LAG_CODES } from '../violations/violations.js';
import type { ActionProvider } from './action.js';
import { rewrite } from './rewrite.js';

/** Each costs a search. */
const MOST_LAGS = 5;

/** On a task with a wait or a link outside its range: move the part that ends it to the nearest time that keeps it. */
export const mendLag: ActionProvider = async (context) => {
  const { schedule } = context.analysis;
  const { id } = context.entry;
  const placement = schedule.placements[id];
  if (placement === undefined || !schedule.violating.has(id)) return [];
  const broken = lagsInto(schedule.tasks, id).filter((lag) => isBroken(schedule, lag));
  return Promise.all(
    broken.slice(0, MOST_LAGS).map(async (lag) => {
      const length = lagLength(schedule, lag) as number;
      const nearest = Math.min(Math.max(length, lag.min), lag.max);
      const part = lag.toPart;
      const at = placement.starts[part] + nearest - length;
      const title = lag.kind === 'link' ? 'Keep the link' : `${nearest < length ? 'Shorten' : 'Lengthen'} the wait`;
      const action = await rewrite(context, title, { kind: 'insert', id, algorithm: 'best', at, part });
      return { ...action, fixes: LAG_CODES };
    }),
  );
};
