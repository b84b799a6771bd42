import { ownShortage } from '../../scheduling/explain/own-shortage.js';
import { count } from '../messages/phrases.js';
import { writeName } from '../syntax/names.js';
import { type Flaw, flawAt, type Word } from '../syntax/syntax.js';
import type { Body } from './model.js';
import type { Reader } from './reader.js';

/** The flaw of a body that takes more than there is even alone, however long it waits and whatever it chooses. */
export function selfClash(owner: Word, body: Body, reader: Reader): Flaw | undefined {
  const { resources, resourceNames, scale, longestCleanup } = reader;
  const shortage = ownShortage(body.chain, resources, longestCleanup);
  if (shortage === undefined) return undefined;
  const { chain, stepSyntax } = body;
  const { use, cleaning } = shortage;
  const { capacity, cleanup } = resources[use.resource];
  const name = writeName(resourceNames[use.resource]);
  const whichever = chain.uses.includes(use) ? '' : ', whichever members it takes';
  const never = `${writeName(owner.text)} can never be done${whichever}:`;
  if (cleaning === undefined) {
    const message = `${never} this step would take more of ${name} than its ${count(capacity, 'unit')}. Take fewer, or add a member to the choice.`;
    return flawAt(stepSyntax[use.step], 'over-capacity', message);
  }
  const { start, end } = stepSyntax[cleaning.lastStep];
  const message = `${never} this step needs ${name} during the cleanup of ${scale.duration(cleanup)} that follows its own use of it. Wait longer before this step, or keep ${name} in between.`;
  return flawAt(stepSyntax[use.step], 'own-cleanup', message, {
    start,
    end,
    message: 'It is given back after this step.',
  });
}
