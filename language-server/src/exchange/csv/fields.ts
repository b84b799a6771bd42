// What a column of a sheet can hold. A client can import this at no cost.

/** In the order in which an export writes them. */
export const FIELDS = [
  'task',
  'date',
  'start',
  'duration',
  'end',
  'offset',
  'resource',
  'label',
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
  'wait',
  'waitbefore',
  'order',
  'milestone',
  'allday',
] as const;

export type Field = (typeof FIELDS)[number];

/** The field that a user's word names, in any letter case and spacing: `End date` is `enddate`. */
export function fieldNamed(word: string): Field | undefined {
  const name = word.toLowerCase().replace(/[\s_-]/g, '');
  return FIELDS.find((field) => field === name);
}
