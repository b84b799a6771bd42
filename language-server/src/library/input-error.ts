/** Input that breaks a rule. The call that throws it changes nothing. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

/** Leaves room for the sums of times that a search forms. */
const LARGEST = 2 ** 51;

export function whole(value: unknown, what: string, least = -LARGEST, most = LARGEST): number {
  if (typeof value === 'number' && Number.isInteger(value) && value >= least && value <= most) return value;
  const range = least === -LARGEST ? 'between -2^51 and 2^51' : `from ${least} to ${most === LARGEST ? '2^51' : most}`;
  throw new InputError(`${what} must be a whole number ${range}, not ${shown(value)}.`);
}

/** The upper end of a range. JSON writes Infinity as null, so that stands for it. */
export function upperBound(value: unknown, what: string, least: number): number {
  return value === Infinity || value === null ? Infinity : whole(value, what, least);
}

export function seconds(value: number): number {
  if (typeof value === 'number' && value >= 0) return value;
  throw new InputError('The time limit must be a number of seconds.');
}

/** A list that may be left out. */
export function list<T>(value: readonly T[] | undefined, what: string, most = Infinity): readonly T[] {
  if (value === undefined) return [];
  if (!Array.isArray(value)) throw new InputError(`${what} must be an array, not ${shown(value)}.`);
  if (value.length > most) throw new InputError(`${what} may number at most ${most}, not ${value.length}.`);
  return value;
}

export function nameIn(value: unknown, what: string): string {
  if (typeof value === 'string') return value;
  throw new InputError(`${what} must be a name, not ${shown(value)}.`);
}

function shown(value: unknown): string {
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'object' && value !== null) return Array.isArray(value) ? 'an array' : 'an object';
  return String(value);
}
