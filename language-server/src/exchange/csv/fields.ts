// What a column of a sheet can hold. A client can import this at no cost.

/** In the order in which an export writes them. */
export const FIELDS = [
  'task',
  'date',
  'start',
  'duration',
  'end',
  'ended',
  'offset',
  'wait',
  'resource',
  'label',
  'order',
  'with',
  'after',
  'release',
  'due',
  'deadline',
  'weight',
  'blocked',
  'enddate',
  'unit',
  'now',
  'origin',
  'zone',
  'resources',
  'closed',
  'format',
  'waitbefore',
  'milestone',
  'allday',
] as const;

export type Field = (typeof FIELDS)[number];

/** The field that a user's word names, in any letter case and spacing: `End date` is `enddate`. */
export function fieldNamed(word: string): Field | undefined {
  const name = word.toLowerCase().replace(/[\s_-]/g, '');
  return FIELDS.find((field) => field === name);
}
