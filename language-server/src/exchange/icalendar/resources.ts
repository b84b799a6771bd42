// The resources of a run, in the properties that a calendar shows and in one that an import reads back.

import { excerpt } from '../../language/messages/phrases.js';
import { LIMITS } from '../../language/model/limits.js';
import { ConversionError } from '../format.js';
import { type Component, RESOURCE_PROPERTY } from './components.js';
import { type Property, unescapeText } from './lines.js';

/** So many units of a resource. The name of the default one is empty. */
export interface Taken {
  readonly name: string;
  readonly count: number;
  readonly capacity: number;
}

export const DEFAULT_TAKEN: readonly Taken[] = [{ name: '', count: 1, capacity: 1 }];

export function describeTaken({ name, count }: Taken): string {
  return count === 1 ? name : `${count} of ${name}`;
}

/** The name of the property that holds it, with its parameters. */
export function propertyFor({ count, capacity }: Taken): string {
  return `${RESOURCE_PROPERTY}${count > 1 ? `;X-COUNT=${count}` : ''}${capacity > 1 ? `;X-CAPACITY=${capacity}` : ''}`;
}

export function readTaken(component: Component): readonly Taken[] {
  const taken = new Map<string, Taken>();
  for (const property of component.all(RESOURCE_PROPERTY)) {
    const [name, count] = [unescapeText(property.value), units(property, 'x-count')];
    if (!taken.has(name)) taken.set(name, { name, count, capacity: Math.max(count, units(property, 'x-capacity')) });
    if (taken.size > LIMITS.demands)
      throw new ConversionError(`An event may take at most ${LIMITS.demands} resources.`, property.line);
  }
  return taken.size === 0 ? DEFAULT_TAKEN : [...taken.values()];
}

function units({ parameters, line }: Property, parameter: string): number {
  const text = `${parameters[parameter] ?? 1}`.trim();
  if (/^[1-9]\d*$/.test(text) && Number(text) <= LIMITS.capacity) return Number(text);
  const need = `a whole number from 1 to ${LIMITS.capacity}`;
  throw new ConversionError(`${parameter.toUpperCase()} must be ${need}, and ${excerpt(text)} is not.`, line);
}
